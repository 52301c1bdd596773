// Conditional and mapped types that wait for a type parameter.

import type { MappedParts, Shape, Type } from "../../compiler/checker.ts";
import type { NodeOf } from "../../compiler/syntax.ts";
import { parse } from "../tree/parse.ts";
import { render } from "../tree/tree.ts";
import { unionMembers } from "../unions.ts";
import { inferringText } from "./infer.ts";
import { withoutMissing } from "./lists.ts";
import {
  Binding,
  code,
  joined,
  notWritable,
  operator,
  type Printed,
  textOf,
  within,
} from "./printed.ts";
import type { Printer } from "./printer.ts";

/** The kinds of type that may turn into a union once their type parameters are known. */
const MAY_BECOME_UNION: ReadonlySet<Shape["kind"]> = new Set([
  "typeParameter",
  "substitution",
  "indexedAccess",
  "keyof",
  "conditional",
  "mapped",
  "intersection",
  "union",
  "template",
  "stringMapping",
]);

export function conditionalText(printer: Printer, shape: Shape & { kind: "conditional" }): Printed {
  const { namer, print } = printer;
  const { whenTrue, whenFalse, inferred, distributive } = shape.parts();
  const check = within(print(shape.check), Binding.union);

  const outer = printer.rules().distributed;
  const distributed = distributive ? new Set([...outer, unnarrowed(printer, shape.check)]) : outer;
  const text = printer.under({ distributed }, () => {
    const condition = namer.declaring(inferred, () => {
      const pattern = within(inferringText(printer, shape.extends, inferred), Binding.function);
      return code`${check} extends ${pattern} ? ${print(whenTrue)}`;
    });
    return joined([condition, " : ", print(whenFalse)], Binding.conditional);
  });

  return withDistribution(printer, text, shape.check, distributive);
}

/**
 * Marks a conditional or mapped type whose text would distribute over unions differently than the
 * type does. A type distributes if it was declared on a bare type parameter, as `T extends U ? ...`
 * is, whatever replaces `T` later. Its text does so only if `given` is still a bare type parameter.
 */
function withDistribution(
  printer: Printer,
  text: Printed,
  given: Type,
  distributes: boolean,
): Printed {
  const { checker, namer } = printer;
  const { substitutions, distributed } = printer.rules();
  const subject = unnarrowed(printer, given);
  const shape = checker.shape(subject);
  if (substitutions.has(subject)) return notWritable(text, "its subject was replaced");

  // The key of a mapped type stands for one key at a time, so it is never a union.
  const isKey = () => mappedTypeOf(printer, subject) !== undefined;
  const isNarrowed = checker.shape(given).kind === "substitution";
  const isBare = shape.kind === "typeParameter";
  const makesNoDifference = () =>
    !MAY_BECOME_UNION.has(shape.kind) || distributed.has(subject) || isNarrowed || isKey();
  if (distributes === isBare || !namer.scope || makesNoDifference()) return text;

  const reason = distributes ? "it distributes over unions" : "it does not distribute over unions";
  return notWritable(text, reason);
}

/** A type parameter without what the conditions around it have found out. */
function unnarrowed({ checker, namer }: Printer, type: Type): Type {
  const shape = checker.shape(type);
  return namer.original(shape.kind === "substitution" && !shape.noInfer ? shape.type : type);
}

