import type ts from "typescript";
import { lazy } from "../../memoize.ts";
import { isIdentifier, numberText, quote } from "../../quote.ts";
import type { IndexSignature, Members, Property, Visibility } from "../checker.ts";
import type { Backend, RawSymbol, RawType } from "./backend.ts";
import { signatureOf } from "./signatures.ts";
import { propertyVisibility } from "./visibility.ts";

const SIGNATURE_KINDS = { call: 0, construct: 1 } as const;

export function membersOf(backend: Backend, type: RawType): Members {
  const { checker, fields } = backend;
  const signatures = (kind: keyof typeof SIGNATURE_KINDS) =>
    lazy(() => checker.getSignaturesOfType(type, SIGNATURE_KINDS[kind]));
  const properties = lazy(() => fields.properties(type));
  const [calls, constructs] = [signatures("call"), signatures("construct")];
  const indexes = lazy(() => indexesOf(backend, type));

  backend.prefetch(() => [properties, calls, constructs, indexes]);
  return {
    properties: properties().map((symbol) => propertyOf(backend, type, symbol)),
    calls: calls().map((signature) => signatureOf(backend, signature)),
    constructs: constructs().map((signature) => signatureOf(backend, signature)),
    indexes: indexes(),
  };
}

function indexesOf({ fields }: Backend, type: RawType): IndexSignature[] {
  return fields.indexes(type).map(({ declaration, ...index }) => ({
    ...index,
    get parameter() {
      const written = declaration() as ts.IndexSignatureDeclaration | undefined;
      return written?.parameters?.[0]?.name.getText() ?? "x";
    },
  }));
}

function propertyOf(backend: Backend, owner: RawType, symbol: RawSymbol): Property {
  const { checker, fields } = backend;
  const { SymbolFlags } = backend.enums;
  const keyKind = keyKindOf(symbol);
  const accessor = Boolean(symbol.flags & SymbolFlags.Accessor);
  const type = lazy(() => checker.getNonMissingTypeOfSymbol(symbol));
  const visibilityTo = (access: "read" | "write") => (): Visibility =>
    keyKind === "private" ? "private" : propertyVisibility(backend, symbol, access);

  return {
    name: symbol,
    key: symbol.escapedName,
    keyKind,
    optional: Boolean(symbol.flags & SymbolFlags.Optional),
    method: Boolean(symbol.flags & (SymbolFlags.Method | SymbolFlags.Function)),
    accessor,
    printedKey: lazy(() =>
      keyKind === "text" ? printTextKey(backend, owner, symbol) : checker.symbolToString(symbol),
    ),
    readonly: lazy(() => checker.isReadonlySymbol(symbol)),
    visibility: visibilityTo("read"),
    writeVisibility: visibilityTo("write"),
    type,
    writeType: lazy(() => {
      const setter = accessor ? fields.writeType(symbol) : undefined;
      return setter === type() ? undefined : setter;
    }),
  };
}

function keyKindOf({ escapedName }: RawSymbol): Property["keyKind"] {
  if (escapedName.startsWith("__@")) return "symbol";
  return escapedName.startsWith("__#") ? "private" : "text";
}

/** `0` and `"0"` are different keys to `keyof`. */
function printTextKey({ fields }: Backend, owner: RawType, symbol: RawSymbol): string {
  const { name } = symbol;
  const isNumber =
    name !== "NaN" && String(Number(name)) === name && fields.isNumberKey(owner, symbol);
  if (!isNumber) return isIdentifier(name) ? name : quote(name);

  const text = numberText(Number(name));
  return text.startsWith("-") ? `[${text}]` : text;
}
