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

export function isErrorType({ intrinsicName }: RawType): boolean {
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

export function shapeOf(backend: Backend, given: RawType): Shape {
  const { checker, fields } = backend;
  const { TypeFlags, SymbolFlags } = backend.enums;
  const reducible = (type: RawType): boolean =>
    Boolean(type.flags & TypeFlags.Intersection) ||
    Boolean(type.flags & TypeFlags.Union && fields.types(type).some(reducible));
  const type = reducible(given) ? checker.getReducedType(given) : given;
  const has = (flags: number): boolean => (type.flags & flags) !== 0;
  const symbol = (): RawSymbol => fields.symbol(type) as RawSymbol;

  if (isErrorType(type)) return { kind: "error" };
  if (has(TypeFlags.Union)) {
    const whole = has(TypeFlags.EnumLiteral) ? symbol() : undefined;
    const isEnum = whole && whole.flags & SymbolFlags.Enum;
    return {
      kind: "union",
      types: fields.types(type),
      origin: fields.origin(type),
      enum: isEnum ? whole : undefined,
    };
  }
  const valued = has(TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BigIntLiteral);
  if (has(TypeFlags.EnumLike)) {
    return {
      kind: "enum",
      name: symbol(),
      value: valued ? (fields.value(type) as string | number) : undefined,
    };
  }
  if (valued) return { kind: "literal", value: fields.value(type) };
  if (has(TypeFlags.BooleanLiteral)) return { kind: "literal", value: fields.isTrue(type) };
  if (has(TypeFlags.Object)) return objectShape(backend, type);
  if (has(TypeFlags.Intersection)) return { kind: "intersection", types: fields.types(type) };
  const keyword = KEYWORDS.find(([flag]) => has(TypeFlags[flag]));
  if (keyword) return { kind: "keyword", keyword: keyword[1] };
  if (has(TypeFlags.UniqueESSymbol))
    return { kind: "uniqueSymbol", name: symbol(), key: type.escapedName as string };
  if (has(TypeFlags.TemplateLiteral))
    return { kind: "template", texts: type.texts ?? [], types: fields.types(type) };
  if (has(TypeFlags.StringMapping))
    return { kind: "stringMapping", name: symbol(), type: fields.operand(type) };
  if (has(TypeFlags.Index)) return { kind: "keyof", type: fields.operand(type) };
  if (has(TypeFlags.IndexedAccess)) return { kind: "indexedAccess", ...fields.access(type) };
  if (has(TypeFlags.Conditional)) {
    return {
      kind: "conditional",
      ...fields.condition(type),
      parts: lazy(() => fields.branches(type)),
    };
  }
  if (has(TypeFlags.Substitution)) {
    const { base, constraint } = fields.substitution(type);
    return {
      kind: "substitution",
      type: base,
      noInfer: Boolean(constraint.flags & TypeFlags.Unknown),
    };
  }
  if (!has(TypeFlags.TypeParameter)) {
    throw new DtsrError(
      "evaluation",
      `dtsr does not know the kind of the type ${checker.typeToString(type, undefined, 0)}`,
      "This compiler may be newer than dtsr. Update dtsr, or choose another with --typescript.",
    );
  }
  return {
    kind: "typeParameter",
    name: fields.symbol(type),
    isThis: type.isThisType === true,
    isConst() {
      const declaration = fields.symbol(type) && fields.declarations(symbol())[0]?.node();
      return declaration !== undefined && backend.syntax.hasModifier(declaration, "ConstKeyword");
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
    return {
      kind: "tuple",
      elements: tupleElements(backend, type, target),
      readonly: target.readonly === true,
    };
  }
  const name = fields.symbol(type);
  if (name && (target || flags & ObjectFlags.ClassOrInterface)) {
    // The arguments can end in one for `this`, which no parameter stands for.
    const count = target?.typeParameters?.length ?? 0;
    const all = count > 0 ? checker.getTypeArguments(type).slice(0, count) : [];
    if (all[0] && /^(Readonly)?Array$/.test(name.name) && checker.isArrayType(type)) {
      return { kind: "array", element: all[0], readonly: name.name === "ReadonlyArray" };
    }
    const outer = target?.outerTypeParameters?.length ?? 0;
    return {
      kind: "instance",
      name,
      typeArguments: all.slice(outer),
      outerArguments: all.slice(0, outer),
    };
  }
  if (flags & ObjectFlags.Mapped && name && fields.isGenericMapped(type)) {
    return { kind: "mapped", parts: lazy(() => mappedParts(backend, type, name)) };
  }
  const named =
    name && name.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule);
  // A spread or an instantiation expression borrows the name of a type that it is not.
  return named && checker.getTypeOfSymbol(name) === type
    ? { kind: "static", name }
    : { kind: "object", name };
}

function tupleElements(
  { checker, fields, enums, syntax }: Backend,
  type: RawType,
  target: RawType,
): TupleElement[] {
  const { Optional, Rest, Variadic } = enums.ElementFlags;
  const elementFlags = target.elementFlags ?? [];
  const types = elementFlags.length > 0 ? checker.getTypeArguments(type) : [];
  const labels = fields.labels(target);
  return elementFlags.map((flags, index) => {
    const label = (labels[index] as ts.NamedTupleMember | undefined)?.name;
    return {
      type: types[index] as RawType,
      form:
        flags & Optional
          ? "optional"
          : flags & Rest
            ? "rest"
            : flags & Variadic
              ? "variadic"
              : "required",
      label: syntax.is(label, "Identifier") ? label.text : undefined,
    };
  });
}

function mappedParts(backend: Backend, type: RawType, name: RawSymbol): MappedParts {
  const { fields, syntax } = backend;
  const declaration = fields.declarations(name)[0]?.node() as ts.MappedTypeNode | undefined;
  const sign = (token: Node | undefined): "+" | "-" | undefined =>
    token && (syntax.is(token, "MinusToken") ? "-" : "+");
  return {
    ...fields.mapped(type),
    readonly: sign(declaration?.readonlyToken),
    optional: sign(declaration?.questionToken),
    keepsModifiers: lazy(() => isWrittenOverKeyof(backend, declaration?.typeParameter.constraint)),
  };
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
