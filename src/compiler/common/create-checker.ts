import { lazy, memoize } from "../../memoize.ts";
import type { Checker, Name, Type } from "../checker.ts";
import type { Node } from "../syntax.ts";
import type { Backend, RawSymbol, RawType } from "./backend.ts";
import { membersOf } from "./members.ts";
import { isPlainText } from "./plain-text.ts";
import { isErrorType, shapeOf } from "./shape.ts";
import { inCallOrder, signatureOf } from "./signatures.ts";

/** A member of `SymbolFormatFlags` that the compiler's declarations leave out. */
const DO_NOT_INCLUDE_SYMBOL_CHAIN = 32;

const rawType = (type: Type): RawType => type as RawType;
const rawSymbol = (name: Name): RawSymbol => name as RawSymbol;

/** The `Checker` of either compiler. */
export function createChecker(backend: Backend): Checker {
  return {
    prefetch: backend.prefetch,
    ...nameQuestions(backend),
    ...typeQuestions(backend),
    ...textQuestions(backend),
  };
}

function nameQuestions({ checker, fields, syntax, enums: { SymbolFlags } }: Backend) {
  const hasFlag = (name: Name, flags: number): boolean => Boolean(rawSymbol(name).flags & flags);
  const anyMeaning =
    SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

  /**
   * For a name that resolves to nothing, the compiler makes up a symbol without a declaration.
   * See `getUnresolvedSymbolForEntityName` in
   * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
   */
  function unlessMadeUp(symbol: RawSymbol | undefined): RawSymbol | undefined {
    if (!symbol || fields.declarations(symbol).length > 0) return symbol;
    const isMadeUp = hasFlag(symbol, SymbolFlags.TypeAlias) || checker.isUnknownSymbol(symbol);
    return isMadeUp ? undefined : symbol;
  }

  /** In `{ a }`, the compiler gives the new property, but the variable is what the name means. */
  function meaningOf(node: Node, symbol: RawSymbol | undefined): RawSymbol | undefined {
    const { parent } = node;
    const isShorthand = syntax.is(parent, "ShorthandPropertyAssignment") && parent.name === node;
    return unlessMadeUp(isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : symbol);
  }

  return {
    namesAt(nodes) {
      const symbols = nodes.length > 0 ? fields.symbolsAt(nodes) : [];
      return nodes.map((node, index) => meaningOf(node, symbols[index]));
    },
    follow: memoize((name: Name) =>
      hasFlag(name, SymbolFlags.Alias)
        ? unlessMadeUp(checker.getAliasedSymbol(rawSymbol(name)))
        : name,
    ),
    followOnce: (name) =>
      hasFlag(name, SymbolFlags.Alias)
        ? unlessMadeUp(checker.getImmediateAliasedSymbol(rawSymbol(name)))
        : undefined,

    typeNamed: (text, scope) => checker.resolveName(text, SymbolFlags.Type, scope),
    valueNamed: (text, scope) => checker.resolveName(text, SymbolFlags.Value, scope),
    namespaceNamed: (text, scope) => checker.resolveName(text, SymbolFlags.Namespace, scope),
    namesInScope: (scope) => [...checker.getSymbolsInScope(scope, anyMeaning)],

    meanings: (name) => ({
      value: hasFlag(name, SymbolFlags.Value),
      type: hasFlag(name, SymbolFlags.Type),
      namespace: hasFlag(name, SymbolFlags.Namespace),
    }),
    exportsOf: memoize((module: Name) => [...checker.getExportsOfModule(rawSymbol(module))]),
    declarations: (name) =>
      fields.declarations(rawSymbol(name)).flatMap((handle) => handle.node() ?? []),
    declaringFiles: (name) => fields.declarations(rawSymbol(name)).map((handle) => handle.file()),
    documentation: (name) => fields.documentation(rawSymbol(name)),
  } satisfies Partial<Checker>;
}

function typeQuestions(backend: Backend) {
  const { checker, fields } = backend;
  const { ObjectFlags, TypeFlags } = backend.enums;
  const typesAt = (nodes: readonly Node[]): Type[] =>
    nodes.length > 0 ? fields.typesAt(nodes) : [];
  const aliasName = (type: Type): Name | undefined => fields.aliasSymbol(rawType(type));
  const shape = memoize((type: Type) => shapeOf(backend, rawType(type)));

  return {
    typeAt: (node) => typesAt([node])[0] as Type,
    typesAt,
    contextualType: (expression) => checker.getContextualType(expression),
    typeOf: (name) => checker.getTypeOfSymbol(rawSymbol(name)),
    narrowedTypeOf: (name, reference) =>
      checker.getTypeOfSymbolAtLocation(rawSymbol(name), reference),
    declaredType: memoize((name: Name): Type => checker.getDeclaredTypeOfSymbol(rawSymbol(name))),
    undefinedType: lazy((): Type => checker.getUndefinedType()),
    resolvedSignature(call) {
      const signature = checker.getResolvedSignature(call);
      return signature && signatureOf(backend, signature);
    },

    shape,
    isError: (type) => isErrorType(rawType(type)),
    isObject: (type) => Boolean(rawType(type).flags & TypeFlags.Object),
    keywordOf(type) {
      const found = rawType(type).flags & TypeFlags.Object ? undefined : shape(type);
      return found?.kind === "keyword" ? found.keyword : undefined;
    },
    aliasName,
    alias: memoize((type: Type) => {
      const name = aliasName(type);
      return name && { name, typeArguments: fields.aliasArguments(rawType(type)) };
    }),
    members: memoize((type: Type) => membersOf(backend, rawType(type))),
    inCallOrder: (overloads) => inCallOrder(backend, overloads),
    propertyType: (type, name) => fields.propertyType(rawType(type), name),
    baseTypes: memoize((declared: Type) => {
      const { objectFlags = 0 } = rawType(declared);
      const canExtend = objectFlags & ObjectFlags.ClassOrInterface;
      return canExtend ? checker.getBaseTypes(rawType(declared)) : [];
    }),
    apparent: (type) => checker.getApparentType(rawType(type)),
    widened: (type) => checker.getWidenedType(rawType(type)),

    isAssignable: (source, target) =>
      source === target || checker.isTypeAssignableTo(rawType(source), rawType(target)),
    isIdentical: (a, b) => a === b || checker.isTypeIdenticalTo?.(rawType(a), rawType(b)),
  } satisfies Partial<Checker>;
}

function textQuestions({ checker, fields, enums }: Backend) {
  const { SymbolFormatFlags, TypeFormatFlags } = enums;
  const plainText = memoize((type: Type) => {
    const text = fields.shortText?.(rawType(type));
    return text !== undefined && isPlainText(text) ? text : undefined;
  });

  const printerWith = memoize((flags: number) =>
    memoize((type: Type) => checker.typeToString(rawType(type), undefined, flags)),
  );

  return {
    plainText,
    typeToString: (type, { openAlias = false } = {}) =>
      printerWith(TypeFormatFlags.NoTruncation | (openAlias ? TypeFormatFlags.InTypeAlias : 0))(
        type,
      ),
    moduleSpecifier(module, scope) {
      const format = SymbolFormatFlags.AllowAnyNodeKind | DO_NOT_INCLUDE_SYMBOL_CHAIN;
      const text = checker.symbolToString(rawSymbol(module), scope, undefined, format);
      return /^["']/.test(text) ? text.slice(1, -1) : undefined;
    },
  } satisfies Partial<Checker>;
}
