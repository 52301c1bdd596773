import type { Signature, Type } from "../../compiler/checker.ts";
import { isKeyword } from "../unions.ts";
import {
  because,
  compareCount,
  compareModifier,
  type Difference,
  first,
  mismatch,
  under,
} from "./difference.ts";
import { compareElement } from "./elements.ts";
import { type Element, spreadParameters } from "./parameters.ts";
import { prefetchSignatures } from "./prefetch.ts";
import { compareOptional, type Walk } from "./walk.ts";

/**
 * Compares overloads in two orders. `infer` goes by the one in which they are declared. A call
 * takes the first that fits in its own order, which differs for an interface that is declared
 * twice.
 */
export function compareSignatures(
  walk: Walk,
  kind: "call" | "construct",
  actual: readonly Signature[],
  expected: readonly Signature[],
): Difference | undefined {
  const compareAt = (own: Signature, wanted: Signature): Difference | undefined => {
    const overload = actual.length > 1 ? `(overload ${actual.indexOf(own) + 1})` : "";
    if (kind === "call") return under(overload, compareSignature(walk, own, wanted));

    const found =
      compareConstructorModifiers(walk, own, wanted) ?? compareSignature(walk, own, wanted);
    return under(`(new)${overload}`, found);
  };
  if (actual.length === expected.length && !walk.isSurveying())
    prefetchSignatures(walk.checker, [actual, expected]);
  const asDeclared =
    compareCount(`${kind} signature`, actual, expected) ??
    first(actual, (own, at) => compareAt(own, expected[at] as Signature));
  if (asDeclared || walk.rules !== "exact") return asDeclared;

  const orderOf = (overloads: readonly Signature[]): number[] =>
    walk.checker.inCallOrder(overloads).map((each) => overloads.indexOf(each));
  const [own, wanted] = [orderOf(actual), orderOf(expected)];
  const differs = own.some((index, at) => {
    const other = wanted[at] as number;
    return index !== other && compareAt(actual[index] as Signature, expected[other] as Signature);
  });
  if (!differs) return undefined;

  const list = (order: number[]): string => order.map((index) => index + 1).join(", ");
  return because(`a call tries its overloads in the order ${list(own)}, not ${list(wanted)}`);
}

function compareConstructorModifiers(
  { rules }: Walk,
  actual: Signature,
  expected: Signature,
): Difference | undefined {
  if (rules === "identity") return undefined;

  const inAbstract = compareModifier("abstract", actual.abstract, expected.abstract);
  if (inAbstract || rules === "tstyche") return inAbstract;

  const [own, wanted] = [actual.visibility(), expected.visibility()];
  return own === wanted ? undefined : because(`is ${own}, not ${wanted}`);
}

function compareSignature(
  walk: Walk,
  actual: Signature,
  expected: Signature,
): Difference | undefined {
  let [own, wanted] = [actual.typeParameters(), expected.typeParameters()];
  const isSettledByInstance =
    walk.isSurveying() && own.length > 0 && actual.declaration() === expected.declaration();
  if (isSettledByInstance) return undefined;

  if (walk.rules === "tstyche") {
    [own, wanted] = [own.slice(0, wanted.length), wanted.slice(0, own.length)];
  }

  const compareParts = (): Difference | undefined =>
    first(own, (parameter, at) => compareTypeParameter(walk, parameter, wanted[at] as Type)) ??
    under("(this)", compareThis(walk, actual.thisType(), expected.thisType())) ??
    compareParameters(walk, actual, expected) ??
    under("(return)", comparePredicates(walk, actual, expected)) ??
    under("(return)", walk.compare(actual.returnType(), expected.returnType()));

  return compareCount("type parameter", own, wanted) ?? walk.binding(own, wanted, compareParts);
}

/** Compares how two type parameters are declared: `const`, the constraint and the default. */
export function compareTypeParameter(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const { checker } = walk;
  const [actual, expected] = [checker.shape(actualType), checker.shape(expectedType)];
  if (actual.kind !== "typeParameter" || expected.kind !== "typeParameter") {
    return mismatch(actualType, expectedType);
  }

  const name = actual.name?.name;
  const isIdentity = walk.rules === "identity";
  const unlessUnknown = (type: Type | undefined): Type | undefined =>
    type && isKeyword(checker, type, "unknown") ? undefined : type;

  const inConst = (): Difference | undefined =>
    isIdentity ? undefined : compareModifier("const", actual.isConst(), expected.isConst());
  const inConstraint = (): Difference | undefined =>
    compareOptional(walk, unlessUnknown(actual.constraint()), unlessUnknown(expected.constraint()));
  // A default of `unknown` lets a caller leave the argument out, which identity ignores.
  const inDefault = (): Difference | undefined =>
    isIdentity
      ? compareOptional(walk, unlessUnknown(actual.default()), unlessUnknown(expected.default()))
      : compareOptional(walk, actual.default(), expected.default());

  return (
    under(`<${name}>`, inConst()) ??
    under(`<${name} extends>`, inConstraint()) ??
    under(`<${name} =>`, inDefault())
  );
}

function compareThis(
  walk: Walk,
  actual: Type | undefined,
  expected: Type | undefined,
): Difference | undefined {
  const isIgnored = walk.rules === "identity" && !(actual && expected);
  return isIgnored ? undefined : compareOptional(walk, actual, expected);
}

function compareParameters(
  walk: Walk,
  actualSignature: Signature,
  expectedSignature: Signature,
): Difference | undefined {
  const actual = spreadParameters(walk.checker, actualSignature);
  const expected = spreadParameters(walk.checker, expectedSignature);

  return (
    compareCount("parameter", actual, expected) ??
    first(actual, (parameter, index) =>
      under(
        `(parameter ${parameter.label ?? index + 1})`,
        compareElement(walk, parameter, expected[index] as Element),
      ),
    )
  );
}

function comparePredicates(
  walk: Walk,
  actualSignature: Signature,
  expectedSignature: Signature,
): Difference | undefined {
  const [actual, expected] = [actualSignature.predicate(), expectedSignature.predicate()];
  if (!actual || !expected) {
    return compareModifier("a type predicate", Boolean(actual), Boolean(expected));
  }

  const inAsserts = compareModifier("an assertion", actual.asserts, expected.asserts);
  if (inAsserts) return inAsserts;
  if (actual.index !== expected.index) return because("the predicate is about another parameter");
  return compareOptional(walk, actual.type, expected.type);
}
