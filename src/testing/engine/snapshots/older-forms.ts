// Snapshots that dtsr 0.1 and 0.2 stored keep passing. To get their text, the printer is given a
// checker that sees types as those releases did, mistakes included.

import type {
  Checker,
  Name,
  Parameter,
  Property,
  Shape,
  Signature,
  Type,
} from "../../../compiler/checker.ts";
import type { Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { memoize } from "../../../memoize.ts";
import { quote } from "../../../quote.ts";
import { noFindings } from "../../../types/findings.ts";
import { inCallOrderOfText } from "../../../types/print/overloads.ts";
import { patternOf, patternText } from "../../../types/print/patterns.ts";
import { Binding, joined } from "../../../types/print/printed.ts";
import { DEFERRED } from "../../../types/print/structure.ts";
import {
  compilerText,
  isInCompilersReach,
  type PrintOptions,
  printOwn,
} from "../../../types/print.ts";
import { withoutInstalledPaths } from "../../../types/scope/packages.ts";
import { canonical } from "../../../types/tree/compare.ts";
import { render } from "../../../types/tree/tree.ts";
import { isKeyword } from "../../../types/unions.ts";
import { countAny } from "../comments/spellings.ts";

type Release = "0.1" | "0.2";

/** What TypeScript 7 made of half a surrogate pair, and the escape that is printed for one. */
const DAMAGED = "\ufffd\ufffd\ufffd";
const HALF_PAIR = /\\ud[89a-f][\da-f]{2}/gi;

/** In a canonical text, the suffix of a parameter whose name is reserved, or is there twice. */
const SUFFIX = /(?<=(\(|, |\.\.\. )[\w$]+)(_1)+(?= (\? )?:)/g;

const UNDECLARED: Name = { name: "" };

/** Whether an earlier release printed a type as `expected`. */
export function matchesOlderForm(program: Program, type: Type, expected: string): boolean {
  function comparable(text: string): string {
    const damaged = expected.includes(DAMAGED) ? text.replace(HALF_PAIR, DAMAGED) : text;
    return canonical(withoutInstalledPaths(damaged)).replace(SUFFIX, "");
  }

  return (["0.2", "0.1"] as const).some((release) => {
    const text = printAs(release, { ...program, checker: checkerOf(release, program) }, type);
    return text !== undefined && comparable(text) === comparable(expected);
  });
}

/** 0.1 printed the compiler's text, with an interface at the root by name. 0.2 often did too. */
function printAs(release: Release, program: Program, type: Type): string | undefined {
  const findings = noFindings();
  const options = release === "0.1" ? optionsOfFirstRelease(program) : { openRoot: true };
  const own = printOwn(program, type, { ...options, findings });
  const whole = render(own.tree);
  if (findings.error) return undefined;
  if (release === "0.2" || !isInCompilersReach(own)) return whole;

  const text = compilerText(program, type, {});
  return countAny(text) > countAny(whole) ? whole : text;
}

/** 0.1 left the types that wait for a type parameter to the compiler, and renamed no parameter. */
function optionsOfFirstRelease({ checker }: Program): PrintOptions {
  return {
    keepsTypeParameterNames: true,
    textFor(type, openAlias) {
      const { kind } = checker.shape(type);
      if (!DEFERRED.has(kind)) return undefined;

      const bindings = { conditional: Binding.conditional, keyof: Binding.operator };
      const binding = Reflect.get(bindings, kind) ?? Binding.primary;
      return joined([checker.typeToString(type, { openAlias })], binding);
    },
  };
}

function checkerOf(release: Release, { checker, syntax }: Program): Checker {
  /** 0.1 showed every member, and 0.2 each that no keyword hid. */
  function visibilityOf(member: Property | Signature, declarations: readonly Node[]) {
    const hasKeyword = (node: Node) =>
      !syntax.is(node, "BinaryExpression") &&
      (syntax.hasModifier(node, "PrivateKeyword") || syntax.hasModifier(node, "ProtectedKeyword"));
    const isHash = "keyKind" in member && member.keyKind === "private";
    const isKnown = release === "0.2" && (isHash || declarations.some(hasKeyword));
    return isKnown ? member.visibility() : "public";
  }

  /** A key of digits had quotes only if it was declared with them, and a negative one always. */
  function keyOf({ name, printedKey }: Property): string {
    if (String(Number(name.name)) !== name.name) return printedKey();

    const declared = (checker.declarations(name)[0] as { name?: Node } | undefined)?.name;
    const isQuoted = name.name.startsWith("-") || syntax.is(declared, "StringLiteral");
    return isQuoted ? quote(name.name) : name.name;
  }

  const property = (given: Property): Property => ({
    ...given,
    printedKey: () => keyOf(given),
    visibility: () => visibilityOf(given, checker.declarations(given.name)),
  });

  /** 0.2 kept a pattern whatever its type, and missed two of JSDoc's ways to say "optional". */
  function parameter(given: Parameter): Parameter {
    const { declaration, rest } = given;
    const isMissed = !syntax.is(declaration, "Parameter")
      ? syntax.is(declaration, "JSDocParameterTag")
      : syntax.is(declaration.type, "JSDocOptionalType") && !declaration.questionToken;
    const optional = given.declaredOptional && !isMissed && !rest;
    if (release === "0.1") return { ...given, optional, hasDefault: false, declaration: undefined };

    const pattern = rest ? undefined : patternOf(syntax, declaration);
    if (!pattern) return { ...given, optional };
    return { ...given, optional, name: patternText(syntax, pattern), declaration: undefined };
  }

  const signature = (given: Signature): Signature => ({
    ...given,
    visibility: () => visibilityOf(given, [given.declaration() ?? []].flat()),
    parameters: () => given.parameters().map(parameter),
  });

  const older: Checker = {
    ...checker,
    declarations: (name) => (name === UNDECLARED ? [] : checker.declarations(name)),
    inCallOrder: (overloads) => inCallOrderOfText(older, overloads),
    members: memoize((type: Type) => {
      const { properties, calls, constructs, indexes } = checker.members(type);
      return {
        properties: properties.map(property),
        calls: calls.map(signature),
        constructs: constructs.map(signature),
        indexes,
      };
    }),
    /** `infer T` had a constraint only if one was written. */
    shape: memoize((type: Type) => {
      const shape = release === "0.1" ? shapeInFirstRelease(checker, type) : checker.shape(type);
      if (shape.kind !== "typeParameter" || !shape.name) return shape;

      const isBareInfer = (node: Node) =>
        syntax.is(node.parent, "InferType") && !node.parent.typeParameter.constraint;
      const isBare = checker.declarations(shape.name).every(isBareInfer);
      return isBare ? { ...shape, constraint: () => undefined } : shape;
    }),
  };
  return older;
}

/** 0.1 took a missing element for `undefined`, and never wrote `unique symbol` for a property. */
function shapeInFirstRelease(checker: Checker, type: Type): Shape {
  const shape = checker.shape(type);
  if (shape.kind === "uniqueSymbol") return { ...shape, name: UNDECLARED };
  if (shape.kind !== "union") return shape;

  const asWritten = (each: Type): Type =>
    isKeyword(checker, each, "undefined") ? checker.undefinedType() : each;
  return { ...shape, types: shape.types.map(asWritten) };
}
