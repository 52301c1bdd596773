import type { Compiler } from "../compiler/seam.ts";
import type { Node, Syntax } from "../compiler/syntax.ts";
import { SEPARATOR } from "./build.ts";
import { type Declared, declaredIn } from "./declared.ts";
import type { Part } from "./workspace.ts";

/** Parts in which each name is declared by the last one that does. What is replaced turns to spaces. */
export function withRedefinitions(
  compiler: Compiler,
  entry: string,
  parts: readonly Part[],
): Part[] {
  const { syntax } = compiler;
  let text = parts.map((part) => part.text).join(SEPARATOR);
  const starts = [0];
  for (const part of parts)
    starts.push((starts.at(-1) as number) + part.text.length + SEPARATOR.length);
  const partOf = ({ name }: Declared): number => starts.findLastIndex((start) => start < name.end);
  const keysOf = (each: Declared): string[] =>
    meaningsOf(syntax, each).map((meaning) => `${meaning} ${each.name.text}`);

  const declared = declaredIn(syntax, compiler.parse(entry, text));
  const latest = new Map(
    declared.flatMap((each) => keysOf(each).map((key) => [key, partOf(each)])),
  );
  const isReplaced = (each: Declared): boolean =>
    keysOf(each).some((key) => latest.get(key) !== partOf(each));
  const kept = new Set(
    declared.filter((each) => !isReplaced(each)).map(({ statement }) => statement),
  );
  for (const { name, statement } of declared.filter(isReplaced)) {
    const [start, end] = kept.has(statement)
      ? rangeInList(syntax, text, name)
      : [statement.getStart(), statement.end];
    // A statement without a semicolon can end in the one that separates parts.
    const to = Math.min(end, (starts.find((each) => each > start) as number) - SEPARATOR.length);
    text = text.slice(0, start) + text.slice(start, to).replace(/[^\r\n]/g, " ") + text.slice(to);
  }
  return parts.map(({ name, text: { length } }, index) => ({
    name,
    text: text.slice(starts[index], (starts[index] as number) + length),
  }));
}

/** A type and a value can share a name. */
function meaningsOf(syntax: Syntax, { meaning, statement }: Declared): string[] {
  if (meaning === "import") return ["type", "value", "namespace"];
  return syntax.is(statement, "ClassDeclaration", "EnumDeclaration")
    ? ["type", "value"]
    : [meaning];
}

/** One of several imports or variables, with the comma that goes with it. */
function rangeInList(syntax: Syntax, text: string, name: Node): [number, number] {
  const item = syntax.is(name.parent, "ImportClause") ? name : name.parent;
  const [start, end] = [item.getStart(), item.end];
  if (syntax.is(item.parent, "ArrayBindingPattern")) return [start, end];
  const after = /^\s*,/.exec(text.slice(end))?.[0];
  return after
    ? [start, end + after.length]
    : [start - (/,\s*$/.exec(text.slice(0, start))?.[0].length ?? 0), end];
}
