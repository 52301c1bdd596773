import type ts from "typescript";
import { DtsrError } from "../../errors.ts";
import { lazy } from "../../memoize.ts";
import type { Keyword, MappedParts, Shape, TupleElement } from "../checker.ts";
import type { Node } from "../syntax.ts";
import type { Backend, RawSymbol, RawType } from "./backend.ts";

const KEYWORDS: [keyof typeof ts.TypeFlags, Keyword][] = [
  ["Any", "any"],
  ["Unknown", "unknown"],
  ["Never", "never"],
  ["Void", "void"],
  ["Undefined", "undefined"],
  ["Null", "null"],
  ["String", "string"],
  ["Number", "number"],
  ["BigInt", "bigint"],
  ["ESSymbol", "symbol"],
  ["NonPrimitive", "object"],
];

/** Whether a type is the `any` that the compiler carries on with after an error. */
export function isErrorType({ intrinsicName }: RawType): boolean {
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

export function shapeOf(backend: Backend, given: RawType): Shape {
  const { checker } = backend;
  const type = hasIntersection(backend, given) ? checker.getReducedType(given) : given;
  if (isErrorType(type)) return { kind: "error" };

  const shape =
    structuredShape(backend, type) ?? primitiveShape(backend, type) ?? genericShape(backend, type);
  if (shape) return shape;

  throw new DtsrError(
    "evaluation",
    `dtsr does not know the kind of the type ${checker.typeToString(type, undefined, 0)}`,
    "This compiler may be newer than dtsr. Update dtsr, or choose another with --typescript.",
  );
}

/** Only an intersection can turn out to be `never`, so only these types need to be reduced. */
function hasIntersection(backend: Backend, type: RawType): boolean {
  const { TypeFlags } = backend.enums;
  if (type.flags & TypeFlags.Intersection) return true;
  if (!(type.flags & TypeFlags.Union)) return false;
  return backend.fields.types(type).some((member) => hasIntersection(backend, member));
}

function structuredShape(backend: Backend, type: RawType): Shape | undefined {
  const { fields } = backend;
  const { TypeFlags, SymbolFlags } = backend.enums;
  if (type.flags & TypeFlags.Object) return objectShape(backend, type);
  if (type.flags & TypeFlags.Intersection)
    return { kind: "intersection", types: fields.types(type) };
  if (!(type.flags & TypeFlags.Union)) return undefined;

  const symbol = type.flags & TypeFlags.EnumLiteral ? fields.symbol(type) : undefined;
  const isWholeEnum = symbol && symbol.flags & SymbolFlags.Enum;
  return {
    kind: "union",
    types: fields.types(type),
    origin: fields.origin(type),
    enum: isWholeEnum ? symbol : undefined,
  };
}

function primitiveShape(backend: Backend, type: RawType): Shape | undefined {
  const { fields } = backend;
  const { TypeFlags } = backend.enums;
  const has = (flags: number): boolean => (type.flags & flags) !== 0;
  const symbol = (): RawSymbol => fields.symbol(type) as RawSymbol;

  const hasValue = has(TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BigIntLiteral);
  if (has(TypeFlags.EnumLike)) {
    const value = hasValue ? (fields.value(type) as string | number) : undefined;
    return { kind: "enum", name: symbol(), value };
  }
  if (hasValue) return { kind: "literal", value: fields.value(type) };
  if (has(TypeFlags.BooleanLiteral)) return { kind: "literal", value: fields.isTrue(type) };

  const keyword = KEYWORDS.find(([flag]) => has(TypeFlags[flag]))?.[1];
  if (keyword) return { kind: "keyword", keyword };

  if (has(TypeFlags.UniqueESSymbol)) {
    return { kind: "uniqueSymbol", name: symbol(), key: type.escapedName as string };
  }
  if (has(TypeFlags.TemplateLiteral)) {
    return { kind: "template", texts: fields.texts(type), types: fields.types(type) };
  }
  if (has(TypeFlags.StringMapping)) {
    return { kind: "stringMapping", name: symbol(), type: fields.operand(type) };
  }
  return undefined;
}

/** The shape of a type parameter, or of a type that waits for one. */
function genericShape(backend: Backend, type: RawType): Shape | undefined {
  const { checker, fields, syntax } = backend;
  const { TypeFlags } = backend.enums;
  const has = (flags: number): boolean => (type.flags & flags) !== 0;

  if (has(TypeFlags.Index)) return { kind: "keyof", type: fields.operand(type) };
  if (has(TypeFlags.IndexedAccess)) return { kind: "indexedAccess", ...fields.access(type) };
  if (has(TypeFlags.Conditional)) {
    const parts = lazy(() => fields.branches(type));
    return { kind: "conditional", ...fields.condition(type), parts };
  }
  if (has(TypeFlags.Substitution)) {
    // The compiler stores `NoInfer<T>` as a `T` that is narrowed to `unknown`.
    // See `getNoInferType` in
    // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
    const { base, constraint } = fields.substitution(type);
    const noInfer = Boolean(constraint.flags & TypeFlags.Unknown);
    return { kind: "substitution", type: base, noInfer };
  }
  if (!has(TypeFlags.TypeParameter)) return undefined;

  const name = fields.symbol(type);
  return {
    kind: "typeParameter",
    name,
    isThis: type.isThisType === true,
    isConst() {
      const declaration = name && fields.declarations(name)[0]?.node();
      return declaration !== undefined && syntax.hasModifier(declaration, "ConstKeyword");
    },
    constraint: lazy(() => checker.getConstraintOfTypeParameter(type)),
    default: lazy(() => checker.getDefaultFromTypeParameter(type)),
  };
}

function objectShape(backend: Backend, type: RawType): Shape {
  const { checker, fields } = backend;
  const { ObjectFlags, SymbolFlags } = backend.enums;
  const flags = type.objectFlags ?? 0;

  const target = flags & ObjectFlags.Reference ? fields.target(type) : undefined;
  if (target && (target.objectFlags ?? 0) & ObjectFlags.Tuple) {
    const elements = tupleElements(backend, type, target);
    return { kind: "tuple", elements, readonly: target.readonly === true };
  }

  const name = fields.symbol(type);
  if (!name) return { kind: "object", name };
  if (target || flags & ObjectFlags.ClassOrInterface) {
    return instanceShape(backend, type, name, target);
  }
  if (flags & ObjectFlags.Mapped && fields.isGenericMapped(type)) {
    return { kind: "mapped", parts: lazy(() => mappedParts(backend, type, name)) };
  }

  // A spread or an instantiation expression can carry the symbol of a class, enum or namespace
  // without being its `typeof`, so the types are compared too.
  const hasStaticSide =
    name.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule);
  const isStatic = hasStaticSide && checker.getTypeOfSymbol(name) === type;
  return { kind: isStatic ? "static" : "object", name };
}

