import type ts from "typescript";
import { lazy } from "../../memoize.ts";
import { isIdentifier, quote, unquote } from "../../quote.ts";
import type { Members, Parameter, Property, Signature } from "../checker.ts";
import type { Kind, Node } from "../syntax.ts";
import type { Backend, RawSignature, RawSymbol, RawType } from "./backend.ts";

const CLASS_MEMBERS: Kind[] = [
  "PropertyDeclaration",
  "MethodDeclaration",
  "GetAccessor",
  "SetAccessor",
  "Parameter",
];

export function membersOf(backend: Backend, type: RawType): Members {
  const { checker, fields } = backend;
  const signatures = (kind: 0 | 1): Signature[] =>
    checker.getSignaturesOfType(type, kind).map((signature) => signatureOf(backend, signature));
  return {
    properties: checker.getPropertiesOfType(type).map((symbol) => propertyOf(backend, symbol)),
    calls: signatures(0),
    constructs: signatures(1),
    indexes: fields.indexes(type).map(({ declaration, ...index }) => ({
      ...index,
      get parameter() {
        return (
          (
            declaration() as ts.IndexSignatureDeclaration | undefined
          )?.parameters?.[0]?.name.getText() ?? "x"
        );
      },
    })),
  };
}

function propertyOf({ checker, fields, enums, syntax }: Backend, symbol: RawSymbol): Property {
  const { Optional, Method, Function: FunctionFlag, Accessor } = enums.SymbolFlags;
  const keyKind = symbol.escapedName.startsWith("__@")
    ? "symbol"
    : symbol.escapedName.startsWith("__#")
      ? "private"
      : "text";
  // The native compiler sends half a surrogate pair as replacement characters, and prints it as an escape.
  const escaped =
    symbol.name.includes("\ufffd\ufffd\ufffd") &&
    /^["'](.*\\uD.*)["']$/is.exec(checker.symbolToString(symbol));
  if (escaped && !escaped[1]?.includes("\ufffd")) symbol.name = unquote(`"${escaped[1]}"`);
  const type = lazy(() => checker.getNonMissingTypeOfSymbol(symbol));
  return {
    name: symbol,
    keyKind,
    optional: Boolean(symbol.flags & Optional),
    method: Boolean(symbol.flags & (Method | FunctionFlag)),
    accessor: Boolean(symbol.flags & Accessor),
    printedKey() {
      if (keyKind !== "text") return checker.symbolToString(symbol);
      if (isIdentifier(symbol.name)) return symbol.name;
      // `0` and `"0"` are different keys to `keyof`, and only the compiler knows which this is.
      const numeric = String(Number(symbol.name)) === symbol.name && !symbol.name.startsWith("-");
      return numeric && !/^["']/.test(checker.symbolToString(symbol))
        ? symbol.name
        : quote(symbol.name);
    },
    readonly: lazy(() => checker.isReadonlySymbol(symbol)),
    visibility() {
      if (keyKind === "private") return "private";
      const inClass = fields
        .declarations(symbol)
        .filter((handle) => syntax.is(handle as unknown as Node, ...CLASS_MEMBERS));
      // Of an accessor pair, the getter decides.
      const nodes = inClass.flatMap((handle) => handle.node() ?? []);
      const readers = nodes.filter((node) => !syntax.is(node, "SetAccessor"));
      const has = (modifier: Kind): boolean =>
        (readers.length > 0 ? readers : nodes).some((node) => syntax.hasModifier(node, modifier));
      return has("PrivateKeyword") ? "private" : has("ProtectedKeyword") ? "protected" : "public";
    },
    type,
    writeType() {
      const setter = symbol.flags & Accessor ? fields.writeType(symbol) : undefined;
      return setter === type() ? undefined : setter;
    },
  };
}

export function signatureOf(backend: Backend, signature: RawSignature): Signature {
  const { checker, fields, enums } = backend;
  return {
    abstract: Boolean(signature.flags & enums.SignatureFlags.Abstract),
    typeParameters: lazy(() => signature.getTypeParameters() ?? []),
    typeArguments: lazy(() => checker.getTypeArgumentsForResolvedSignature(signature) ?? []),
    thisType: lazy(() => {
      const parameter = fields.thisParameter(signature);
      return parameter && checker.getTypeOfSymbol(parameter);
    }),
    parameters: lazy(() => parametersOf(backend, signature)),
    returnType: lazy(() => checker.getReturnTypeOfSignature(signature)),
    predicate: lazy(() => {
      // Kinds, on every version: this is, x is, asserts this, asserts x.
      const found = checker.getTypePredicateOfSignature(signature);
      return (
        found && {
          asserts: found.kind >= 2,
          index: found.kind % 2 ? found.parameterIndex : undefined,
          type: found.type,
        }
      );
    }),
    declaration: () => fields.signatureDeclaration(signature),
  };
}

function parametersOf(
  { checker, fields, enums, syntax }: Backend,
  signature: RawSignature,
): Parameter[] {
  const symbols = signature.getParameters();
  return symbols.map((symbol, index) => {
    const declaration = fields.declarations(symbol)[0]?.node();
    const rest =
      index === symbols.length - 1 &&
      Boolean(signature.flags & enums.SignatureFlags.HasRestParameter);
    const optional =
      Boolean(fields.checkFlags(symbol) & enums.CheckFlags.OptionalParameter) ||
      (syntax.is(declaration, "Parameter") && checker.isOptionalParameter(declaration));
    return {
      name: symbol.name,
      type: checker.getTypeOfSymbol(symbol),
      optional: optional && !rest,
      rest,
    };
  });
}
