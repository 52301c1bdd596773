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

/** `typeLength` is `lengthOfType` for this compiler. */
export function resultsIn(
  { syntax }: Compiler,
  tree: SourceFile,
  typeLength: (text: string) => number | undefined,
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
    const written = name && typeAfter(text, index + marker.length, typeLength);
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
  typeLength: (text: string) => number | undefined,
): Pick<ClaimedType, "text" | "textAt"> | undefined {
  COMMENT_LINES.lastIndex = offset;
  const lines = COMMENT_LINES.exec(code)?.[0].split("\n") ?? [];
  const parts = lines.map((line, at) => (at === 0 ? line : line.replace(/^\s*\/\//, "")));
  for (let count = lines.length; count > 0; count--) {
    const written = parts.slice(0, count).join("\n");
    const isCutOff = /^\s*[|&]/.test(parts[count] ?? "");
    const isLeftEmpty = written.trim() === "" && lines.length === 1;
    const mayEndHere = !isCutOff && parts[count - 1]?.trim();
    const length = isLeftEmpty ? written.length : mayEndHere ? typeLength(written) : undefined;
    if (length === undefined) continue;

    const end = offset + lines.slice(0, count).join("\n").length - (written.length - length);
    return { text: written.slice(0, length).trim(), textAt: { start: offset, end } };
  }
  return undefined;
}

/** How long a text is without the comment at its end. Undefined unless it parses as one type. */
export function lengthOfType(compiler: Compiler, text: string): number | undefined {
  const [file, head] = ["/_.ts", "type _ = "];
  const code = head + asCode(text);
  const [alias, further] = compiler.parse(file, code).statements;
  const isType = alias && !further && compiler.syntaxErrors(file, code).length === 0;
  return isType ? alias.end - head.length : undefined;
}

/** Declares the text as a type, right after its declaration, where the same names are in scope. */
export function probeFor({ statement, text, probe }: ClaimedType): Insertion {
  const code = [asCode(text || "unknown")];
  return { at: statement.end, before: `;type ${probe} = `, code, after: "\n;" };
}

/** The compiler prints a number as `Infinity`, but cannot read that. The length stays the same. */
function asCode(text: string): string {
  return tokenize(text)
    .map((token) => token.text.replace(/^(-?)Infinity$/, (_, sign) => `${sign}1e000999`))
    .join("");
}
