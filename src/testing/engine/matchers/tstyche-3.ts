// The matchers that TSTyche had up to version 3.
import type { Checker, Type } from "../../../compiler/checker.ts";
import { unionMembers } from "../../../types/unions.ts";
import type { Matcher } from "./matcher.ts";
import { relation, showTypes } from "./relation.ts";
import { toBe } from "./to-be.ts";
import { assignability, toBeAssignableFrom } from "./to-be-assignable.ts";

const KEYWORDS = "Any BigInt Never Null Number String Symbol Undefined Unknown Void".split(" ");

function primitive(word: string, test: (checker: Checker, type: Type) => boolean): Matcher {
  return {
    acceptsAny: () => true,
    check({ subject }, context) {
      const actual = context.typeAt(subject);
      const holds = test(context.program.checker, actual);
      const heading = `the type is ${holds ? "" : "not "}${word}`;
      return { holds, explain: () => [{ message: showTypes(context, heading, { actual }) }] };
    },
  };
}

function isBoolean(checker: Checker, type: Type): boolean {
  const shapes = unionMembers(checker, type).map((member) => checker.shape(member));
  const isTruthValue = shapes.every(
    (each) => each.kind === "literal" && typeof each.value === "boolean",
  );
  return shapes.length === 2 && isTruthValue;
}

/**
 * TSTyche asks for a subtype. The compilers offer only assignability, which `any` would pass.
 * See `checkIsSubtype` in
 * https://github.com/tstyche/tstyche/blob/v3.5.0/source/expect/MatchWorker.ts
 */
const toMatch = relation((subject, other, context) => {
  const isAny = (type: Type): boolean => context.program.checker.keywordOf(type) === "any";
  if (isAny(subject) && !isAny(other)) return { holds: false, explain: () => "the type is any" };
  return assignability(subject, other, context);
});

export const TSTYCHE_3_MATCHERS: ReadonlyMap<string, Matcher> = new Map([
  ["toEqual", toBe],
  ["toBeAssignable", toBeAssignableFrom],
  ["toMatch", toMatch],
  ["toBeBoolean", primitive("boolean", isBoolean)],
  [
    "toBeUniqueSymbol",
    primitive("a unique symbol", (checker, type) => checker.shape(type).kind === "uniqueSymbol"),
  ],
  ...KEYWORDS.map((name): [string, Matcher] => {
    const keyword = name.toLowerCase();
    return [
      `toBe${name}`,
      primitive(keyword, (checker, type) => checker.keywordOf(type) === keyword),
    ];
  }),
]);
