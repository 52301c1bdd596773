// Finds the results of an example: the comments such as `//=> string`.
import { commentAround } from "../../compiler/comments.ts";
import type { Compiler } from "../../compiler/seam.ts";
import { type Node, type SourceFile, walk } from "../../compiler/syntax.ts";
import type { Insertion } from "../../insertions.ts";
import { declaredBy } from "../../project/source/declared.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import { tokenize } from "../../types/tree/parse.ts";

export interface Offsets {
  start: number;
  end: number;
}

/** A `//=>` comment. Its range, like all the others, is in the example's code. */
export interface ResultComment extends Offsets {
  /** Set if it stands under a declaration, and its text is written as a type is. */
  claim?: ClaimedType;
}

export interface ClaimedType {
  statement: Offsets;
  /** The offset of the declared name. */
  name: number;
  isValue: boolean;
  /** Its text, without the `//` of further lines. It is empty if there is yet none. */
  text: string;
  textAt: Offsets;
  /** The name of the alias that is added for the text. */
  probe: string;
}

const MARKER = /\/\/ ?=>/g;
const COMMENT_LINES = /.*(\n[ \t]*\/\/(?! ?=>| *@ts-).*)*/y;

/** A result is on the declaration's last line, or on the next, where a remark may come between. */
const GAP = /^[ \t]*((\/\/(?! ?=>).*)?\n[ \t]*)?$/;

/** `isType` tells whether a text parses as one type. */
export function resultsIn(
  { syntax }: Compiler,
  tree: SourceFile,
  isType: (text: string) => boolean,
): ResultComment[] {
  const { text } = tree;
  const declarations: Node[] = [];
  walk(tree, (node) => {
    if (syntax.is(node, "TypeAliasDeclaration", "VariableStatement")) declarations.push(node);
  });

  function nameOf(statement: Node | undefined): Node | undefined {
    const [only, second] = statement ? declaredBy(syntax, statement) : [];
    return second ? undefined : only?.name;
  }

  return Array.from(text.matchAll(MARKER)).flatMap(({ 0: marker, index }): ResultComment | [] => {
    const comment = commentAround(syntax, tree, index);
    if (comment?.start !== index) return [];

    const statement = declarations.find(
      ({ end }) => end <= index && GAP.test(text.slice(end, index)),
    );
    const name = isJavaScript(tree.fileName) ? undefined : nameOf(statement);
    const written = name && typeAfter(text, index + marker.length, isType);
    if (!statement || !name || !written) return comment;

    const claim: ClaimedType = {
      ...written,
      statement: { start: statement.getStart(), end: statement.end },
      name: name.getStart(),
      isValue: syntax.is(statement, "VariableStatement"),
      probe: `__dtsr_result_${index}`,
    };
    return { ...comment, claim };
  });
}

/** A type goes on in the comments below, for as many lines as it parses. Prose may follow it. */
function typeAfter(
  code: string,
  offset: number,
  isType: (text: string) => boolean,
): Pick<ClaimedType, "text" | "textAt"> | undefined {
  COMMENT_LINES.lastIndex = offset;
  const lines = COMMENT_LINES.exec(code)?.[0].split("\n") ?? [];
  const parts = lines.map((line, at) => (at === 0 ? line : line.replace(/^\s*\/\//, "")));
  for (let count = lines.length; count > 0; count--) {
    const text = parts.slice(0, count).join("\n").trim();
    const isCutOff = /^\s*[|&]/.test(parts[count] ?? "");
    const isLeftEmpty = text === "" && lines.length === 1;
    if (!parts[count - 1]?.trim() && !isLeftEmpty) continue;
    if (isLeftEmpty || (!isCutOff && isType(text))) {
      return {
        text,
        textAt: { start: offset, end: offset + lines.slice(0, count).join("\n").length },
      };
    }
  }
  return undefined;
}

export function parsesAsType(compiler: Compiler, text: string): boolean {
  const [file, code] = ["/_.ts", `type _ = ${asCode(text)}`];
  return (
    compiler.parse(file, code).statements.length === 1 &&
    compiler.syntaxErrors(file, code).length === 0
  );
}

/** Declares the text as a type, right after its declaration, where the same names are in scope. */
export function probeFor({ statement, text, probe }: ClaimedType): Insertion {
  const code = [asCode(text || "unknown")];
  return { at: statement.end, before: `;type ${probe} = `, code, after: "\n;" };
}

/** The compiler prints a number as `Infinity`, but cannot read that as a type. */
function asCode(text: string): string {
  return tokenize(text)
    .map((token) => token.text.replace(/^(-?)Infinity$/, (_, sign) => `${sign}1e999`))
    .join("");
}
