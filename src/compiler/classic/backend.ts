import type ts from "typescript";
import type { Backend, Enums, Fields, RawChecker, RawSymbol, RawType } from "../common/backend.ts";
import type { Node, Syntax } from "../syntax.ts";
import type { TypeScript } from "./module.ts";

type Step = (type: RawType) => RawType;

/** What `loadTypeScript` adds to a checker. */
export interface Internals
  extends Pick<RawChecker, "getReducedType" | "isReadonlySymbol" | "isTypeIdenticalTo"> {
  getWriteTypeOfSymbol(symbol: RawSymbol): RawType;
  isGenericMappedType(type: RawType): boolean;
  getTypeParameterFromMappedType: Step;
  getConstraintTypeFromMappedType: Step;
  getNameTypeFromMappedType(type: RawType): RawType | undefined;
  getTemplateTypeFromMappedType: Step;
  getTrueTypeFromConditionalType: Step;
  getFalseTypeFromConditionalType: Step;
  getRaised(): ts.Diagnostic[];
}

/** The fields of every kind of classic type at once; each is read only on its own kind. */
interface Fielded extends RawType {
  symbol?: RawSymbol;
  aliasSymbol?: RawSymbol;
  aliasTypeArguments?: RawType[];
  value: string | number | ts.PseudoBigInt;
  types: RawType[];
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
  const of = (type: RawType): Fielded => type as Fielded;
  const raw = (type: ts.Type): RawType => type as unknown as RawType;
  const classic = (symbol: RawSymbol): ts.Symbol => symbol as ts.Symbol;
  const fields: Fields = {
    typesAt: (nodes) => nodes.map((node) => raw(checker.getTypeAtLocation(node))),
    symbolsAt: (nodes) =>
      nodes.map((node) => checker.getSymbolAtLocation(node) as RawSymbol | undefined),
    declarations: (symbol) =>
      (classic(symbol).declarations ?? []).map((node) => ({
        kind: node.kind,
        file: () => node.getSourceFile().fileName,
        node: () => node,
      })),
    writeType: internals.getWriteTypeOfSymbol,
    checkFlags: (symbol) => (symbol as { links?: { checkFlags: number } }).links?.checkFlags ?? 0,
    documentation: (symbol) => ({
      text: ts.displayPartsToString(classic(symbol).getDocumentationComment(checker)),
      tags: classic(symbol)
        .getJsDocTags(checker)
        .map((tag) => tag.name),
    }),
    symbol: (type) => of(type).symbol,
    aliasSymbol: (type) => of(type).aliasSymbol,
    aliasArguments: (type) => of(type).aliasTypeArguments ?? [],
    value(type) {
      const { value } = of(type);
      return typeof value === "object"
        ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`)
        : value;
    },
    isTrue: (type) => type.intrinsicName === "true",
    types: (type) => of(type).types,
    origin: (type) => of(type).origin,
    target: (type) => of(type).target,
    operand: (type) => of(type).type,
    labels: (target) => of(target).labeledElementDeclarations ?? [],
    access: (type) => ({ object: of(type).objectType, index: of(type).indexType }),
    condition: (type) => ({ check: of(type).checkType, extends: of(type).extendsType }),
    branches: (type) => ({
      whenTrue: internals.getTrueTypeFromConditionalType(type),
      whenFalse: internals.getFalseTypeFromConditionalType(type),
      root: of(type).root,
      distributive: of(type).root.isDistributive,
      inferred: of(type).root.inferTypeParameters ?? [],
    }),
    substitution: (type) => ({ base: of(type).baseType, constraint: of(type).constraint }),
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
    propertyType(type, name) {
      const property = checker.getPropertyOfType(type as unknown as ts.Type, name);
      return property && raw(checker.getTypeOfSymbol(property));
    },
    thisParameter: (signature) => (signature as { thisParameter?: RawSymbol }).thisParameter,
    signatureDeclaration: (signature) => (signature as { declaration?: Node }).declaration,
  };
  const resolveName: RawChecker["resolveName"] = (name, meaning, location) =>
    checker.resolveName(name, location, meaning, false) as RawSymbol | undefined;
  const whole = { ...checker, ...internals, resolveName } as unknown as RawChecker;
  return { syntax, enums: ts as unknown as Enums, checker: whole, fields };
}
