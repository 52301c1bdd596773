// Puts into words why the compiler found a condition false, or an intersection never.
import type { Type } from "../../compiler/checker.ts";
import { type Difference, describeDifference, findMisfit } from "../../types/compare.ts";
import { checkedType } from "../trace/decisions.ts";
import type { Test, Trace } from "../trace/model.ts";

/** In a larger union, the one member that fails says more than the whole. */
const MOST_MEMBERS_NAMED = 3;

/** The most conflicts that are named for one intersection of unions. */
const MOST_CONFLICTS = 6;

/** The path to the first mismatch. Undefined if that would only repeat the condition. */
export function whyFalse(trace: Trace, test: Test): string | undefined {
  const { program, values } = trace;
  const check = checkedType(trace, test);
  const target = values.field(test.values.mirror, "target");
  if (!check || !target || !values.isMirror(target)) return undefined;
  if (defersCondition(trace, check) && defersCondition(trace, target)) {
    return "deferred conditions match only if their patterns are identical, not just equivalent";
  }

  const misfit = findMisfit(program.checker, check, target);
  if (!misfit) return undefined;
  const reason = describeDifference(program, withWholeUnion(trace, check, misfit));
  const hasParts = misfit.path.length > 0 || values.members(check).length > 1;
  if (hasParts || !reason.includes(" is not assignable to ")) return reason;
  return missingIndexSignature(trace, check, target);
}

/** Whether a type is a function like `<T>() => T extends A ? 1 : 2`, the usual identity test. */
function defersCondition({ program: { checker } }: Trace, type: Type): boolean {
  const [signature] = checker.shape(type).kind === "object" ? checker.members(type).calls : [];
  return signature !== undefined && checker.shape(signature.returnType()).kind === "conditional";
}

function missingIndexSignature(trace: Trace, check: Type, target: Type): string | undefined {
  const { checker } = trace.program;
  const hasIndex = (type: Type): boolean =>
    /^(object|instance|intersection)$/.test(checker.shape(type).kind) &&
    checker.members(type).indexes.some(({ key }) => checker.keywordOf(key) === "string");
  if (checker.shape(check).kind !== "instance" || hasIndex(check)) return undefined;

  const wanted = trace.values.members(target).find(hasIndex);
  const name = trace.values.argument(wanted);
  return name && `${name} needs an index signature, which an interface or class must declare`;
}

/** Names a property's whole type, `string | null`, and not only the member that fails. */
function withWholeUnion({ values }: Trace, check: Type, { path, reason }: Difference): Difference {
  let declared: Type | undefined = path.length > 0 ? check : undefined;
  for (const step of path) declared = values.field(declared, step.replace(/^\./, ""));
  const members = declared ? values.members(declared) : [];
  if (members.length < 2 || members.length > MOST_MEMBERS_NAMED) return { path, reason };

  return {
    path,
    reason(print) {
      const text = reason(print);
      const failing = members
        .map(print)
        .find((each) => text.startsWith(`${each} is not assignable`));
      return failing ? print(declared as Type) + text.slice(failing.length) : text;
    },
  };
}

/**
 * Why an intersection is `never` although none of its operands is. With `key`, why that property is
 * `never`. `mirror` is the mirror of the intersection.
 */
export function conflictsIn(trace: Trace, mirror: Type, operands: number, key?: string): string[] {
  const { values } = trace;
  for (const overlaps of values.fields(mirror, "o", operands).slice(1)) {
    const pairs = overlaps ? values.members(overlaps) : [];
    const conflicts = pairs.map((pair) => conflictOf(trace, pair, key));
    if (pairs.length === 0 || conflicts.includes(undefined)) continue;

    const texts = [...new Set(conflicts as string[])];
    const rest = texts.length - MOST_CONFLICTS;
    return rest > 0 ? [...texts.slice(0, MOST_CONFLICTS), `and ${rest} more conflicts`] : texts;
  }
  return [];
}

/** `pair` is one object of `OVERLAPS`. Undefined if its two sides can both hold. */
function conflictOf(trace: Trace, pair: Type, key: string | undefined): string | undefined {
  const { values } = trace;
  const { checker } = trace.program;
  const isNever = (type: Type | undefined): boolean =>
    type !== undefined && checker.keywordOf(type) === "never";
  const left = values.field(pair, "left") as Type;
  const right = values.field(pair, "right") as Type;
  const common = values.field(pair, "common") as Type;

  function conflictAt(name: string): string {
    const [a, b] = [left, right].map((side) => values.argument(values.field(side, name)));
    return `conflict in ${name}: ${a} and ${b} have no value in common`;
  }

  if (key !== undefined) return isNever(values.field(common, key)) ? conflictAt(key) : undefined;
  if (!isNever(values.field(pair, "both"))) return undefined;

  const isObject = (type: Type): boolean =>
    /^(object|instance|intersection|tuple|array)$/.test(checker.shape(type).kind);
  if (isObject(left) && isObject(right)) {
    // Only a property with a literal type makes the whole never; others are just never themselves.
    const hasLiteral = (name: string): boolean =>
      [left, right].some((side) => isLiteral(trace, values.field(side, name)));
    const names = checker.members(common).properties.map(({ name }) => name.name);
    const name = names.find((each) => isNever(values.field(common, each)) && hasLiteral(each));
    if (name !== undefined) return conflictAt(name);

    const privateName = privateConflict(trace, left, right);
    if (privateName) return `conflict in ${privateName}: it is private in one of the types`;
  }
  return `conflict: ${values.argument(left)} and ${values.argument(right)} have no value in common`;
}

function isLiteral({ values, program: { checker } }: Trace, type: Type | undefined): boolean {
  const isUnit = (member: Type): boolean =>
    /^(literal|enum|uniqueSymbol|template)$/.test(checker.shape(member).kind) ||
    /^(null|undefined)$/.test(checker.keywordOf(member) ?? "");
  return type !== undefined && values.members(type).every(isUnit);
}

function privateConflict({ program: { checker } }: Trace, left: Type, right: Type) {
  const others = new Map(checker.members(right).properties.map((each) => [each.key, each]));
  const found = checker.members(left).properties.find((own) => {
    const other = others.get(own.key);
    return other && [own, other].some((each) => each.visibility() === "private");
  });
  return found?.name.name;
}
