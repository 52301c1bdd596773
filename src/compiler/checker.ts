import type { Node } from "./syntax.ts";

/**
 * A type of one program. The same type is the same object, and ids grow in the order in which the
 * compiler first needed the types.
 */
export interface Type {
  readonly id: number;
}

/** A declared name of one program. The same name is the same object. */
export interface Name {
  readonly name: string;
}

/** Questions about a program's types. On the native compiler, most of them cost a round trip. */
export interface Checker {
  /**
   * Where each question is a round trip, asks these in batches, so that they are answered when they
   * come again. Elsewhere it does nothing. The rules for a task of `Program.together` apply.
   */
  prefetch(questions: () => readonly (() => unknown)[]): void;
  /** What each identifier or module specifier means where it stands. An import is not followed. */
  namesAt(nodes: readonly Node[]): (Name | undefined)[];
  /**
   * What an import or a re-export finally means, or undefined if it leads nowhere. Any other name
   * is returned as it is.
   */
  follow(name: Name): Name | undefined;
  /** One step of `follow`. Undefined for a name that is no import or export, or leads nowhere. */
  followOnce(name: Name): Name | undefined;
  /** The type that `text` names in the scope of a node. */
  typeNamed(text: string, scope: Node): Name | undefined;
  /** The variable, function, class, enum or namespace that `text` names in the scope of a node. */
  valueNamed(text: string, scope: Node): Name | undefined;
  /** What `text` names before a dot in a type, in the scope of a node. */
  namespaceNamed(text: string, scope: Node): Name | undefined;
  /** The types, values and namespaces in scope at a node. */
  namesInScope(scope: Node): Name[];
  /** What a name stands for. It can be several of these. Follow an import first. */
  meanings(name: Name): { value: boolean; type: boolean; namespace: boolean };
  exportsOf(module: Name): Name[];
  declarations(name: Name): Node[];
  /** The files that declare a name. Cheaper than `declarations`, which fetches their trees. */
  declaringFiles(name: Name): string[];
  documentation(name: Name): { text: string; tags: string[] };

  /** The type of an expression, of a type node, or of a declaration's name. */
  typeAt(node: Node): Type;
  /** `typeAt` for many nodes in one round trip. */
  typesAt(nodes: readonly Node[]): Type[];
  /** The type that the surroundings of an expression expect of it. */
  contextualType(expression: Node): Type | undefined;
  /** The type of a variable, function, property or parameter. */
  typeOf(name: Name): Type;
  /** The type of a variable or property as narrowed at `reference`, an identifier that means it. */
  narrowedTypeOf(name: Name, reference: Node): Type;
  /** The type that an alias, interface, class or enum declares. */
  declaredType(name: Name): Type;
  /**
   * `undefined` as it is written. What stands for "missing" under exactOptionalPropertyTypes is
   * another type with the same shape.
   */
  undefinedType(): Type;
  /** The signature that a call, `new`, decorator or JSX element resolves to. */
  resolvedSignature(call: Node): Signature | undefined;

  /** Throws a `DtsrError` for a kind of type that dtsr does not know. */
  shape(type: Type): Shape;
  /** Whether the type's shape is `error`. Never a round trip. */
  isError(type: Type): boolean;
  /** Whether it is some kind of object, function or list. Never a round trip. */
  isObject(type: Type): boolean;
  /** The keyword that a type is, if any. Unlike `shape`, it asks nothing about an object. */
  keywordOf(type: Type): Keyword | undefined;
  /** The alias that the compiler would print for the type. */
  alias(type: Type): { name: Name; typeArguments: readonly Type[] } | undefined;
  /** The name of `alias`, which spares asking for its arguments. */
  aliasName(type: Type): Name | undefined;
  /** What an object or an intersection has. For a union, what all its members have. */
  members(type: Type): Members;
  /**
   * Overloads in the order in which a call tries them. `members` gives them as they are declared,
   * which is the order that `infer` and the identity relation go by.
   */
  inCallOrder(overloads: readonly Signature[]): readonly Signature[];
  /** The type of one property, with `undefined` if it is optional. One round trip. */
  propertyType(type: Type, name: string): Type | undefined;
  /** What a class or an interface extends, given its `declaredType`. */
  baseTypes(declared: Type): readonly Type[];
  /** The object type behind a primitive or a type parameter: `String` for `"a"`. */
  apparent(type: Type): Type;
  /** The type that a variable gets from an object literal of this type. Other types stay. */
  widened(type: Type): Type;

  isAssignable(source: Type, target: Type): boolean;
  /** The compiler's identity relation. Undefined where `Compiler.offersIdentity` is false. */
  isIdentical(a: Type, b: Type): boolean | undefined;
  /**
   * A short cut for comparing small objects: the type's text, if that has no names and so says all
   * about it. The classic compiler never gives one, since it has no round trips to save.
   */
  plainText(type: Type): string | undefined;

