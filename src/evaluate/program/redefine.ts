import type { Compiler } from "../../compiler/seam.ts";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import { blankedOut } from "../../edits.ts";
import { type Declared, declaredIn } from "../../project/source/declared.ts";
import type { NamedText } from "../query/input.ts";
import { SEPARATOR } from "../query/query.ts";

/** The parts, with each declaration blanked out whose name a later part declares again. */
export function withRedefinitions(
  compiler: Compiler,
  entry: string,
  parts: readonly NamedText[],
): NamedText[] {
  const { syntax } = compiler;
  let text = parts.map((part) => part.text).join(SEPARATOR);
  const starts = [0];
  for (const part of parts) {
    starts.push((starts.at(-1) as number) + part.text.length + SEPARATOR.length);
  }
  const partOf = ({ name }: Declared): number => starts.findLastIndex((start) => start < name.end);

  const declared = declaredIn(syntax, compiler.parse(entry, text));
  const lastPartByKey = new Map(
    declared.flatMap((each) => keysOf(syntax, each).map((key) => [key, partOf(each)])),
  );
  const isReplaced = (each: Declared): boolean =>
    keysOf(syntax, each).some((key) => lastPartByKey.get(key) !== partOf(each));
  const keptStatements = new Set(
    declared.filter((each) => !isReplaced(each)).map(({ statement }) => statement),
  );

  for (const each of declared.filter(isReplaced)) {
    const { name, statement } = each;
    const [start, end] = keptStatements.has(statement)
      ? rangeInList(syntax, text, name)
      : [statement.getStart(), statement.end];
    // A statement without a semicolon takes the one that separates the parts, which must stay.
    const endInPart = Math.min(end, (starts[partOf(each) + 1] as number) - SEPARATOR.length);
    text = text.slice(0, start) + blankedOut(text.slice(start, endInPart)) + text.slice(endInPart);
  }

  return parts.map((part, index) => {
    const start = starts[index] as number;
    return { name: part.name, text: text.slice(start, start + part.text.length) };
  });
}

/** A type, a value and a namespace can share a name, so each has a key of its own. */
function keysOf(syntax: Syntax, { name, meaning, statement }: Declared): string[] {
  let meanings: string[] = [meaning];
  if (meaning === "import") meanings = ["type", "value", "namespace"];
  if (syntax.is(statement, "ClassDeclaration", "EnumDeclaration")) meanings = ["type", "value"];
  return meanings.map((each) => `${each} ${name.text}`);
}

/** The range of one of several imports or variables, with the comma that goes with it. */
function rangeInList(syntax: Syntax, text: string, name: Node): [number, number] {
  const item = syntax.is(name.parent, "ImportClause") ? name : name.parent;
  const [start, end] = [item.getStart(), item.end];
  // In an array pattern, the commas give the other elements their positions.
  if (syntax.is(item.parent, "ArrayBindingPattern")) return [start, end];

  const commaAfter = /^\s*,/.exec(text.slice(end))?.[0];
  if (commaAfter) return [start, end + commaAfter.length];
  const commaBefore = /,\s*$/.exec(text.slice(0, start))?.[0] ?? "";
  return [start - commaBefore.length, end];
}
