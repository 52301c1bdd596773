// Under --expand-own, an own type shows what it takes from a package as that package's type.

import type { Members, Name, Property, Type } from "../../compiler/checker.ts";
import type { Node } from "../../compiler/syntax.ts";
import { isIdentifier, quote } from "../../quote.ts";
import { memberCount, objectText } from "./objects.ts";
import type { Ownership } from "./own.ts";
import { applied, combined, joined, type Printed } from "./printed.ts";
import type { Printer } from "./printer.ts";

/** A package's type that an own class or interface extends, directly or through other own ones. */
interface Base {
  type: Type;
  /** The `extends` clause that names it, if it is all of that clause. */
  clause: Node | undefined;
  /** The own bases that lead to it, outermost first. Each gives arguments to the next. */
  via: readonly Type[];
}

export interface Inheritance {
  /** Each base, with the keys that the own type declares anew. */
  bases: readonly (Base & { overridden: readonly Property[] })[];
  /** The members that no base accounts for. */
  own: Members;
}

/**
 * An own class or interface, split into its bases from packages and the rest. Undefined if it has
 * no such base, or if an intersection of those parts would be another type.
 */
export function inheritanceOf(
  printer: Printer,
  ownership: Ownership,
  type: Type,
  name: Name,
): Inheritance | undefined {
  const { checker } = printer;
  const found = foreignBases(printer, ownership, name, []);
  if (found.length === 0) return undefined;

  const declared = new Map(
    checker.members(checker.declaredType(name)).properties.map((each) => [each.key, each]),
  );
  const bases = found.map((base) => ({
    ...base,
    overridden: overriddenIn(printer, base.type, declared),
  }));
  if (!bases.every((base) => canOmit(printer, base.type, base.overridden))) return undefined;

  const all = checker.members(type);
  const ofBases = bases.map((base) => checker.members(base.type));
  const inherited = new Set(ofBases.flatMap(({ properties }) => properties.map(({ key }) => key)));
  for (const { key } of bases.flatMap((base) => base.overridden)) inherited.delete(key);

  // Signatures are not told apart one by one, so the bases must have all of a kind or none.
  const own = { ...all, properties: all.properties.filter(({ key }) => !inherited.has(key)) };
  for (const kind of ["calls", "constructs", "indexes"] as const) {
    const count = ofBases.reduce((sum, members) => sum + members[kind].length, 0);
    if (count > 0 && count !== all[kind].length) return undefined;
    if (count > 0) own[kind] = [];
  }
  return { bases, own };
}

function foreignBases(printer: Printer, ownership: Ownership, name: Name, via: Type[]): Base[] {
  const { checker } = printer;
  const clauses = extendsClauses(printer, name);
  const clauseTypes = checker.typesAt(clauses);

  function split(type: Type, clause: Node | undefined): Base[] {
    const shape = checker.shape(type);
    const alias = checker.alias(type);
    if (shape.kind === "instance" && ownership.isOwn(shape.name)) {
      return foreignBases(printer, ownership, shape.name, [...via, type]);
    }

    const isKeptByName =
      alias && !ownership.isOwn(alias.name) && !ownership.opensForeignAlias(type);
    if (shape.kind === "intersection" && !isKeptByName) {
      return shape.types.flatMap((part) => split(part, undefined));
    }
    const isForeign = shape.kind === "instance" || shape.kind === "array" || isKeptByName;
    return isForeign || ownership.isMostlyForeign(type) ? [{ type, clause, via }] : [];
  }

  return checker
    .baseTypes(checker.declaredType(name))
    .flatMap((type) => split(type, clauses[clauseTypes.indexOf(type)]));
}

/** The types after `extends` in an interface's declarations. A class has a value there. */
function extendsClauses({ checker, program }: Printer, name: Name): Node[] {
  return checker
    .declarations(name)
    .filter((each) => program.syntax.is(each, "InterfaceDeclaration"))
    .flatMap((each) => [...(each.heritageClauses ?? [])].flatMap((clause) => [...clause.types]));
}

