// An assertion that wants an error would pass on a misspelled name, and check nothing.
import type { Problem } from "../../../compiler/seam.ts";
import { type Node, nodeAt } from "../../../compiler/syntax.ts";
import { unionMembers } from "../../../types/unions.ts";
import type { MatchContext } from "./matcher.ts";

/** Cannot find a name, a module, a namespace, or an export of one of those. */
export const UNKNOWN_NAME = [
  2304, 2307, 2503, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2662, 2663, 2694, 2724,
  2792, 2833, 18004,
];

/** No such property, after a dot or in a pattern. */
const UNKNOWN_MEMBER = [2339, 2550, 2551, 2568, 2812, 7017];

/** No such index, which is about a member's name only if the index is written as a string. */
const UNKNOWN_INDEX = [7015, 7052, 7053];

/**
 * Whether an error in `code` is about a member that does not exist. One that a part of a union has
 * does exist, and the error is that the union was not narrowed.
 */
export function isUnknownMember(error: Problem, code: Node, context: MatchContext): boolean {
  const { checker, syntax } = context.program;
  const isIndex = UNKNOWN_INDEX.includes(error.code);
  if (!isIndex && !UNKNOWN_MEMBER.includes(error.code)) return false;

  // The error ends with the key, or with the bracket after it.
  const last = nodeAt(code, error.end - 1);
  const isAccess = syntax.is(last, "ElementAccessExpression");
  const [access, key] = isAccess ? [last, last.argumentExpression] : [last.parent, last];
  const isString = syntax.is(key, "StringLiteral", "NoSubstitutionTemplateLiteral");
  if (isIndex && !isString) return false;
  if (!isString && !syntax.is(key, "Identifier")) return true;
  if (!syntax.is(access, "PropertyAccessExpression", "ElementAccessExpression")) return true;

  const owners = unionMembers(checker, context.typeAt(access.expression));
  return !owners.some((owner) => checker.propertyType(checker.apparent(owner), key.text));
}
