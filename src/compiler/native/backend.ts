import type * as Api from "typescript-7/sync";
import { lazy } from "../../memoize.ts";
import { unquote } from "../../quote.ts";
import type {
  Backend,
  Enums,
  Fields,
  RawChecker,
  RawSignature,
  RawSymbol,
  RawType,
} from "../common/backend.ts";
import type { Node, Syntax } from "../syntax.ts";

export type Client = typeof Api;

/**
 * A file for every program. The API gives what a setter takes only at a place where some element is assigned to: at
 * the setter's declaration, it leaves the type's arguments out.
 */
export const ASSIGNMENT = "a[0] = 0; export {};";

export function nativeBackend(
  client: Client,
  syntax: Syntax,
  program: Api.Program,
  assignment: string,
): Backend {
  const { checker } = program.getProject();
  const { ObjectFlags, TypeFlags, TypeFormatFlags } = client;
  const as = <Kind extends Api.Type = Api.Type>(type: RawType): Kind => type as unknown as Kind;
  const raw = <Given>(value: Given) => value as Raw<Given>;
  const symbolOf = (symbol: RawSymbol): Api.Symbol => symbol as Api.Symbol;
  const signatureOf = (signature: RawSignature): Api.Signature =>
    signature as unknown as Api.Signature;
  const nodesOf = (nodes: readonly Node[]): Parameters<typeof checker.getTypeAtLocation.gen>[0] =>
    nodes as never;
  const resolve = (handle: { resolve(): unknown } | undefined): Node | undefined =>
    handle?.resolve() as Node | undefined;
  const print = (type: RawType): string =>
    checker.typeToString(
      as(type),
      undefined,
      TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias,
    );
  // Handles spell a path in lower case where the file system ignores case.
  const fileNames = lazy(
    () =>
      new Map(
        program.getSourceFileNames().map((name) => [program.getCanonicalFileName(name), name]),
      ),
  );
  const assigned = lazy(() => {
    const statement = program.getSourceFile(assignment)?.statements[0] as unknown;
    return (statement as { expression: { left: { argumentExpression: never } } }).expression.left
      .argumentExpression;
  });

  function isGeneric(type: Api.Type): boolean {
    if (type.isUnionType() || type.isIntersectionType() || type.isTemplateLiteralType())
      return type.getTypes().some(isGeneric);
    if (type.isStringMappingType()) return isGeneric(type.getTarget());
    return Boolean(type.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
  }

  const fields: Fields = {
    typesAt: (nodes) => checker.getTypeAtLocation(nodesOf(nodes)).map(raw),
    symbolsAt: (nodes) => checker.getSymbolAtLocation(nodesOf(nodes)) as (RawSymbol | undefined)[],
    declarations: (symbol) =>
      symbolOf(symbol).declarations.map((handle) => ({
        kind: handle.kind,
        file: () => fileNames().get(handle.path) ?? handle.path,
        node: () => resolve(handle),
      })),
    writeType(symbol) {
      const hasSetter = symbolOf(symbol).declarations.some((handle) =>
        syntax.is(handle as unknown as Node, "SetAccessor"),
      );
      return hasSetter
        ? raw(checker.getTypeOfSymbolAtLocation(symbolOf(symbol), assigned()))
        : undefined;
    },
    checkFlags: (symbol) => symbolOf(symbol).checkFlags,
    documentation: (symbol) => ({
      text: symbolOf(symbol).getDocumentationComment(checker),
      tags: symbolOf(symbol)
        .getJsDocTags(checker)
        .map((tag) => tag.name),
    }),
    symbol: (type) => as(type).getSymbol() as RawSymbol | undefined,
    aliasSymbol: (type) => as(type).getAliasSymbol() as RawSymbol | undefined,
    aliasArguments: (type) => as(type).getAliasTypeArguments().map(raw),
    value(type) {
      const value = as<Api.LiteralType>(type).value as string | number | bigint;
      // Half a surrogate pair arrives as replacement characters, and is printed as an escape.
      const printed = typeof value === "string" && value.includes("\ufffd") ? print(type) : "";
      return /^".*"$/s.test(printed) ? unquote(printed) : value;
    },
    isTrue: (type) => as<Api.BooleanLiteralType>(type).value,
    types: (type) => raw(as<Api.UnionType>(type).getTypes()),
    origin: (type) => raw(as<Api.UnionType>(type).getOrigin()),
    target: (type) => raw(as<Api.TypeReference>(type).getTarget()),
    operand: (type) => raw(as<Api.IndexType>(type).getTarget()),
    labels: (target) => as<Api.TupleType>(target).labeledElementDeclarations?.map(resolve) ?? [],
    access(type) {
      const access = as<Api.IndexedAccessType>(type);
      return { object: raw(access.getObjectType()), index: raw(access.getIndexType()) };
    },
    condition(type) {
      const conditional = as<Api.ConditionalType>(type);
      return { check: raw(conditional.getCheckType()), extends: raw(conditional.getExtendsType()) };
    },
    branches(type) {
      const conditional = as<Api.ConditionalType>(type);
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
      const substitution = as<Api.SubstitutionType>(type);
      return {
        base: raw(substitution.getBaseType()),
        constraint: raw(substitution.getConstraint()),
      };
    },
    isGenericMapped(type) {
      const mapped = as<Api.MappedType>(type);
      if (isGeneric(mapped.getConstraintType())) return true;
      // Known keys can still be renamed to generic ones, which only the compiler's printing gives away.
      const unsure = mapped.getNameType() !== undefined && mapped.getProperties().length === 0;
      return unsure && /^\{ [+-]?(readonly )?\[\S+ in /.test(print(type));
    },
    mapped(type) {
      const mapped = as<Api.MappedType>(type);
      return {
        parameter: mapped.getTypeParameter(),
        keys: mapped.getConstraintType(),
        renamed: mapped.getNameType(),
        template: mapped.getTemplateType(),
      };
    },
    indexes: (type) =>
      checker.getIndexInfosOfType(as(type)).map((info) => ({
        key: raw(info.keyType),
        value: raw(info.valueType),
        readonly: info.isReadonly,
        declaration: () => resolve(info.declaration),
      })),
    propertyType: (type, name) => raw(checker.getTypeOfPropertyOfType(as(type), name)),
    shortText(type) {
      const isLiteral = (type.objectFlags ?? 0) & (ObjectFlags.Anonymous | ObjectFlags.Mapped);
      const isObject = type.flags & TypeFlags.Object;
      if (!isObject || !(isLiteral || as(type).isTupleType())) return undefined;
      return checker.typeToString(as(type), undefined, TypeFormatFlags.InTypeAlias);
    },
    thisParameter: (signature) =>
      signatureOf(signature).getThisParameter() as RawSymbol | undefined,
    signatureDeclaration: (signature) => resolve(signatureOf(signature).declaration),
  };
  return {
    syntax,
    enums: client as unknown as Enums,
    checker: checker as unknown as RawChecker,
    fields,
  };
}

type Raw<Given> = Given extends Api.Type
  ? RawType
  : Given extends readonly Api.Type[]
    ? readonly RawType[]
    : Given;
