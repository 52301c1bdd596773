import { memoize } from "../../memoize.ts";
import type { Checker, Name, Type } from "../checker.ts";
import type { Node } from "../syntax.ts";
import type { Backend, RawSymbol, RawType } from "./backend.ts";
import { membersOf, signatureOf } from "./members.ts";
import { isErrorType, shapeOf } from "./shape.ts";

const raw = (type: Type): RawType => type as RawType;
const symbolOf = (name: Name): RawSymbol => name as RawSymbol;

export function createChecker(backend: Backend): Checker {
  const { checker, fields } = backend;
  const { ObjectFlags, SymbolFlags, SymbolFormatFlags, TypeFormatFlags } = backend.enums;
  const isAlias = (name: Name): boolean => Boolean(symbolOf(name).flags & SymbolFlags.Alias);
  // For a type name that resolves to nothing, the compiler makes up an alias without a declaration.
  const real = (symbol: RawSymbol | undefined): RawSymbol | undefined =>
    symbol &&
    (fields.declarations(symbol).length > 0 ||
      !(symbol.flags & SymbolFlags.TypeAlias || checker.isUnknownSymbol(symbol)))
      ? symbol
      : undefined;
  const typesAt = (nodes: readonly Node[]): Type[] =>
    nodes.length > 0 ? fields.typesAt(nodes) : [];
  const everything =
    SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

  return {
    typeAt: (node) => typesAt([node])[0] as Type,
    typesAt,
    namesAt: (nodes) =>
      (nodes.length > 0 ? fields.symbolsAt(nodes) : []).map((symbol, index) => {
        const parent = nodes[index]?.parent;
        const isShorthand =
          backend.syntax.is(parent, "ShorthandPropertyAssignment") && parent.name === nodes[index];
        return real(isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : symbol);
      }),
    follow: memoize((name) =>
      isAlias(name) ? real(checker.getAliasedSymbol(symbolOf(name))) : name,
    ),
    followOnce: (name) =>
      isAlias(name) ? real(checker.getImmediateAliasedSymbol(symbolOf(name))) : undefined,
    typeNamed: (text, scope) => checker.resolveName(text, SymbolFlags.Type, scope),
    valueNamed: (text, scope) => checker.resolveName(text, SymbolFlags.Value, scope),
    namesInScope: (scope) => [...checker.getSymbolsInScope(scope, everything)],
    meanings: (name) => ({
      value: Boolean(symbolOf(name).flags & SymbolFlags.Value),
      type: Boolean(symbolOf(name).flags & SymbolFlags.Type),
    }),
    exportsOf: memoize((module) => [...checker.getExportsOfModule(symbolOf(module))]),
    declarations: (name) =>
      fields.declarations(symbolOf(name)).flatMap((handle) => handle.node() ?? []),
    declaringFiles: (name) => fields.declarations(symbolOf(name)).map((handle) => handle.file()),
    typeOf: (name) => checker.getTypeOfSymbol(symbolOf(name)),
    narrowedTypeOf: (name, reference) =>
      checker.getTypeOfSymbolAtLocation(symbolOf(name), reference),
    contextualType: (expression) => checker.getContextualType(expression),
    declaredType: (name) => checker.getDeclaredTypeOfSymbol(symbolOf(name)),
    documentation: (name) => fields.documentation(symbolOf(name)),

    shape: memoize((type) => shapeOf(backend, raw(type))),
    isError: (type) => isErrorType(raw(type)),
    alias: memoize((type) => {
      const name = fields.aliasSymbol(raw(type));
      return name && { name, typeArguments: fields.aliasArguments(raw(type)) };
    }),
    members: memoize((type) => membersOf(backend, raw(type))),
    apparent: (type) => checker.getApparentType(raw(type)),
    baseTypes: memoize((declared) =>
      (raw(declared).objectFlags ?? 0) & ObjectFlags.ClassOrInterface
        ? checker.getBaseTypes(raw(declared))
        : [],
    ),
    widened: (type) => checker.getWidenedType(raw(type)),
    resolvedSignature(call) {
      const signature = checker.getResolvedSignature(call);
      return signature && signatureOf(backend, signature);
    },
    isAssignable: (source, target) =>
      source === target || checker.isTypeAssignableTo(raw(source), raw(target)),
    isIdentical: (a, b) => a === b || checker.isTypeIdenticalTo?.(raw(a), raw(b)),
    typeToString(type, { openAlias = false, scope, flags = [] } = {}) {
      const base = TypeFormatFlags.NoTruncation | (openAlias ? TypeFormatFlags.InTypeAlias : 0);
      const all = flags.reduce((sum, flag) => sum | TypeFormatFlags[flag], base);
      return checker.typeToString(raw(type), scope, all);
    },
    nameToString: (name, scope, meaning) =>
      checker.symbolToString(
        symbolOf(name),
        scope,
        meaning === "type" ? SymbolFlags.Type : SymbolFlags.Value,
        SymbolFormatFlags.AllowAnyNodeKind,
      ),
  };
}
