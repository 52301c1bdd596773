import type ts from "typescript";
import type { Backend, Enums, Fields, RawChecker, RawSymbol, RawType } from "../common/backend.ts";
import type { Node, Syntax } from "../syntax.ts";
import type { TypeScript } from "./module.ts";

type PartOf = (type: RawType) => RawType;

/** The functions that `exposingInternals` adds to a checker. */
export interface Internals
  extends Pick<RawChecker, "getReducedType" | "isReadonlySymbol" | "isTypeIdenticalTo"> {
  getWriteTypeOfSymbol(symbol: RawSymbol): RawType;
  getLiteralTypeFromProperty(symbol: RawSymbol, kinds: number, evenPrivate: true): RawType;
  isGenericMappedType(type: RawType): boolean;
  getTypeParameterFromMappedType: PartOf;
  getConstraintTypeFromMappedType: PartOf;
  getNameTypeFromMappedType(type: RawType): RawType | undefined;
  getTemplateTypeFromMappedType: PartOf;
  getTrueTypeFromConditionalType: PartOf;
  getFalseTypeFromConditionalType: PartOf;
  aroundBodies<Result>(
    around: (body: ts.Node, check: () => void) => void,
    work: () => Result,
  ): Result;
  getRaised(): ts.Diagnostic[];
  hasEvaluated(node: object): boolean | undefined;
  watchUnknownNames(): ReadonlySet<ts.Node> | undefined;
}

/** The fields of every kind of classic type at once. Each is read only on its own kind. */
interface ClassicType extends RawType {
  symbol?: RawSymbol;
  aliasSymbol?: RawSymbol;
  aliasTypeArguments?: RawType[];
  value: string | number | ts.PseudoBigInt;
  types: RawType[];
  texts: string[];
  origin?: RawType;
  target: RawType;
  type: RawType;
  labeledElementDeclarations?: (Node | undefined)[];
  objectType: RawType;
  indexType: RawType;
  checkType: RawType;
  extendsType: RawType;
  root: { isDistributive: boolean; inferTypeParameters?: RawType[] };
  baseType: RawType;
  constraint: RawType;
}

export function internalsOf(checker: ts.TypeChecker): Internals {
  return (checker as unknown as { internals: Internals }).internals;
}

export function classicBackend(ts: TypeScript, syntax: Syntax, checker: ts.TypeChecker): Backend {
  const internals = internalsOf(checker);
  const fieldsOf = (type: RawType): ClassicType => type as ClassicType;
  const raw = (type: ts.Type): RawType => type as unknown as RawType;
  const classicSymbol = (symbol: RawSymbol): ts.Symbol => symbol as ts.Symbol;

  const fields: Fields = {
    typesAt: (nodes) => nodes.map((node) => raw(checker.getTypeAtLocation(node))),
    symbolsAt: (nodes) =>
      nodes.map((node) => checker.getSymbolAtLocation(node) as RawSymbol | undefined),
    declarations: (symbol) =>
      (classicSymbol(symbol).declarations ?? []).map((node) => ({
        kind: node.kind,
        file: () => node.getSourceFile().fileName,
        node: () => node,
      })),
    parent: (symbol) => (symbol as { parent?: RawSymbol }).parent,
    modifierFlags: (declaration) => ts.getCombinedModifierFlags(declaration as ts.Declaration),
    writeType: internals.getWriteTypeOfSymbol,
    checkFlags: (symbol) => (symbol as { links?: { checkFlags: number } }).links?.checkFlags ?? 0,
    documentation: (symbol) => ({
      text: ts.displayPartsToString(classicSymbol(symbol).getDocumentationComment(checker)),
      tags: classicSymbol(symbol)
        .getJsDocTags(checker)
        .map((tag) => tag.name),
    }),

    symbol: (type) => fieldsOf(type).symbol,
    aliasSymbol: (type) => fieldsOf(type).aliasSymbol,
    aliasArguments: (type) => fieldsOf(type).aliasTypeArguments ?? [],
    value(type) {
      const { value } = fieldsOf(type);
      return typeof value === "object"
        ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`)
        : value;
    },
    isTrue: (type) => type.intrinsicName === "true",
    types: (type) => fieldsOf(type).types,
    texts: (type) => fieldsOf(type).texts,
    origin: (type) => fieldsOf(type).origin,
    target: (type) => fieldsOf(type).target,
    operand: (type) => fieldsOf(type).type,
    labels: (target) => fieldsOf(target).labeledElementDeclarations ?? [],
    access: (type) => ({ object: fieldsOf(type).objectType, index: fieldsOf(type).indexType }),
    condition: (type) => ({ check: fieldsOf(type).checkType, extends: fieldsOf(type).extendsType }),
    branches: (type) => ({
      whenTrue: internals.getTrueTypeFromConditionalType(type),
      whenFalse: internals.getFalseTypeFromConditionalType(type),
      root: fieldsOf(type).root,
      distributive: fieldsOf(type).root.isDistributive,
      inferred: fieldsOf(type).root.inferTypeParameters ?? [],
    }),
    substitution: (type) => ({
      base: fieldsOf(type).baseType,
      constraint: fieldsOf(type).constraint,
    }),

    isGenericMapped: internals.isGenericMappedType,
    mapped: (type) => ({
      parameter: internals.getTypeParameterFromMappedType(type),
      keys: internals.getConstraintTypeFromMappedType(type),
      renamed: internals.getNameTypeFromMappedType(type),
      template: internals.getTemplateTypeFromMappedType(type),
    }),
    indexes: (type) =>
      checker.getIndexInfosOfType(type as unknown as ts.Type).map((info) => ({
        key: raw(info.keyType),
        value: raw(info.type),
        readonly: info.isReadonly,
        declaration: () => info.declaration,
      })),
    properties: (type) =>
      checker.getPropertiesOfType(type as unknown as ts.Type) as unknown as RawSymbol[],
    isNumberKey(_, property) {
      const { NumberLike } = ts.TypeFlags;
      const key = internals.getLiteralTypeFromProperty(property, NumberLike, true);
      return Boolean(key.flags & NumberLike);
    },
    propertyType(type, name) {
      const property = checker.getPropertyOfType(type as unknown as ts.Type, name);
      return property && raw(checker.getTypeOfSymbol(property));
    },

    thisParameter: (signature) => (signature as { thisParameter?: RawSymbol }).thisParameter,
    signatureDeclaration: (signature) => (signature as { declaration?: Node }).declaration,
  };

  // The native compiler takes these arguments in another order.
  const resolveName: RawChecker["resolveName"] = (name, meaning, location) =>
    checker.resolveName(name, location, meaning, false) as RawSymbol | undefined;
  const rawChecker = { ...checker, ...internals, resolveName } as unknown as RawChecker;
  return { syntax, enums: ts as unknown as Enums, checker: rawChecker, fields, prefetch() {} };
}
