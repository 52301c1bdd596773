import type ts from "typescript";
import type { Node } from "./syntax.ts";

/** A type of one program. The same type is the same object; ids grow in the order that types were first needed. */
export interface Type {
  readonly id: number;
}

/** A declared name of one program. The same name is the same object. */
export interface Name {
  readonly name: string;
}

/** Questions about a program's types. On the native side each is a round trip, so answers are kept. */
export interface Checker {
  /** The type of an expression, of a type node, or of a declaration's name. */
  typeAt(node: Node): Type;
  /** `typeAt` for many nodes in one round trip. */
  typesAt(nodes: readonly Node[]): Type[];
  /** What each identifier or module specifier means where it stands; an import is not followed. */
  namesAt(nodes: readonly Node[]): (Name | undefined)[];
  /** What an import or re-export finally means; undefined if it leads nowhere. Other names are returned as they are. */
  follow(name: Name): Name | undefined;
  /** One step of `follow`; undefined for a name that is no import or export, or leads nowhere. */
  followOnce(name: Name): Name | undefined;
  /** The type that `text` names in the scope of a node. */
  typeNamed(text: string, scope: Node): Name | undefined;
  /** The variable, function, class, enum or namespace that `text` names in the scope of a node. */
  valueNamed(text: string, scope: Node): Name | undefined;
  /** The types, values and namespaces in scope at a node. */
  namesInScope(scope: Node): Name[];
  /** Whether a name stands for a value, for a type, or for both. Follow an import first. */
  meanings(name: Name): { value: boolean; type: boolean };
  exportsOf(module: Name): Name[];
  declarations(name: Name): Node[];
  /** The files that declare a name. Cheaper than `declarations`, which fetches their trees. */
  declaringFiles(name: Name): string[];
  /** The type of a variable, function, property or parameter. */
  typeOf(name: Name): Type;
  /** The type of a variable or property as narrowed at `reference`, an identifier that means it. */
  narrowedTypeOf(name: Name, reference: Node): Type;
  /** The type that the surroundings of an expression expect of it. */
  contextualType(expression: Node): Type | undefined;
  /** The type that an alias, interface, class or enum declares. */
  declaredType(name: Name): Type;
  documentation(name: Name): { text: string; tags: string[] };

  /** Throws a `DtsrError` for a kind of type that dtsr does not know. */
  shape(type: Type): Shape;
  /** Whether the type's shape is `error`. Never a round trip. */
  isError(type: Type): boolean;
  /** The alias that the compiler would print for the type. */
  alias(type: Type): { name: Name; typeArguments: readonly Type[] } | undefined;
  /** What an object or an intersection has; for a union, what all its members have. */
  members(type: Type): Members;
  /** The object type behind a primitive or a type parameter: `String` for `"a"`. */
  apparent(type: Type): Type;
  /** What a class or interface extends. Takes its `declaredType`; for an instance there are none. */
  baseTypes(declared: Type): readonly Type[];
  /** The type that a variable gets from an object literal of this type. Most types are their own. */
  widened(type: Type): Type;
  /** The signature that a call, `new`, decorator or JSX element resolves to. */
  resolvedSignature(call: Node): Signature | undefined;
  isAssignable(source: Type, target: Type): boolean;
  /** The compiler's identity relation. Native cannot tell unless the two are one object: undefined. */
  isIdentical(a: Type, b: Type): boolean | undefined;
  /** The compiler's own printing with NoTruncation, which still elides. Use `printType`, which does not. */
  typeToString(type: Type, options?: PrintOptions): string;
  /**
   * A name as code at `scope` has to write it: `User` or `api.User`. A name that is not in scope
   * is returned as declared; `typeToString` with `UseFullyQualifiedType` writes an import for it.
   */
  nameToString(name: Name, scope: Node, meaning: "type" | "value"): string;
}

export interface PrintOptions {
  /** Prints what the type's own alias stands for. */
  openAlias?: boolean;
  /** Qualifies names as code at this node has to write them. */
  scope?: Node;
  /** More of the compiler's format flags, by name. */
  flags?: readonly (keyof typeof ts.TypeFormatFlags)[];
}

export type Keyword =
  | "any"
  | "unknown"
  | "never"
  | "void"
  | "undefined"
  | "null"
  | "string"
  | "number"
  | "bigint"
  | "symbol"
  | "object";

