import { lazy } from "../../memoize.ts";
import type { Parameter, Predicate, Signature, Visibility } from "../checker.ts";
import type { Kind, Node, Syntax } from "../syntax.ts";
import type { Backend, RawSignature, RawSymbol } from "./backend.ts";

/** The compiler's `TypePredicateKind`, which has these numbers in every version. */
const PREDICATE_KINDS = [
  { asserts: false, isAboutThis: true },
  { asserts: false, isAboutThis: false },
  { asserts: true, isAboutThis: true },
  { asserts: true, isAboutThis: false },
] as const;

export function signatureOf(backend: Backend, signature: RawSignature): Signature {
  const { checker, fields, enums, syntax } = backend;

  return {
    abstract: Boolean(signature.flags & enums.SignatureFlags.Abstract),
    visibility() {
      const declaration = fields.signatureDeclaration(signature);
      return visibilityOf(syntax, declaration ? [declaration] : []);
    },
    typeParameters: lazy(() => signature.getTypeParameters() ?? []),
    typeArguments: lazy(() => checker.getTypeArgumentsForResolvedSignature(signature) ?? []),
    thisType: lazy(() => {
      const parameter = fields.thisParameter(signature);
      return parameter && checker.getTypeOfSymbol(parameter);
    }),
    parameters: lazy(() => {
      const symbols = signature.getParameters();
      const hasRest = Boolean(signature.flags & enums.SignatureFlags.HasRestParameter);
      return symbols.map((symbol, index) =>
        parameterOf(backend, symbol, hasRest && index === symbols.length - 1),
      );
    }),
    returnType: lazy(() => checker.getReturnTypeOfSignature(signature)),
    predicate: lazy(() => predicateOf(backend, signature)),
    declaration: () => fields.signatureDeclaration(signature),
  };
}

/** The strictest visibility that any of the declarations states. */
export function visibilityOf(syntax: Syntax, declarations: readonly Node[]): Visibility {
  const has = (modifier: Kind): boolean =>
    declarations.some((node) => syntax.hasModifier(node, modifier));

  if (has("PrivateKeyword")) return "private";
  return has("ProtectedKeyword") ? "protected" : "public";
}

function parameterOf(backend: Backend, symbol: RawSymbol, rest: boolean): Parameter {
  const { checker, fields, enums, syntax } = backend;
  const declaration = fields.declarations(symbol)[0]?.node();
  const written = syntax.is(declaration, "Parameter") ? declaration : undefined;

  // Only a default value, or a missing type as in JavaScript, leaves a question for the compiler.
  const isUnclear = written && (written.initializer || !written.type);
  const optional =
    Boolean(fields.checkFlags(symbol) & enums.CheckFlags.OptionalParameter) ||
    Boolean(isUnclear ? checker.isOptionalParameter(written) : written?.questionToken);

  return {
    name: symbol.name,
    type: checker.getTypeOfSymbol(symbol),
    optional: optional && !rest,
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
