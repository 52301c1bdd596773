import type * as Api from "typescript-7/sync";
import { lazy } from "../../memoize.ts";
import type {
  Backend,
  Enums,
  Fields,
  RawChecker,
  RawSignature,
  RawSymbol,
  RawType,
} from "../common/backend.ts";
import type { Node, NodeOf, Syntax } from "../syntax.ts";
import { createKeys, isDamaged, NO_DIGIT_STRINGS } from "./keys.ts";

export type Client = typeof Api;

/**
 * The text of a helper file that every program gets, for two gaps in the API. The API gives a
 * setter's type only at a place that is assigned to, so `a[0] = 0` is such a place. (At the
 * setter's declaration, it leaves type arguments out.) And the API cannot make a type, so `Keys`,
 * which tells the key `0` from `"0"`, is declared here.
 */
export const ASSIGNMENT = `a[0] = 0; export type Keys = ${NO_DIGIT_STRINGS};`;

/** The start of a generic mapped type, as the compiler prints it. */
const PRINTED_MAPPED_TYPE = /^\{ [+-]?(readonly )?\[\S+ in /;

// Casts between the API's types and dtsr's `Raw...` types. At run time they are the same objects.
const apiType = <Kind extends Api.Type = Api.Type>(type: RawType): Kind => type as unknown as Kind;
const apiSymbol = (symbol: RawSymbol): Api.Symbol => symbol as Api.Symbol;
const apiSignature = (signature: RawSignature) => signature as unknown as Api.Signature;
const raw = <Given>(value: Given) => value as Raw<Given>;

type Raw<Given> = Given extends Api.Type
  ? RawType
  : Given extends readonly Api.Type[]
    ? readonly RawType[]
    : Given;

function fetchNode(handle: { resolve(): unknown } | undefined): Node | undefined {
  return handle?.resolve() as Node | undefined;
}

interface Extras extends Pick<Backend, "prefetch"> {
  /** The name of the program's file that holds `ASSIGNMENT`. */
  assignment: string;
  /** The names of its other files. */
  files(): readonly string[];
}

export function nativeBackend(
  client: Client,
  syntax: Syntax,
  program: Api.Program,
  { assignment, files, prefetch }: Extras,
): Backend {
  const { checker } = program.getProject();
  const { NodeBuilderFlags, ObjectFlags, TypeFlags, TypeFormatFlags } = client;

  const apiNodes = (nodes: readonly Node[]): Parameters<typeof checker.getTypeAtLocation.gen>[0] =>
    nodes as never;
  const printWhole = (type: RawType): string => {
    const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias;
    return checker.typeToString(apiType(type), undefined, flags);
  };

  // A declaration's handle spells its path in lower case where the file system ignores case.
  const fileNames = lazy(
    () => new Map(files().map((name) => [program.getCanonicalFileName(name), name])),
  );

  /** The `0` of `a[0]` in `ASSIGNMENT`. */
  const assignedPlace = lazy(() => {
    const statement = program.getSourceFile(assignment)?.statements[0] as unknown;
    const { expression } = statement as { expression: { left: { argumentExpression: never } } };
    return expression.left.argumentExpression;
  });

  const keys = createKeys(
    checker,
    syntax,
    lazy(() => {
      const alias = program.getSourceFile(assignment)?.statements[1] as unknown;
      return checker.getTypeFromTypeNode((alias as { type: never }).type);
    }),
  );

  /** Whether the keys of a mapped type wait for a type parameter. */
  function isGeneric(keys: Api.Type): boolean {
    if (keys.isUnionType() || keys.isIntersectionType() || keys.isTemplateLiteralType()) {
      return keys.getTypes().some(isGeneric);
    }
    if (keys.isStringMappingType()) return isGeneric(keys.getTarget());
    return Boolean(keys.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
  }

  const fields: Fields = {
    typesAt: (nodes) => checker.getTypeAtLocation(apiNodes(nodes)).map(raw),
    symbolsAt: (nodes) => checker.getSymbolAtLocation(apiNodes(nodes)) as (RawSymbol | undefined)[],
    declarations: (symbol) =>
      apiSymbol(symbol).declarations.map((handle) => ({
        kind: handle.kind,
        file: () => fileNames().get(handle.path) ?? handle.path,
        node: () => fetchNode(handle),
      })),
    parent: (symbol) => apiSymbol(symbol).getParent() as RawSymbol | undefined,
    modifierFlags: (declaration) => (declaration as Node & { modifierFlags: number }).modifierFlags,
    writeType(symbol) {
      const hasSetter = apiSymbol(symbol).declarations.some((handle) =>
        syntax.is(handle as unknown as Node, "SetAccessor"),
      );
      return hasSetter
        ? raw(checker.getTypeOfSymbolAtLocation(apiSymbol(symbol), assignedPlace()))
        : undefined;
    },
    checkFlags: (symbol) => apiSymbol(symbol).checkFlags,
    documentation: (symbol) => ({
      text: apiSymbol(symbol).getDocumentationComment(checker),
      tags: apiSymbol(symbol)
        .getJsDocTags(checker)
        .map((tag) => tag.name),
    }),

    symbol(type) {
      const symbol = apiType(type).getSymbol();
      return (symbol && keys.withWholeName(symbol)) as RawSymbol | undefined;
    },
    aliasSymbol: (type) => apiType(type).getAliasSymbol() as RawSymbol | undefined,
    aliasArguments: (type) => apiType(type).getAliasTypeArguments().map(raw),
    value: (type) => keys.wholeValue(apiType(type)) as string | number | bigint,
    isTrue: (type) => apiType<Api.BooleanLiteralType>(type).value,
    types: (type) => raw(apiType<Api.UnionType>(type).getTypes()),
    texts(type) {
      const { texts } = apiType<Api.TemplateLiteralType>(type);
      if (!texts.some(isDamaged)) return texts;

      const flags = NodeBuilderFlags.NoTruncation | NodeBuilderFlags.InTypeAlias;
      const node: unknown = checker.typeToTypeNode(apiType(type), undefined, flags);
      const { head, templateSpans } = node as NodeOf<"TemplateLiteralType">;
      return [head.text, ...[...templateSpans].map(({ literal }) => literal.text)];
    },
    origin: (type) => raw(apiType<Api.UnionType>(type).getOrigin()),
    target: (type) => raw(apiType<Api.TypeReference>(type).getTarget()),
    operand: (type) => raw(apiType<Api.IndexType>(type).getTarget()),
    labels: (target) =>
      apiType<Api.TupleType>(target).labeledElementDeclarations?.map(fetchNode) ?? [],
    access(type) {
      const access = apiType<Api.IndexedAccessType>(type);
      return { object: raw(access.getObjectType()), index: raw(access.getIndexType()) };
    },
    condition(type) {
      const conditional = apiType<Api.ConditionalType>(type);
      return { check: raw(conditional.getCheckType()), extends: raw(conditional.getExtendsType()) };
    },
    branches(type) {
      const conditional = apiType<Api.ConditionalType>(type);
      const root = conditional.getRoot();
      const { isDistributive: distributive, inferTypeParameters: inferred } = root;
      return {
        root,
        whenTrue: conditional.getTrueType(),
        whenFalse: conditional.getFalseType(),
        distributive,
        inferred,
      };
    },
    substitution(type) {
      const substitution = apiType<Api.SubstitutionType>(type);
      return {
        base: raw(substitution.getBaseType()),
        constraint: raw(substitution.getConstraint()),
      };
    },

    isGenericMapped(type) {
      const mapped = apiType<Api.MappedType>(type);
      if (isGeneric(mapped.getConstraintType())) return true;

      // An `as` clause can rename known keys to generic ones. The API does not tell that, but the
      // compiler then prints the type as `{ [K in ...]: ... }`.
      const mayBeGeneric =
        mapped.getNameType() !== undefined && mapped.getProperties().length === 0;
      return mayBeGeneric && PRINTED_MAPPED_TYPE.test(printWhole(type));
    },
    mapped(type) {
      const mapped = apiType<Api.MappedType>(type);
      return {
        parameter: mapped.getTypeParameter(),
        keys: mapped.getConstraintType(),
        renamed: mapped.getNameType(),
        template: mapped.getTemplateType(),
      };
    },
    indexes: (type) =>
      checker.getIndexInfosOfType(apiType(type)).map((info) => ({
        key: raw(info.keyType),
        value: raw(info.valueType),
        readonly: info.isReadonly,
        declaration: () => fetchNode(info.declaration),
      })),
    properties: (type) =>
      checker.getPropertiesOfType(apiType(type)).map(keys.withWholeName) as RawSymbol[],
    isNumberKey: (owner, property) => keys.isNumberKey(apiType(owner), apiSymbol(property)),
    propertyType: (type, name) => raw(checker.getTypeOfPropertyOfType(apiType(type), name)),
    shortText(type) {
      const isLiteral = (type.objectFlags ?? 0) & (ObjectFlags.Anonymous | ObjectFlags.Mapped);
      const isObject = type.flags & TypeFlags.Object;
      if (!isObject || !(isLiteral || apiType(type).isTupleType())) return undefined;
      return checker.typeToString(apiType(type), undefined, TypeFormatFlags.InTypeAlias);
    },

    thisParameter: (signature) =>
      apiSignature(signature).getThisParameter() as RawSymbol | undefined,
    signatureDeclaration: (signature) => fetchNode(apiSignature(signature).declaration),
  };

  return {
    syntax,
    enums: client as unknown as Enums,
    checker: checker as unknown as RawChecker,
    fields,
    prefetch,
  };
}
