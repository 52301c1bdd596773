import type ts from "typescript";
import type { Signature, Type } from "../../compiler/checker.ts";
import { isKeyword } from "../unions.ts";
import { compareElement, type Element } from "./elements.ts";
import {
  because,
  count,
  type Difference,
  first,
  modifier,
  optionally,
  under,
  type Walk,
} from "./walk.ts";

/** Compares overloads in order, since a call takes the first that fits. */
export function compareSignatures(
  walk: Walk,
  kind: "call" | "construct",
  actual: readonly Signature[],
  expected: readonly Signature[],
): Difference | undefined {
  return (
    count(`${kind} signature`, actual, expected) ??
    first(actual, (signature, index) => {
      const step =
        (kind === "construct" ? "(new)" : "") +
        (actual.length > 1 ? `(overload ${index + 1})` : "");
      return under(step, compareSignature(walk, signature, expected[index] as Signature));
    })
  );
}

function compareSignature(
  walk: Walk,
  actual: Signature,
  expected: Signature,
): Difference | undefined {
  const most =
    walk.rules === "tstyche"
      ? Math.min(actual.typeParameters().length, expected.typeParameters().length)
      : undefined;
  const [own, wanted] = [
    actual.typeParameters().slice(0, most),
    expected.typeParameters().slice(0, most),
  ];
  return (
    count("type parameter", own, wanted) ??
    (walk.rules === "identity"
      ? undefined
      : modifier("abstract", actual.abstract, expected.abstract)) ??
    walk.binding(
      own,
      wanted,
      () =>
        first(own, (parameter, index) =>
          compareTypeParameter(walk, parameter, wanted[index] as Type),
        ) ??
        compareThis(walk, actual.thisType(), expected.thisType()) ??
        compareParameters(walk, parametersOf(walk, actual), parametersOf(walk, expected)) ??
        under("(return)", comparePredicates(walk, actual, expected)) ??
        under("(return)", walk.compare(actual.returnType(), expected.returnType())),
    )
  );
}

export function compareTypeParameter(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const { checker } = walk;
  const [actual, expected] = [checker.shape(actualType), checker.shape(expectedType)];
  if (actual.kind !== "typeParameter" || expected.kind !== "typeParameter") return undefined;
  const name = actual.name?.name;
  const stated = (type: Type | undefined): Type | undefined =>
    type && isKeyword(checker, type, "unknown") ? undefined : type;
  return (
    under(
      `<${name}>`,
      walk.rules === "identity"
        ? undefined
        : modifier("const", actual.isConst(), expected.isConst()),
    ) ??
    under(
      `<${name} extends>`,
      optionally(walk, stated(actual.constraint()), stated(expected.constraint())),
    ) ??
    under(
      `<${name} =>`,
      walk.rules === "identity"
        ? optionally(walk, stated(actual.default()), stated(expected.default()))
        : optionally(walk, actual.default(), expected.default()),
    )
  );
}

function compareThis(
  walk: Walk,
  actual: Type | undefined,
  expected: Type | undefined,
): Difference | undefined {
  return walk.rules === "identity" && !(actual && expected)
    ? undefined
    : under("(this)", optionally(walk, actual, expected));
}

function compareParameters(
  walk: Walk,
  actual: Element[],
  expected: Element[],
): Difference | undefined {
  return (
    count("parameter", actual, expected) ??
    first(actual, (parameter, index) =>
      under(
        `(parameter ${parameter.label ?? index + 1})`,
        compareElement(walk, parameter, expected[index] as Element),
      ),
    )
  );
}

/** The parameters, with a rest parameter of a tuple type spread out. */
function parametersOf({ checker }: Walk, signature: Signature): Element[] {
  const declared =
    (signature.declaration() as ts.SignatureDeclaration | undefined)?.parameters ?? [];
  const defaulted = declared.flatMap((each) =>
    each.initializer ? [(each.name as ts.Identifier).text] : [],
  );
  return signature
    .parameters()
    .flatMap(({ name: label, type, optional, rest }): readonly Element[] => {
      if (!rest)
        return [
          {
            type,
            label,
            form: optional ? "optional" : "required",
            defaulted: defaulted.includes(label),
          },
        ];
      const shape = checker.shape(type);
      if (shape.kind === "tuple") return shape.elements;
      if (shape.kind === "array") return [{ type: shape.element, label, form: "rest" }];
      return [{ type, label, form: isKeyword(checker, type, "any") ? "rest" : "variadic" }];
    });
}

function comparePredicates(
  walk: Walk,
  actualOwner: Signature,
  expectedOwner: Signature,
): Difference | undefined {
  const [actual, expected] = [actualOwner.predicate(), expectedOwner.predicate()];
  if (!actual || !expected) return modifier("a type predicate", Boolean(actual), Boolean(expected));
  return (
    modifier("an assertion", actual.asserts, expected.asserts) ??
    (actual.index === expected.index
      ? undefined
      : because("the predicate is about another parameter")) ??
    optionally(walk, actual.type, expected.type)
  );
}
