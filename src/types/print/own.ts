// What --expand-own opens: the project's own types, and what a package's generic makes of them.

import type { Name, Property, Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { memoize } from "../../memoize.ts";
import { knownProperties } from "../known-texts.ts";
import { packageFolder } from "../scope/packages.ts";

export interface Ownership {
  /** Whether the project alone declares a name. It does not own what it merely augments. */
  isOwn(name: Name): boolean;
  /** Whether a package or the platform declares a property. */
  isForeign(property: Property): boolean;
  /** Whether opening a type would list more members of packages than a reader wants to see. */
  isMostlyForeign(type: Type): boolean;
  /** Whether a type whose alias a package declares is opened. */
  opensForeignAlias(type: Type): boolean;
}

/** How many members of packages an opened type may list. `Omit<ButtonProps, "a">` has hundreds. */
const MOST_FOREIGN_MEMBERS = 12;

/** How many of a union's members, or of the types in some arguments, are looked at. */
const MOST_SEARCHED = 500;

/** `home` is a file of the project. If it is inside a package, that package counts as own too. */
export function createOwnership(program: Program, home: string | undefined): Ownership {
  const { checker } = program;
  const homePackage = home && packageFolder(home);

  const isOwnFile = memoize((file: string): boolean => {
    const folder = packageFolder(file);
    return !program.isLibrary(file) && (folder === undefined || folder === homePackage);
  });

  function isOwn(name: Name): boolean {
    const files = checker.declaringFiles(name);
    return files.length > 0 && files.every(isOwnFile);
  }

  function isForeign({ name }: Property): boolean {
    const files = checker.declaringFiles(name);
    return files.length > 0 && !files.some(isOwnFile);
  }

  /**
   * How many members from packages an opened type would list. A union's named members count too,
   * because listing each with the same arguments would be as hard to read.
   */
  function foreignMembers(type: Type): number {
    const shape = checker.shape(type);
    const sum = (types: readonly Type[], counts: (type: Type) => boolean): number =>
      program
        .together(
          types
            .slice(0, MOST_SEARCHED)
            .map((each) => () => (counts(each) ? foreignMembers(each) : 0)),
        )
        .reduce((total, count) => total + count, 0);

    if (shape.kind === "union") return sum(shape.types, (each) => !isOwnInstance(each));
    if (shape.kind === "intersection") return sum(shape.types, isNameless);
    if (shape.kind !== "object" && shape.kind !== "instance") return 0;
    return checker.members(type).properties.filter(isForeign).length;
  }

  function isOwnInstance(type: Type): boolean {
    const shape = checker.shape(type);
    return shape.kind === "instance" && isOwn(shape.name);
  }

  function isNameless(type: Type): boolean {
    return checker.shape(type).kind === "object" && !checker.alias(type);
  }

  /** Whether the project declares any of some types, or any type that they are built from. */
  function involvesOwn(types: readonly Type[]): boolean {
    const found = new Set(types);
    for (const type of found) {
      const shape = checker.shape(type);
      const alias = checker.alias(type);
      const declaredBy = "name" in shape && shape.kind !== "typeParameter" ? shape.name : undefined;
      const properties = shape.kind === "object" ? checker.members(type).properties : [];
      const names = [alias?.name, declaredBy, ...properties.map(({ name }) => name)];
      if (names.some((name) => name && isOwn(name))) return true;
      if (found.size >= MOST_SEARCHED) continue;

      const parts = [
        ...(alias?.typeArguments ?? []),
        ...(shape.kind === "instance" ? shape.typeArguments : []),
        ...(shape.kind === "union" || shape.kind === "intersection" ? shape.types : []),
        ...(shape.kind === "array" ? [shape.element] : []),
        ...(shape.kind === "tuple" ? shape.elements.map((element) => element.type) : []),
      ];
      for (const part of parts) found.add(part);
    }
    return false;
  }

  /** Whether a type has properties, and no package declares them. A mapped type makes such ones. */
  function isComputed(type: Type): boolean {
    const properties =
      checker.shape(type).kind === "object" ? checker.members(type).properties : [];
    return properties.length > 0 && !properties.some(isForeign);
  }

  const isMostlyForeign = memoize((type: Type) => {
    const mostMembers = knownProperties(type)?.length ?? Number.POSITIVE_INFINITY;
    return mostMembers > MOST_FOREIGN_MEMBERS && foreignMembers(type) > MOST_FOREIGN_MEMBERS;
  });

  const opensForeignAlias = memoize((type: Type): boolean => {
    const typeArguments = checker.alias(type)?.typeArguments ?? [];
    if (typeArguments.length === 0 || isMostlyForeign(type)) return false;
    return isComputed(type) || involvesOwn(typeArguments);
  });

  return { isOwn, isForeign, isMostlyForeign, opensForeignAlias };
}
