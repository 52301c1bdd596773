import type { Checker, Type } from "../compiler/checker.ts";

export function isKeyword(checker: Checker, type: Type, keyword: string): boolean {
  const shape = checker.shape(type);
  return shape.kind === "keyword" && shape.keyword === keyword;
}

/** The members of a union; the type itself if it is none; nothing for `never`. */
export function unionMembers(checker: Checker, type: Type): readonly Type[] {
  const shape = checker.shape(type);
  if (shape.kind === "union") return shape.types;
  return isKeyword(checker, type, "never") ? [] : [type];
}

/** Members in the order that the compiler prints them: `null` and `undefined` go last. */
export function inPrintedOrder(checker: Checker, types: readonly Type[]): Type[] {
  const rank = (type: Type): number =>
    isKeyword(checker, type, "undefined") ? 2 : isKeyword(checker, type, "null") ? 1 : 0;
  return [0, 1, 2].flatMap((wanted) => types.filter((type) => rank(type) === wanted));
}
