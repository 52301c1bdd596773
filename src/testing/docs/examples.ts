// Decides which blocks of a file are examples, and what code each one is.
import type { Compiler } from "../../compiler/seam.ts";
import { type Node, type Syntax, walk } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, mapEdits, type OffsetMap } from "../../edits.ts";
import { isJavaScript, isMarkdown } from "../../project/source/kind.ts";
import { type Lines, linesOf } from "../../project/source/lines.ts";
import { type DocBlock, docBlocksIn } from "./doc-comments.ts";
import { type CodeLine, fencesIn, splitLines } from "./markdown.ts";

/** The map leads from `code` to the real file. Each line has the same number in both. */
export interface Example extends OffsetMap, Pick<DocBlock, "topic" | "documented"> {
  code: string;
  line: number;
  /** The ending of the module that it is checked as, such as `tsx`. Undefined if it is skipped. */
  ending: string | undefined;
}

const ENDINGS = new Map([
  ...["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"].map((each) => [each, each] as const),
  ["typescript", "ts"],
  ["javascript", "js"],
]);

const IGNORE = /(^|[\s,{])ignore($|[\s,}])/;

/** Comments that turn the check off, or with which Twoslash makes a block more than one module. */
const NOT_FOR_CHECKING = /^\s*\/\/\s*@(ts-nocheck\b|noErrors\b|errors:|filename:)/m;

/** A doc comment has to write `*\/` for the end of a comment in its example. */
const ESCAPED_COMMENT = /(?<=^|[\s({,])\/\*.*?\*\\\//gs;

export function examplesIn(compiler: Compiler, file: string, text: string): Example[] {
  if (!/```|~~~|@example/.test(text)) return [];

  const isPage = isMarkdown(file);
  const blocks: DocBlock[] = isPage
    ? fencesIn(splitLines(text), "page").map((fence) => ({ ...fence, documented: [] }))
    : docBlocksIn(compiler.syntax, compiler.parse(file, text));
  const lines = linesOf(text);

  return blocks.flatMap(({ info, topic, documented, lines: own, withoutTitle = [] }) => {
    const language = /^[\w-]*/.exec(info)?.[0].toLowerCase() ?? "";
    const named = ENDINGS.get(language);
    const isUnlabelled = !isPage && /^(ignore)?$/.test(info);
    const readings = [own, withoutTitle]
      .filter((each) => each.some((line) => line.text.trim()))
      .map((each) => ({ ...cutOut(text, lines, each), topic, documented }));
    const [first] = readings;
    if (!first || !(named || isUnlabelled)) return [];
    if (IGNORE.test(info) || NOT_FOR_CHECKING.test(first.code))
      return { ...first, ending: undefined };

    if (named) {
      const mayBeJsx = named === "ts" && /<\/|\/>/.test(first.code);
      return { ...first, ending: (mayBeJsx && endingThatParses(compiler, first.code)) || named };
    }
    for (const reading of readings) {
      const ending = endingThatParses(compiler, reading.code);
      if (!ending || !doesSomething(compiler, reading.code, ending)) continue;
      const isScript =
        isJavaScript(file) && compiler.syntaxErrors("/_.js", reading.code).length === 0;
      return { ...reading, ending: isScript ? "js" : ending };
    }
    return { ...first, ending: undefined };
  });
}

function cutOut(
  text: string,
  lines: Lines,
  kept: readonly CodeLine[],
): Omit<Example, "topic" | "documented" | "ending"> {
  const { start } = kept[0] as CodeLine;
  const { line } = lines.positionAt(start);
  const margins = kept.map(
    (each, at): Edit => ({
      start: each.start + each.text.length,
      end: kept[at + 1]?.start ?? text.length,
      text: "\n",
    }),
  );
  const block = text.slice(start, margins.at(-1)?.start);
  const escapes = Array.from(block.matchAll(ESCAPED_COMMENT), ({ 0: all, index }): Edit => {
    const end = start + index + all.length - 1;
    return { start: end - 1, end, text: "" };
  });
  const shebang = block.startsWith("#!") ? [{ start, end: start + 2, text: "//" }] : [];

  const edits = [
    { start: 0, end: start, text: "\n".repeat(line - 1) },
    ...margins,
    ...escapes,
    ...shebang,
  ];
  const { toOriginal, fromOriginal } = mapEdits(edits);
  return { code: applyEdits(text, edits), line, toOriginal, fromOriginal };
}

function endingThatParses(compiler: Compiler, code: string): string | undefined {
  return ["ts", "tsx"].find((ending) => compiler.syntaxErrors(`/_.${ending}`, code).length === 0);
}

/** Whether code declares, calls or renders anything. `@example en-US` parses too, as a sample. */
function doesSomething(compiler: Compiler, code: string, ending: string): boolean {
  const { syntax } = compiler;
  let isFound = false;
  walk(compiler.parse(`/_.${ending}`, code), (node) => {
    isFound ||= isAction(syntax, node);
    return !isFound;
  });
  return isFound;
}

function isAction(syntax: Syntax, node: Node): boolean {
  return /Declaration$|^(Call|New|TaggedTemplate)Expression$|^Jsx/.test(syntax.kindOf(node));
}
