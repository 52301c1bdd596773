// A call tries the overloads of a text from first to last, but first those in which the type of a
// parameter is written as a literal. The overloads of a type can be tried in another order.

import type { Checker, Parameter, Signature } from "../../compiler/checker.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import type { Printed } from "./printed.ts";
import type { Printer } from "./printer.ts";
import { isLiteral, signatureText } from "./signatures.ts";

/**
 * The text of each overload, without its name, written so that a call tries them in the same order
 * as for the real type. They keep their declared order if they can, since `ReturnType` takes the
 * last.
 */
export function overloadTexts(printer: Printer, declared: readonly Signature[]): Printed[] {
  const { checker } = printer;
  const tried = checker.inCallOrder(declared);
  const isTriedOrder = (order: readonly Signature[]) =>
    order.every((each, at) => each === tried[at]);
  if (isTriedOrder(inCallOrderOfText(checker, declared))) {
    return declared.map((each) => signatureText(printer, each, ": "));
  }

  // The spelling decides whether a call tries an overload early. It does for `(a: "x")` and
  // `(a?: "x")`, but not for `(a: ("x"))` or `(a?: "x" | undefined)`.
  const ordered = isTriedOrder(movedUp(declared, (each) => each.specialized)) ? declared : tried;
  return ordered.map((each) => {
    if (!each.specialized) return signatureText(printer, each, ": ", true);

    const parameters = () => each.parameters().map((parameter) => asLiteral(checker, parameter));
    return signatureText(printer, { ...each, parameters }, ": ");
  });
}

/** The order in which a call would try some overloads if they were printed as they are. */
export function inCallOrderOfText(checker: Checker, overloads: readonly Signature[]) {
  return overloads.length < 2
    ? overloads
    : movedUp(overloads, (each) => takesLiteral(checker, each));
}

function movedUp(overloads: readonly Signature[], isFirst: (each: Signature) => boolean) {
  const first = overloads.filter(isFirst);
  return [...first, ...overloads.filter((each) => !first.includes(each))];
}

function takesLiteral(checker: Checker, signature: Signature): boolean {
  const types = signature.parameters().flatMap(({ type, rest }) => {
    const shape = rest ? checker.shape(type) : undefined;
    const elements = shape?.kind === "tuple" ? shape.elements : undefined;
    return elements?.filter(({ form }) => form !== "rest").map((each) => each.type) ?? type;
  });
  return [signature.thisType() ?? [], types].flat().some((type) => isLiteral(checker, type));
}

/** An optional parameter that takes one literal, without the `undefined` that `?` implies. */
function asLiteral(checker: Checker, parameter: Parameter): Parameter {
  const members = parameter.optional ? unionMembers(checker, parameter.type) : [];
  const [type, ...others] = members.filter((each) => !isKeyword(checker, each, "undefined"));
  const isOneLiteral = type && others.length === 0 && isLiteral(checker, type);
  return isOneLiteral ? { ...parameter, type } : parameter;
}
