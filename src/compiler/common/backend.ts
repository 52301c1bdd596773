import type ts from "typescript";
import type { Checker, ConditionalParts, MappedParts, Type } from "../checker.ts";
import type { Node, Syntax } from "../syntax.ts";

/** What the classic and the native compiler each supply, so that `Checker` is written once. */
export interface Backend {
  syntax: Syntax;
  enums: Enums;
  checker: RawChecker;
  fields: Fields;
  prefetch: Checker["prefetch"];
}

/** Members have the same names on every version, and different numbers. */
export type Enums = Pick<
  typeof ts,
  | "TypeFlags"
  | "ObjectFlags"
  | "SymbolFlags"
  | "ElementFlags"
  | "ModifierFlags"
  | "TypeFormatFlags"
  | "SymbolFormatFlags"
> & {
  CheckFlags: { OptionalParameter: number };
  SignatureFlags: Record<
    "HasRestParameter" | "HasLiteralTypes" | "Abstract" | "IsUntypedSignatureInJSFile",
    number
  >;
};

/** A type with the plain fields that both compilers have. Each is set on its own kinds only. */
export interface RawType extends Type {
  flags: number;
  objectFlags?: number;
  intrinsicName?: string;
  escapedName?: string;
  isThisType?: boolean;
  elementFlags?: readonly number[];
  readonly?: boolean;
  typeParameters?: readonly unknown[];
  outerTypeParameters?: readonly unknown[];
}

export interface RawSymbol {
  name: string;
  escapedName: string;
  flags: number;
}

export interface RawSignature {
  flags: number;
  getTypeParameters(): readonly RawType[] | undefined;
  getParameters(): readonly RawSymbol[];
}

/** The methods that both checkers have under one name. */
export interface RawChecker {
  getAliasedSymbol(symbol: RawSymbol): RawSymbol;
  getImmediateAliasedSymbol(symbol: RawSymbol): RawSymbol | undefined;
  getShorthandAssignmentValueSymbol(shorthand: Node): RawSymbol | undefined;
  getSymbolOfDeclaration(declaration: Node): RawSymbol | undefined;
  isUnknownSymbol(symbol: RawSymbol): boolean;
  resolveName(name: string, meaning: number, location: Node): RawSymbol | undefined;
  getSymbolsInScope(location: Node, meaning: number): readonly RawSymbol[];
  getExportsOfModule(symbol: RawSymbol): readonly RawSymbol[];
  getTypeOfSymbol(symbol: RawSymbol): RawType;
  getNonMissingTypeOfSymbol(symbol: RawSymbol): RawType;
  getDeclaredTypeOfSymbol(symbol: RawSymbol): RawType;
  isReadonlySymbol(symbol: RawSymbol): boolean;
  isOptionalParameter(declaration: Node): boolean;
  symbolToString(symbol: RawSymbol, scope?: Node, meaning?: number, flags?: number): string;
  getTypeOfSymbolAtLocation(symbol: RawSymbol, location: Node): RawType;
  getUndefinedType(): RawType;
  getContextualType(expression: Node): RawType | undefined;
  getBaseTypes(type: RawType): readonly RawType[];
  getWidenedType(type: RawType): RawType;
  getTypeArgumentsForResolvedSignature(signature: RawSignature): readonly RawType[] | undefined;
  getReducedType(type: RawType): RawType;
  getApparentType(type: RawType): RawType;
  getTypeArguments(type: RawType): readonly RawType[];
  getSignaturesOfType(type: RawType, kind: 0 | 1): readonly RawSignature[];
  getConstraintOfTypeParameter(type: RawType): RawType | undefined;
  getDefaultFromTypeParameter(type: RawType): RawType | undefined;
  getResolvedSignature(call: Node): RawSignature | undefined;
  getReturnTypeOfSignature(signature: RawSignature): RawType;
  getTypePredicateOfSignature(
    signature: RawSignature,
  ):
    | { kind: 0 | 1 | 2 | 3; parameterIndex: number | undefined; type: RawType | undefined }
    | undefined;
  isArrayType(type: RawType): boolean;
  isTypeAssignableTo(source: RawType, target: RawType): boolean;
  isTypeIdenticalTo?(a: RawType, b: RawType): boolean;
  typeToString(type: RawType, scope: undefined, flags: number): string;
}

/** A declaration whose tree is fetched only when `node` is called. */
export interface DeclarationHandle {
  kind: number;
  file(): string;
  node(): Node | undefined;
}

/** What the two offer in different ways: mostly as a field on classic, and a request on native. */
export interface Fields {
  typesAt(nodes: readonly Node[]): RawType[];
  symbolsAt(nodes: readonly Node[]): (RawSymbol | undefined)[];
  declarations(symbol: RawSymbol): DeclarationHandle[];
  /** The class, module or other container that declares a symbol. */
  parent(symbol: RawSymbol): RawSymbol | undefined;
  /** The modifiers of a declaration. In JavaScript, those include tags such as `@private`. */
  modifierFlags(declaration: Node): number;
  writeType(accessor: RawSymbol): RawType | undefined;
  checkFlags(symbol: RawSymbol): number;
  documentation(symbol: RawSymbol): { text: string; tags: string[] };
  symbol(type: RawType): RawSymbol | undefined;
  aliasSymbol(type: RawType): RawSymbol | undefined;
  aliasArguments(type: RawType): readonly RawType[];
  /** The value of a string, number or bigint literal. */
  value(type: RawType): string | number | bigint;
  isTrue(type: RawType): boolean;
  /** The members of a union or an intersection, or the placeholders of a template. */
  types(type: RawType): readonly RawType[];
  /** The texts around the placeholders of a template. */
  texts(type: RawType): readonly string[];
  origin(type: RawType): RawType | undefined;
  /** The generic type of a reference. */
  target(type: RawType): RawType;
  /** The `T` of `keyof T` or `Uppercase<T>`. */
  operand(type: RawType): RawType;
  labels(tupleTarget: RawType): readonly (Node | undefined)[];
  access(type: RawType): { object: RawType; index: RawType };
  condition(type: RawType): { check: RawType; extends: RawType };
  branches(type: RawType): ConditionalParts;
  substitution(type: RawType): { base: RawType; constraint: RawType };
  /** Whether a mapped type's keys still wait for a type parameter. */
  isGenericMapped(type: RawType): boolean;
  mapped(type: RawType): Pick<MappedParts, "parameter" | "keys" | "renamed" | "template">;
  indexes(
    type: RawType,
  ): { key: RawType; value: RawType; readonly: boolean; declaration(): Node | undefined }[];
  properties(type: RawType): readonly RawSymbol[];
  /** For a property whose name spells a number, whether `keyof` its owner gives that number. */
  isNumberKey(owner: RawType, property: RawSymbol): boolean;
  propertyType(type: RawType, name: string): RawType | undefined;
  /** The text of a literal object or a tuple, cut short. Only where that saves round trips. */
  shortText?(type: RawType): string | undefined;
  thisParameter(signature: RawSignature): RawSymbol | undefined;
  signatureDeclaration(signature: RawSignature): Node | undefined;
}