  /** The compiler's own printing, which drops parts of large types. `printType` does not. */
  typeToString(type: Type, options?: { openAlias?: boolean }): string;
  /** How an import at `scope` names a module: `./a`, `hono/types` or `node:fs`. */
  moduleSpecifier(module: Name, scope: Node): string | undefined;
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

/**
 * What a type is, one level deep. An intersection that cannot exist is `never`, and `boolean` is a
 * union. The last four kinds exist only while they wait for a type parameter.
 */
export type Shape =
  /** What the compiler carries on with after an error. It behaves as `any`. */
  | { kind: "error" }
  | { kind: "keyword"; keyword: Keyword }
  | { kind: "literal"; value: string | number | bigint | boolean }
  /** One member of an enum, or an enum that is no union. */
  | { kind: "enum"; name: Name; value: string | number | undefined }
  /** `key` is the `Property.key` of the properties that have this symbol as their key. */
  | { kind: "uniqueSymbol"; name: Name; key: string }
  /** `origin` is the union as it was written, such as `keyof T`. `enum` is set for a whole enum. */
  | { kind: "union"; types: readonly Type[]; origin: Type | undefined; enum: Name | undefined }
  | { kind: "intersection"; types: readonly Type[] }
  | { kind: "array"; element: Type; readonly: boolean }
  | { kind: "tuple"; elements: readonly TupleElement[]; readonly: boolean }
  /** An instance of an interface or a class. */
  | {
      kind: "instance";
      name: Name;
      typeArguments: readonly Type[];
      /** The type arguments of the generic functions around its declaration. */
      outerArguments: readonly Type[];
    }
  /** `typeof` a class, an enum or a namespace. */
  | { kind: "static"; name: Name }
  /** An object literal, a function, or a mapped type with known keys. `name` declared it. */
  | { kind: "object"; name: Name | undefined }
  | { kind: "template"; texts: readonly string[]; types: readonly Type[] }
  /** `Uppercase<T>`, `Lowercase<T>`, `Capitalize<T>` or `Uncapitalize<T>`. */
  | { kind: "stringMapping"; name: Name; type: Type }
  /** `NoInfer<T>`, or a `T` that the condition around it has narrowed. */
  | { kind: "substitution"; type: Type; noInfer: boolean }
  | {
      kind: "typeParameter";
      name: Name | undefined;
      isThis: boolean;
      isConst(): boolean;
      constraint(): Type | undefined;
      default(): Type | undefined;
    }
  | { kind: "keyof"; type: Type }
  | { kind: "indexedAccess"; object: Type; index: Type }
  | { kind: "conditional"; check: Type; extends: Type; parts(): ConditionalParts }
  | { kind: "mapped"; parts(): MappedParts };

export interface TupleElement {
  /**
   * For `rest`, the type of one element. For `variadic`, the generic array. For `optional`, it
   * includes `undefined` under strictNullChecks.
   */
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
  /** The type after `as`. */
  renamed: Type | undefined;
  template: Type;
  /** `-` removes the modifier, and `+` adds it. */
  readonly: "+" | "-" | undefined;
  optional: "+" | "-" | undefined;
  /** Whether keys keep the modifiers of the type they come from, as in `Pick` but not `Record`. */
  keepsModifiers(): boolean;
  /** Whether it maps each member of a union apart, as `Partial` does and `Pick` does not. */
  distributes(): boolean;
}

export interface Members {
  properties: readonly Property[];
  calls: readonly Signature[];
  constructs: readonly Signature[];
  indexes: readonly IndexSignature[];
}

export interface IndexSignature {
  key: Type;
  value: Type;
  readonly: boolean;
  /** The name in the brackets. */
  parameter: string;
}

export type Visibility = "public" | "protected" | "private";

export interface Property {
  /** For a `text` key, `name.name` is that text. */
  name: Name;
  /** The compiler's internal spelling of the key, which is unique for each unique symbol. */
  key: string;
  keyKind: "text" | "symbol" | "private";
  optional: boolean;
  method: boolean;
  accessor: boolean;
  /** The key as it is written: `a`, `"a b"`, `0`, `"0"`, `[-1]` or `[Symbol.iterator]`. */
  printedKey(): string;
  readonly(): boolean;
  visibility(): Visibility;
  /** Without the `undefined` that only stands for "missing" under exactOptionalPropertyTypes. */
  type(): Type;
  /** What a setter takes, where that is not `type`. */
  writeType(): Type | undefined;
  /** Who may assign to it. A setter can be hidden further than its getter. */
  writeVisibility(): Visibility;
}

export interface Signature {
  abstract: boolean;
  /**
   * A parameter's type is written as a literal, so a call tries this overload before the others.
   */
  specialized: boolean;
  /** As its declaration states it, which matters for a constructor. */
  visibility(): Visibility;
  typeParameters(): readonly Type[];
  /** For the signature that a generic call resolved to, the arguments given or inferred. */
  typeArguments(): readonly Type[];
  thisType(): Type | undefined;
  parameters(): readonly Parameter[];
  returnType(): Type;
  predicate(): Predicate | undefined;
  /** For the signature that a call resolved to, this is the overload that was chosen. */
  declaration(): Node | undefined;
}

/** A return type such as `value is string` or `asserts this`. */
export interface Predicate {
  asserts: boolean;
  /** The parameter's position, or undefined for `this`. */
  index: number | undefined;
  type: Type | undefined;
}

export interface Parameter {
  name: string;
  /** For a rest parameter, the whole array or tuple. A default value adds no `undefined`. */
  type: Type;
  /** A call can leave it out. */
  optional: boolean;
  /** Its own declaration says that it is optional. In JavaScript, that does not always decide. */
  declaredOptional: boolean;
  rest: boolean;
  hasDefault: boolean;
  declaration: Node | undefined;
}