/** The properties of a base that the type which extends it does not take over as they are. */
function overriddenIn({ checker }: Printer, base: Type, derived: Map<string, Property>) {
  const { properties } = checker.members(base);
  const isRedeclared = (property: Property): boolean => {
    const other = derived.get(property.key);
    if (other?.name === property.name) return false;
    return (
      checker.declarations(property.name)[0] !== (other && checker.declarations(other.name)[0])
    );
  };
  if (!properties.some(isRedeclared)) return [];

  // `Omit` fixes `this` to the base, so a member that depends on `this` cannot stay in it either.
  const dependsOnThis = (property: Property) =>
    property.type() !== derived.get(property.key)?.type();
  return properties.filter((property) => isRedeclared(property) || dependsOnThis(property));
}

/** `Omit` keeps nothing but public properties, and loses those too beside an index signature. */
function canOmit({ checker }: Printer, base: Type, overridden: readonly Property[]): boolean {
  if (overridden.length === 0) return true;

  const members = checker.members(base);
  return (
    memberCount(members) === members.properties.length &&
    members.properties.every((each) => each.visibility() === "public" && !each.writeType()) &&
    overridden.every((each) => each.keyKind === "text")
  );
}

/** `Base & { ... }`, with `Omit<Base, "key">` where the type declares a key anew. */
export function inheritanceText(
  printer: Printer,
  type: Type,
  { bases, own }: Inheritance,
): Printed {
  const baseTexts = bases.map(({ type: base, clause, via, overridden }) => {
    const text = withArguments(printer, [type, ...via], () => {
      return (clause && writtenText(printer, clause)) ?? printer.print(base);
    });
    if (overridden.length === 0) return text;

    const keys = overridden.map((each) => {
      const printed = each.printedKey();
      return joined([isIdentifier(printed) ? quote(printed) : printed.replace(/^\[(.*)\]$/, "$1")]);
    });
    return applied(printer.namer.global("Omit"), [text, combined(keys, "union")]);
  });

  const literal = memberCount(own) > 0 ? [objectText(printer, own)] : [];
  return combined([...baseTexts, ...literal], "intersection");
}

/** Runs `work` with the type parameters of each instance in turn printed as its arguments. */
function withArguments(printer: Printer, instances: readonly Type[], work: () => Printed): Printed {
  const { checker } = printer;
  const [first, ...rest] = instances;
  const shape = first && checker.shape(first);
  if (shape?.kind !== "instance") return work();

  const declared = checker.shape(checker.declaredType(shape.name));
  const parameters = declared.kind === "instance" ? declared.typeArguments : [];
  return substituting(printer, parameters, shape.typeArguments, () =>
    withArguments(printer, rest, work),
  );
}

function substituting<Result>(
  printer: Printer,
  parameters: readonly Type[],
  typeArguments: readonly Type[],
  work: () => Result,
): Result {
  if (parameters.length === 0) return work();

  const substitutions = new Map(printer.rules().substitutions);
  for (const [at, parameter] of parameters.entries()) {
    const argument = typeArguments[at];
    if (argument && argument !== parameter) substitutions.set(parameter, printer.print(argument));
  }
  return printer.under({ substitutions }, work);
}

/**
 * An own alias as its declaration has it, such as `Omit<ButtonProps, "icon">`. The compiler keeps
 * only the outermost alias of a type, so the package's name is not to be had from the type.
 */
export function declaredText(printer: Printer, name: Name, typeArguments: readonly Type[]) {
  const { checker, program } = printer;
  const declaration = checker
    .declarations(name)
    .find((each) => program.syntax.is(each, "TypeAliasDeclaration"));
  if (!declaration) return undefined;

  const parameters = [...(declaration.typeParameters ?? [])].map((each) => each.name);
  return substituting(printer, checker.typesAt(parameters), typeArguments, () =>
    writtenText(printer, declaration.type),
  );
}

/** A reference to a type by the name that it is written with, and with its arguments opened. */
function writtenText({ checker, namer, print, program }: Printer, node: Node): Printed | undefined {
  const { syntax } = program;
  if (!syntax.is(node, "TypeReference", "ExpressionWithTypeArguments")) return undefined;

  const [written] = checker.namesAt([
    syntax.is(node, "TypeReference") ? node.typeName : node.expression,
  ]);
  const name = written && checker.follow(written);
  const reference = name && namer.reference(name, "type");
  if (!reference) return undefined;

  const typeArguments = checker.typesAt([...(node.typeArguments ?? [])]);
  return applied(
    reference,
    typeArguments.map((each) => print(each)),
  );
}