/** What a type is, one level deep. An intersection that cannot exist is `never`; `boolean` is a union. */
export type Shape =
  /** What the compiler carries on with after an error. It behaves as `any`. */
  | { kind: "error" }
  | { kind: "keyword"; keyword: Keyword }
  | { kind: "literal"; value: string | number | bigint | boolean }
  /** One member of an enum, or an enum that is no union. */
  | { kind: "enum"; name: Name; value: string | number | undefined }
  | { kind: "uniqueSymbol"; name: Name }
  /** `origin` is the union as it was written (`keyof T`, `Named | 1`); `enum` is set if it is a whole enum. */
  | { kind: "union"; types: readonly Type[]; origin: Type | undefined; enum: Name | undefined }
  | { kind: "intersection"; types: readonly Type[] }
  | { kind: "array"; element: Type; readonly: boolean }
  | { kind: "tuple"; elements: readonly TupleElement[]; readonly: boolean }
  /** An instance of an interface or a class. `outerArguments` are those of the generic functions around it. */
  | {
      kind: "instance";
      name: Name;
      typeArguments: readonly Type[];
      outerArguments: readonly Type[];
    }
  /** `typeof` a class, an enum or a namespace. */
  | { kind: "static"; name: Name }
  /** An object literal, a function, or a mapped type whose keys are known. `name` is what declared it. */
  | { kind: "object"; name: Name | undefined }
  | { kind: "template"; texts: readonly string[]; types: readonly Type[] }
  /** `Uppercase<T>` and its kin. */
  | { kind: "stringMapping"; name: Name; type: Type }
  /** `NoInfer<T>`, or a `T` narrowed by the condition around it. */
  | { kind: "substitution"; type: Type; noInfer: boolean }
  | {
      kind: "typeParameter";
      name: Name | undefined;
      isThis: boolean;
      isConst(): boolean;
      constraint(): Type | undefined;
      default(): Type | undefined;
    }
  // The rest wait for a type parameter.
  | { kind: "keyof"; type: Type }
  | { kind: "indexedAccess"; object: Type; index: Type }
  | { kind: "conditional"; check: Type; extends: Type; parts(): ConditionalParts }
  | { kind: "mapped"; parts(): MappedParts };

export interface TupleElement {
  /** For `rest`, the type of one element; for `variadic`, the generic array. An `optional` one may hold undefined. */
  type: Type;
  form: "required" | "optional" | "rest" | "variadic";
  label: string | undefined;
}

export interface ConditionalParts {
  /** One object for all the types that were instantiated from one written condition. */
  root: object;
  whenTrue: Type;
  whenFalse: Type;
  distributive: boolean;
  /** The type parameters that `infer` declares. */
  inferred: readonly Type[];
}

export interface MappedParts {
  parameter: Type;
  keys: Type;
  renamed: Type | undefined;
  template: Type;
  /** `-` removes the modifier, `+` adds it. */
  readonly: "+" | "-" | undefined;
  optional: "+" | "-" | undefined;
  /** Whether properties keep the modifiers that they have in `T`: true for `Pick`, not for `Record`. */
  keepsModifiers(): boolean;
}

export interface Members {
  properties: readonly Property[];
  calls: readonly Signature[];
  constructs: readonly Signature[];
  indexes: readonly { key: Type; value: Type; readonly: boolean; parameter: string }[];
}

export interface Property {
  /** `name.name` is the key's text; for a symbol or `#private` key it is the compiler's own unique spelling. */
  name: Name;
  keyKind: "text" | "symbol" | "private";
  optional: boolean;
  method: boolean;
  accessor: boolean;
  /** The key as the compiler prints it: `a`, `"a b"`, `0`, `[Symbol.iterator]`. */
  printedKey(): string;
  readonly(): boolean;
  visibility(): "public" | "protected" | "private";
  /** Without the undefined that only stands for "missing" under exactOptionalPropertyTypes. */
  type(): Type;
  /** What a setter takes, where that is not `type`. */
  writeType(): Type | undefined;
}

export interface Signature {
  abstract: boolean;
  typeParameters(): readonly Type[];
  /** For the signature that a generic call resolved to: the arguments given or inferred. */
  typeArguments(): readonly Type[];
  thisType(): Type | undefined;
  parameters(): readonly Parameter[];
  returnType(): Type;
  /** `index` is the parameter's position, or undefined for `this`. */
  predicate(): { asserts: boolean; index: number | undefined; type: Type | undefined } | undefined;
  /** For the signature that a call resolved to, this is the overload that was chosen. */
  declaration(): Node | undefined;
}

export interface Parameter {
  name: string;
  /** For a rest parameter, the whole array or tuple. */
  type: Type;
  optional: boolean;
  rest: boolean;
}
