import { lazy } from "../../memoize.ts";
import type { Parameter, Predicate, Signature } from "../checker.ts";
import type { Backend, Enums, RawSignature, RawSymbol } from "./backend.ts";
import { visibilityOf } from "./visibility.ts";

/** The compiler's `TypePredicateKind`, which has these numbers in every version. */
const PREDICATE_KINDS = [
  { asserts: false, isAboutThis: true },
  { asserts: false, isAboutThis: false },
  { asserts: true, isAboutThis: true },
  { asserts: true, isAboutThis: false },
] as const;

export function signatureOf(backend: Backend, signature: RawSignature): Signature {
  const { checker, fields, enums } = backend;
  const has = (flag: keyof Enums["SignatureFlags"]) =>
    Boolean(signature.flags & enums.SignatureFlags[flag]);

  return {
    abstract: has("Abstract"),
    specialized: has("HasLiteralTypes"),
    visibility() {
      const declaration = fields.signatureDeclaration(signature);
      return visibilityOf(backend, declaration ? [declaration] : []);
    },
    typeParameters: lazy(() => signature.getTypeParameters() ?? []),
    typeArguments: lazy(() => checker.getTypeArgumentsForResolvedSignature(signature) ?? []),
    thisType: lazy(() => {
      const parameter = fields.thisParameter(signature);
      return parameter && checker.getTypeOfSymbol(parameter);
    }),
    parameters: lazy(() => {
      const symbols = signature.getParameters();
      const hasRest = has("HasRestParameter");
      const questions = symbols.map((symbol, index) =>
        lazy(() => parameterOf(backend, symbol, hasRest && index === symbols.length - 1)),
      );
      backend.prefetch(() => questions);
      const all = questions.map((ask) => ask());

      // JavaScript can leave out any argument of a function that states no types. Its JSDoc can
      // also call a parameter optional although a required one follows.
      // See `getMinArgumentCount` in
      // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
      const lastRequired = has("IsUntypedSignatureInJSFile")
        ? -1
        : all.findLastIndex(({ declaredOptional, rest }) => !declaredOptional && !rest);
      return all.map((each, at) => ({ ...each, optional: at > lastRequired && !each.rest }));
    }),
    returnType: lazy(() => checker.getReturnTypeOfSignature(signature)),
    predicate: lazy(() => predicateOf(backend, signature)),
    declaration: () => fields.signatureDeclaration(signature),
  };
}

/**
 * A call tries the specialized overloads first. Among the others, where an interface or a namespace
 * is declared several times, those of a later declaration come before those of an earlier one.
 * See `reorderCandidates` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
export function inCallOrder({ checker }: Backend, overloads: readonly Signature[]) {
  if (overloads.length < 2) return overloads;

  const declarations = overloads.map((each) => each.declaration());
  const isScattered = declarations.some((each) => each?.parent !== declarations[0]?.parent);
  const names = declarations.map((each) =>
    each && isScattered ? checker.getSymbolOfDeclaration(each) : undefined,
  );

  // Overloads are grouped twice. A block holds adjacent overloads with one parent, such as one
  // `interface A {}`. A run holds the blocks of all the declarations of `A`, the last one first.
  const runs: Signature[][][] = [[]];
  for (const [at, overload] of overloads.entries()) {
    if (names[at - 1] && names[at - 1] !== names[at]) runs.push([]);

    const blocks = runs.at(-1) as Signature[][];
    const parent = declarations[at]?.parent;
    if (blocks[0] && parent && parent === declarations[at - 1]?.parent) blocks[0].push(overload);
    else blocks.unshift([overload]);
  }

  const general = runs.flat(2).filter((each) => !each.specialized);
  return [...overloads.filter((each) => each.specialized), ...general];
}

function parameterOf(
  backend: Backend,
  symbol: RawSymbol,
  rest: boolean,
): Omit<Parameter, "optional"> {
  const { checker, fields, enums, syntax } = backend;
  const declaration = fields.declarations(symbol)[0]?.node();
  const written = syntax.is(declaration, "Parameter") ? declaration : undefined;

  // Only a default value, a missing type, or JSDoc leaves a question for the compiler.
  const isUnclear = written
    ? written.initializer || !written.type || syntax.is(written.type, "JSDocOptionalType")
    : syntax.is(declaration, "JSDocParameterTag");
  const declaredOptional =
    Boolean(fields.checkFlags(symbol) & enums.CheckFlags.OptionalParameter) ||
    Boolean(
      declaration && isUnclear ? checker.isOptionalParameter(declaration) : written?.questionToken,
    );

  return {
    name: symbol.name,
    type: checker.getTypeOfSymbol(symbol),
    declaredOptional,
    rest,
    hasDefault: written?.initializer !== undefined,
    declaration,
  };
}

function predicateOf({ checker }: Backend, signature: RawSignature): Predicate | undefined {
  const predicate = checker.getTypePredicateOfSignature(signature);
  if (!predicate) return undefined;

  const { asserts, isAboutThis } = PREDICATE_KINDS[predicate.kind];
  return {
    asserts,
    index: isAboutThis ? undefined : predicate.parameterIndex,
    type: predicate.type,
  };
}
