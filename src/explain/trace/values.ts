import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { noFindings } from "../../types/findings.ts";
import { printType } from "../../types/print.ts";
import { parse } from "../../types/tree/parse.ts";
import type { Part } from "../../types/tree/tree.ts";
import { inPrintedOrder, unionMembers } from "../../types/unions.ts";
import { RETURN_MIRROR } from "../mirror/twins.ts";

/** Reads and prints the values that mirrors hold. */
export interface Values {
  /** A member of a mirror; undefined if it has none of that name. */
  field(mirror: Type | undefined, name: string): Type | undefined;
  /** The members `a0`, `a1` and so on. */
  fields(mirror: Type | undefined, name: string, count: number): (Type | undefined)[];
  /** Whether a type can be a mirror. In its place the compiler has `any` if it gave up. */
  isMirror(type: Type | undefined): type is Type;
  /** Whether the mirror of a branch is that of a true one. */
  isTrueBranch(mirror: Type): boolean;
  /** Prints a type, keeping its alias. Undefined if the compiler gave up on any part. */
  argument(type: Type | undefined): string | undefined;
  /** `argument` for each; undefined if the compiler gave up on any. */
  arguments(types: readonly (Type | undefined)[]): string[] | undefined;
  /**
   * Prints a type as a run does, with its alias opened. Undefined if the compiler gave up on it.
   */
  result(type: Type | undefined): string | undefined;
  /** A union's members, in the order that they are printed. */
  members(type: Type): Type[];
  /** The keys in a union of literals; undefined if it has anything else. */
  keys(type: Type | undefined): ReadonlySet<string> | undefined;
}

/** Names are printed as code at the node `scope` has to write them. */
export function createValues(program: Program, scope: Node): Values {
  const { checker } = program;
  const fieldsOf = memoize((mirror: Type) =>
    memoize((name: string) => checker.propertyType(mirror, name)),
  );
  const field: Values["field"] = (mirror, name) => mirror && fieldsOf(mirror)(name);
  const members: Values["members"] = (type) => inPrintedOrder(checker, unionMembers(checker, type));

  const printer = (keepAlias: boolean): Values["result"] =>
    memoize((type) => {
      if (!type) return undefined;
      const findings = noFindings();
      const text = printType(program, type, { keepAlias, findings, scope });
      if (findings.error) return undefined;
      return text.includes(RETURN_MIRROR) ? withoutReturnMirrors(parse(text)) : text;
    });
  const argument = printer(true);

  // The mirrors of one written branch share a symbol. Caching by it saves a round trip for each.
  const branchesByName = new Map<unknown, boolean>();
  function isTrueBranch(mirror: Type): boolean {
    const shape = checker.shape(mirror);
    const name = (shape.kind === "object" && shape.name) || mirror;
    if (!branchesByName.has(name)) branchesByName.set(name, field(mirror, "yes") !== undefined);
    return branchesByName.get(name) as boolean;
  }

  return {
    field,
    fields: (mirror, name, count) =>
      Array.from({ length: count }, (_, index) => field(mirror, name + index)),
    isMirror: (type): type is Type =>
      type !== undefined && !checker.isError(type) && !checker.keywordOf(type),
    isTrueBranch,
    argument,
    arguments(types) {
      const texts = types.map(argument);
      return texts.every((text) => text !== undefined) ? texts : undefined;
    },
    result: printer(false),
    members,
    keys(type) {
      if (!type) return undefined;
      const shapes = members(type).map(checker.shape);
      const keys = shapes.flatMap((shape) => (shape.kind === "literal" ? `${shape.value}` : []));
      return keys.length === shapes.length ? new Set(keys) : undefined;
    },
  };
}

/** A printed type without the type parameter that was added to its signatures. It is their last. */
function withoutReturnMirrors(parts: readonly Part[]): string {
  const texts = parts.map((part) => {
    if (part.kind !== "brackets") return part.text;
    const start = part.parts.findIndex(
      (each) => each.kind === "word" && each.text === RETURN_MIRROR,
    );
    if (start < 0) return part.open + withoutReturnMirrors(part.parts) + part.close;
    const own = withoutReturnMirrors(part.parts.slice(0, start)).replace(/,\s*$/, "");
    return own && part.open + own + part.close;
  });
  return texts.join("");
}