export function mappedText(printer: Printer, type: Type, parts: MappedParts): Printed {
  const { checker, namer, print, program } = printer;
  const declaration = mappedTypeOf(printer, parts.parameter);
  const written = declaration?.typeParameter.constraint;
  const writtenOperand = program.syntax.is(written, "TypeOperator") ? written.type : undefined;
  const operand = writtenOperand && keyofOperand(printer, type, parts);

  const keys = operand
    ? operator("keyof", within(print(operand), Binding.operator))
    : print(parts.keys);
  const { readonlyToken, questionToken } = declaration ?? {};
  // In `[K in Keys]`, `K` hides no name in `Keys`, so `Keys` is printed outside `declaring`.
  const member = namer.declaring([parts.parameter], () => {
    const renamed = parts.renamed && code` as ${print(parts.renamed)}`;
    const value =
      parts.optional === "+" ? withoutMissing(printer, parts.template) : print(parts.template);
    const key = code`[${namer.nameOf(parts.parameter)} in ${textOf(keys)}${renamed}]`;
    return code`${modifier(readonlyToken, "readonly ")}${key}${modifier(questionToken, "?")}: ${value}`;
  });
  const text = { ...joined([keys, member]), parts: code`{ ${member}; }`.parts };

  if (writtenOperand && operand) {
    const declaredOn = checker.shape(unnarrowed(printer, checker.typeAt(writtenOperand)));
    return withDistribution(printer, text, operand, declaredOn.kind === "typeParameter");
  }

  const readsBack = !writtenOperand && parts.keepsModifiers() === isKeyof(printer, parts.keys);
  if (readsBack || !namer.scope) return text;

  const reason = parts.keepsModifiers() ? "it keeps modifiers" : "it does not keep modifiers";
  return notWritable(text, reason);

  function modifier(token: NodeOf<"MappedType">["questionToken" | "readonlyToken"], word: string) {
    if (!token) return "";
    if (program.syntax.is(token, "PlusToken")) return `+${word}`;
    return program.syntax.is(token, "MinusToken") ? `-${word}` : word;
  }
}

/** The declaration of the mapped type whose key a type parameter is. */
function mappedTypeOf({ checker, program }: Printer, parameter: Type) {
  const shape = checker.shape(parameter);
  const name = shape.kind === "typeParameter" ? shape.name : undefined;
  const declaration = name && checker.declarations(name)[0]?.parent;
  return program.syntax.is(declaration, "MappedType") ? declaration : undefined;
}

/** Whether keys are `keyof T` or a `K extends keyof T`, so that mapping them keeps modifiers. */
function isKeyof({ checker }: Printer, keys: Type): boolean {
  const shape = checker.shape(keys);
  const bound = shape.kind === "typeParameter" ? shape.constraint() : keys;
  return bound !== undefined && checker.shape(bound).kind === "keyof";
}

/**
 * The `X` of a mapped type that was declared over `keyof X`. The compiler has simplified its keys,
 * as from `keyof (A & B)` to `keyof A | keyof B`, and tells `X` only in print. So the types at hand
 * are tried against the compiler's text.
 */
function keyofOperand(printer: Printer, type: Type, parts: MappedParts): Type | undefined {
  const { checker } = printer;
  const [braces] = parse(checker.typeToString(type, { openAlias: true }));
  const inside = braces?.kind === "brackets" ? braces.parts : [];
  const brackets = inside.find((part) => part.kind === "brackets");
  const header = render(brackets?.parts ?? []).replace(/^\S+ in keyof /, "");

  for (const candidate of typesAround(printer, type, parts)) {
    const text = checker.typeToString(candidate);
    const isOperand = (each: string) => header === each || header.startsWith(`${each} as `);
    if (isOperand(text) || isOperand(`(${text})`)) return candidate;
  }
  return undefined;
}

/** How many types `keyofOperand` tries. The operand is nearly always among the first few. */
const MOST_CANDIDATES = 60;

function* typesAround({ checker }: Printer, type: Type, parts: MappedParts): Generator<Type> {
  const { keys, template, renamed } = parts;
  const found = new Set([keys, template, ...(renamed ? [renamed] : [])]);
  for (const each of checker.alias(type)?.typeArguments ?? []) found.add(each);

  for (const each of found) {
    yield each;
    if (found.size >= MOST_CANDIDATES) continue;

    const shape = checker.shape(each);
    const inner = [
      ...(checker.alias(each)?.typeArguments ?? []),
      ...unionMembers(checker, each),
      ...(shape.kind === "keyof" || shape.kind === "substitution" ? [shape.type] : []),
      ...(shape.kind === "union" && shape.origin ? [shape.origin] : []),
      ...(shape.kind === "indexedAccess" ? [shape.object] : []),
      ...(shape.kind === "conditional" ? [shape.check, shape.extends] : []),
      ...(shape.kind === "instance" ? shape.typeArguments : []),
      ...(shape.kind === "intersection" ? shape.types : []),
      ...(shape.kind === "array" ? [shape.element] : []),
    ];
    for (const next of inner) found.add(next);
  }
}
