// Snapshots that dtsr 0.1 and 0.2 stored keep passing. To get their text, the printer is given a
// checker that sees types as those releases did, mistakes included.

import type { Checker, Parameter, Property, Signature, Type } from "../../../compiler/checker.ts";
import type { Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { memoize } from "../../../memoize.ts";
import { quote } from "../../../quote.ts";
import { canonical } from "../../../types/canonical.ts";
import { noFindings } from "../../../types/findings.ts";
import { inCallOrderOfText } from "../../../types/print/overloads.ts";
import { withoutInstalledPaths } from "../../../types/print/packages.ts";
import { patternOf, patternText } from "../../../types/print/parameter-names.ts";
import { compilerTextIfWhole, printOwn } from "../../../types/print.ts";

type Release = "0.1" | "0.2";

/** What TypeScript 7 made of half a surrogate pair, and the escape that is printed for one. */
const DAMAGED = "\ufffd\ufffd\ufffd";
const HALF_PAIR = /\\ud[89a-f][\da-f]{2}/gi;

/** In a canonical text, the suffix of a parameter whose name is reserved, or is there twice. */
const SUFFIX = /(?<=(\(|, |\.\.\. )[\w$]+)(_1)+(?= (\? )?:)/g;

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
  const text =
    release === "0.1"
      ? compilerTextIfWhole(program, type, printOwn(program, type, { findings }, "legacy"))
      : printOwn(program, type, { findings, openRoot: true }).text;
  return findings.error ? undefined : text;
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
      const shape = checker.shape(type);
      if (shape.kind !== "typeParameter" || !shape.name) return shape;

      const isBareInfer = (node: Node) =>
        syntax.is(node.parent, "InferType") && !node.parent.typeParameter.constraint;
      const isBare = checker.declarations(shape.name).every(isBareInfer);
      return isBare ? { ...shape, constraint: () => undefined } : shape;
    }),
  };
  return older;
}
