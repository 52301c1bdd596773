import { commentAround } from "../../compiler/comments.ts";
import { closest, type Node, nodeAt, type SourceFile, type Syntax } from "../../compiler/syntax.ts";
import { declaredBy } from "../../project/source/declared.ts";
import { type CodeBlock, type CodeLine, fencesIn, lineFrom, splitLines } from "./markdown.ts";

/** A block in a doc comment. */
export interface DocBlock extends CodeBlock {
  /** The names that the top-level statement with the comment declares. */
  documented: string[];
  /** The lines to try if `lines` are not code: the text behind `@example` may be a title. */
  withoutTitle?: CodeLine[];
}

const TAG = /^\s*@(\w+)\s*(<caption>.*?<\/caption>)?/;

/** A fence may be indented in any way, or stand right behind its tag. */
const BEFORE_FENCE = /^\s*(@example\s+)?(?=```|~~~)/;

/** The fenced blocks of a file's doc comments, and each `@example` that has none. */
export function docBlocksIn(syntax: Syntax, tree: SourceFile): DocBlock[] {
  const { text } = tree;
  return Array.from(text.matchAll(/\/\*\*(?![*/])/g)).flatMap(({ index }) => {
    const range = commentAround(syntax, tree, index);
    if (range?.start !== index) return [];
    const body = text.slice(index + 3, range.end - 2);
    if (!/```|~~~|@example/.test(body)) return [];

    const node = nodeAt(tree, range.end);
    const statement = closest(node, ({ parent }) => parent === tree);
    const declared = statement ? declaredBy(syntax, statement) : [];
    const documented = declared.map(({ name }) => name.text);
    const topic = nameAround(syntax, node) ?? documented[0] ?? "";
    const blocks = blocksAmong(withoutStars(splitLines(body, index + 3)));
    return blocks.map((block) => ({ ...block, topic, documented }));
  });
}

function nameAround(syntax: Syntax, node: Node): string | undefined {
  const nameOf = (each: Node | undefined): Node | undefined => (each as { name?: Node })?.name;
  const name = nameOf(closest(node, (each) => syntax.is(nameOf(each), "Identifier")));
  return name?.getText();
}

/** A comment either has a star at the start of most of its lines, or its stars are text. */
function withoutStars(lines: CodeLine[]): CodeLine[] {
  const written = lines.slice(1).filter(({ text }) => text.trim() !== "");
  const starred = written.filter(({ text }) => /^\s*\*/.test(text));
  if (starred.length * 2 <= written.length) return lines;
  return lines.map((line) => lineFrom(line, /^\s*\* ?/.exec(line.text)?.[0].length ?? 0));
}

function blocksAmong(lines: readonly CodeLine[]): Omit<DocBlock, "documented">[] {
  const unindented = lines.map((line) =>
    lineFrom(line, BEFORE_FENCE.exec(line.text)?.[0].length ?? 0),
  );
  const fences = fencesIn(unindented, "comment");
  const tags = lines.flatMap(({ text }, at) => {
    const isInFence = fences.some(({ from, to }) => from < at && at < to);
    const [opening, name] = (!isInFence && TAG.exec(text)) || [];
    return opening ? { at, name, length: opening.length } : [];
  });

  const unfenced = tags.flatMap(({ at, name, length }, index) => {
    const end = tags[index + 1]?.at ?? lines.length;
    if (name !== "example" || fences.some(({ from }) => at <= from && from < end)) return [];

    const [first, rest] = [lineFrom(lines[at] as CodeLine, length), lines.slice(at + 1, end)];
    const isTitle = rest.some(({ text }) => text.trim()) && !/[(=<{[;`]/.test(first.text);
    const reading = isTitle ? { lines: rest } : { lines: [first, ...rest], withoutTitle: rest };
    return { topic: "", info: "", from: at, ...reading };
  });
  return [...fences, ...unfenced].sort((a, b) => a.from - b.from);
}