function instanceShape(
  { checker }: Backend,
  type: RawType,
  name: RawSymbol,
  target: RawType | undefined,
): Shape {
  // The arguments can end in one for `this`, which no parameter stands for.
  const count = target?.typeParameters?.length ?? 0;
  const all = count > 0 ? checker.getTypeArguments(type).slice(0, count) : [];

  const [element] = all;
  if (element && /^(Readonly)?Array$/.test(name.name) && checker.isArrayType(type)) {
    return { kind: "array", element, readonly: name.name === "ReadonlyArray" };
  }

  const outerCount = target?.outerTypeParameters?.length ?? 0;
  return {
    kind: "instance",
    name,
    typeArguments: all.slice(outerCount),
    outerArguments: all.slice(0, outerCount),
  };
}

function tupleElements(backend: Backend, type: RawType, target: RawType): TupleElement[] {
  const { checker, fields, syntax } = backend;
  const { ElementFlags } = backend.enums;
  const elementFlags = target.elementFlags ?? [];
  const types = elementFlags.length > 0 ? checker.getTypeArguments(type) : [];
  const labels = fields.labels(target);

  function formOf(flags: number): TupleElement["form"] {
    if (flags & ElementFlags.Optional) return "optional";
    if (flags & ElementFlags.Rest) return "rest";
    return flags & ElementFlags.Variadic ? "variadic" : "required";
  }

  return elementFlags.map((flags, index) => {
    const label = (labels[index] as ts.NamedTupleMember | undefined)?.name;
    return {
      type: types[index] as RawType,
      form: formOf(flags),
      label: syntax.is(label, "Identifier") ? label.text : undefined,
    };
  });
}

function mappedParts(backend: Backend, type: RawType, name: RawSymbol): MappedParts {
  const { fields, syntax } = backend;
  const declaration = fields.declarations(name)[0]?.node() as ts.MappedTypeNode | undefined;
  const keys = declaration?.typeParameter.constraint;
  const signOf = (token: Node | undefined): "+" | "-" | undefined =>
    token && (syntax.is(token, "MinusToken") ? "-" : "+");

  return {
    ...fields.mapped(type),
    readonly: signOf(declaration?.readonlyToken),
    optional: signOf(declaration?.questionToken),
    keepsModifiers: lazy(() => isWrittenOverKeyof(backend, keys)),
    distributes: lazy(() => keys !== undefined && isKeyofTypeParameter(backend, keys)),
  };
}

function isKeyofTypeParameter({ fields, enums: { TypeFlags } }: Backend, keys: Node): boolean {
  const [written] = fields.typesAt([keys]) as [RawType];
  const operand = written.flags & TypeFlags.Index ? fields.operand(written) : undefined;
  const isNarrowed = operand && operand.flags & TypeFlags.Substitution;
  const base = isNarrowed ? fields.substitution(operand).base : operand;
  return Boolean(base && base.flags & TypeFlags.TypeParameter);
}

/** Whether the keys of a mapped type are written as `keyof T`, or as a `K extends keyof T`. */
function isWrittenOverKeyof(backend: Backend, keys: Node | undefined): boolean {
  const { checker, fields, syntax } = backend;
  const { TypeFlags } = backend.enums;
  if (!keys) return false;
  if (syntax.is(keys, "TypeOperator")) return true;

  const [written] = fields.typesAt([keys]) as [RawType];
  const isParameter = written.flags & TypeFlags.TypeParameter;
  const bound = isParameter ? checker.getConstraintOfTypeParameter(written) : written;
  return Boolean(bound && bound.flags & TypeFlags.Index);
}
