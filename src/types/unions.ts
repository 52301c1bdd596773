import type { Checker, Type } from "../compiler/checker.ts";

export function isKeyword(checker: Checker, type: Type, keyword: string): boolean {
  return checker.keywordOf(type) === keyword;
}

/** Under exactOptionalPropertyTypes, something optional has a special `undefined` for "missing". */
export function isMissing(checker: Checker, type: Type): boolean {
  return isKeyword(checker, type, "undefined") && type !== checker.undefinedType();
}

/** The members of a union; the type itself if it is none; nothing for `never`. */
export function unionMembers(checker: Checker, type: Type): readonly Type[] {
  const shape = checker.shape(type);
  if (shape.kind === "union") return shape.types;
  return isKeyword(checker, type, "never") ? [] : [type];
}

/** Members in the order that the compiler prints them: `null` and `undefined` go last. */
export function inPrintedOrder(checker: Checker, types: readonly Type[]): Type[] {
  const nulls = types.filter((type) => isKeyword(checker, type, "null"));
  const undefineds = types.filter((type) => isKeyword(checker, type, "undefined"));
  const others = types.filter((type) => !nulls.includes(type) && !undefineds.includes(type));
  return [...others, ...nulls, ...undefineds];
}
