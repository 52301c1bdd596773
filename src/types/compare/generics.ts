// One generic type gives the same result for the same arguments. That settles pairs whose members
// have no end, such as `Promise<A>` and `Promise<B>`, whose `then` returns a new promise each time.
import type ts from "typescript";
import type { Checker, Name, Type } from "../../compiler/checker.ts";
import { type Difference, first, mismatch, under } from "./difference.ts";
import { compareObjects } from "./objects.ts";
import { compareArguments, compareOptional, type ShapeOf, type Walk } from "./walk.ts";

/** An interface, a class or an alias, and the arguments that it is given. */
interface Application {
  name: Name;
  typeArguments: readonly Type[];
}

/** The compiler's own declarations, such as lib.es2015.promise.d.ts. */
const STANDARD_LIBRARY = /\/lib\.(es|dom|webworker|decorators)[\w.]*\.d\.ts$/;

export function compareInstances(
  walk: Walk,
  actual: ShapeOf<"instance">,
  expected: ShapeOf<"instance">,
  types: [Type, Type],
): Difference | undefined {
  const byMembers = (): Difference | undefined => compareObjects(walk, ...types);
  const isOneGeneric = actual.name === expected.name;
  if (!isOneGeneric) walk.noteLooseMatch();
  if (!isOneGeneric && !haveSameDeclarations(walk, ...types)) return byMembers();

  const actualArguments = [...actual.typeArguments, ...actual.outerArguments];
  const expectedArguments = [...expected.typeArguments, ...expected.outerArguments];
  const looseBefore = walk.looseMatches();
  let inArguments: Difference | undefined;
  walk.attempt(() => {
    inArguments = compareArguments(walk, actualArguments, expectedArguments);
    return inArguments;
  });
  if (!inArguments && walk.looseMatches() === looseBefore) return undefined;

  // The standard library's generic types use all their arguments, and take them as they are.
  if (isOneGeneric && isFromStandardLibrary(walk.checker, actual.name)) return inArguments;
  // The arguments match, but perhaps only loosely, as an interface and a type literal do. A
  // conditional type in a member can tell those apart, so compare the members too.
  if (!inArguments) return walk.isSurveying() ? undefined : walk.survey(byMembers);

  if (!isOneGeneric) return byMembers();

  // The arguments differ. That does not count if no member uses them, as in `interface Tag<T> {}`.
  // To be sure of that, the members must be compared to their end.
  let inMembers: Difference | undefined;
  const areUnused = walk.attempt(() => {
    inMembers = byMembers();
    return inMembers;
  }, ["unfinished"]);
  if (!areUnused) return inMembers ? easierToRead(inMembers, inArguments) : inArguments;

  walk.noteLooseMatch();
  return compareMarkedArguments(walk, actual, expected) && inArguments;
}

/** An argument counts even if it is unused, where its parameter is marked `in` or `out`. */
function compareMarkedArguments(
  walk: Walk,
  actual: Application,
  expected: Application,
): Difference | undefined {
  return first(markedParameters(walk.checker, actual.name), (at) => {
    const [own, wanted] = [actual.typeArguments[at], expected.typeArguments[at]];
    return under(`<argument ${at + 1}>`, compareOptional(walk, own, wanted));
  });
}

/** `compareMarkedArguments` for two uses of one alias, such as `type Id<in out T> = { id: 1 }`. */
export function compareMarkedAliases(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const { aliasName } = walk.checker;
  const name = walk.rules === "tstyche" ? undefined : aliasName(actualType);
  if (!name || name !== aliasName(expectedType)) return undefined;

  const actual = walk.checker.alias(actualType);
  const expected = actual?.typeArguments.length ? walk.checker.alias(expectedType) : undefined;
  if (!actual || !expected || isFromStandardLibrary(walk.checker, name)) return undefined;
  return compareMarkedArguments(walk, actual, expected);
}

/** Prefers the path through the members, unless it passes through a method. */
function easierToRead(inMembers: Difference, inArguments: Difference): Difference {
  const chosen = (): Difference => {
    const isThroughMethod = inMembers.path.some((step) => /^[(<](?!argument )/.test(step));
    return isThroughMethod ? inArguments : inMembers;
  };
  return {
    get path() {
      return chosen().path;
    },
    reason: (print) => chosen().reason(print),
  };
}

function isFromStandardLibrary(checker: Checker, name: Name): boolean {
  return checker.declaringFiles(name).some((file) => STANDARD_LIBRARY.test(file));
}

/** The positions of the type parameters that have a variance annotation. */
function markedParameters(checker: Checker, name: Name): number[] {
  const declarations = checker.declarations(name) as Partial<ts.InterfaceDeclaration>[];
  return declarations.flatMap(({ typeParameters = [] }) =>
    [...typeParameters].flatMap(({ modifiers = [] }, at) =>
      modifiers.some((modifier) => modifier.getText() !== "const") ? [at] : [],
    ),
  );
}

/**
 * Whether two possibly endless types are the same generic type with the same arguments. Loosely
 * matching arguments count only with `underNewTypeParameter`, that is for a type that recurs in the
 * result of a generic method and so has no end. Other types are compared member by member.
 */
export function matchByArguments(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
  underNewTypeParameter: boolean,
): boolean {
  const { checker } = walk;
  const isInstance = (type: Type): boolean => checker.shape(type).kind === "instance";
  if (isInstance(actualType) && isInstance(expectedType)) return false;

  const actual = applicationOf(checker, actualType);
  const expected = actual && applicationOf(checker, expectedType);
  if (!actual || !expected) return false;
  if (actual.typeArguments.length !== expected.typeArguments.length) return false;

  const matchAll = (): Difference | undefined => {
    const isOneGeneric =
      actual.name === expected.name || haveSameDeclarations(walk, actualType, expectedType);
    if (!isOneGeneric) return mismatch(actualType, expectedType);

    const sameArguments = walk.attempt(
      () => compareArguments(walk, actual.typeArguments, expected.typeArguments),
      underNewTypeParameter ? ["unfinished"] : ["unfinished", "loose"],
    );
    return sameArguments ? undefined : mismatch(actualType, expectedType);
  };
  return walk.attempt(matchAll);
}

/** Whether two types are instances of generic types whose declarations are structurally equal. */
function haveSameDeclarations(walk: Walk, actualType: Type, expectedType: Type): boolean {
  const actual = declarationOf(walk.checker, actualType);
  const expected = actual && declarationOf(walk.checker, expectedType);
  if (!actual || !expected || actual.parameters.length !== expected.parameters.length) return false;

  // The declarations themselves must be compared by their members, or the proof would be circular.
  if (actual.type === actualType && expected.type === expectedType) return false;

  const key = `${actual.type.id} ${expected.type.id}`;
  if (walk.differentGenerics.has(key)) return false;
  const areSame = walk.attempt(
    () =>
      walk.binding(actual.parameters, expected.parameters, () =>
        walk.compare(actual.type, expected.type),
      ),
    ["unfinished"],
  );
  if (!areSame) walk.differentGenerics.add(key);
  return areSame;
}

/** The generic type that a type applies, with its type parameters as its arguments. */
function declarationOf(
  checker: Checker,
  applied: Type,
): { type: Type; parameters: readonly Type[] } | undefined {
  const application = applicationOf(checker, applied);
  if (!application) return undefined;

  const type = checker.declaredType(application.name);
  const declared = applicationOf(checker, type);
  return declared?.name === application.name
    ? { type, parameters: declared.typeArguments }
    : undefined;
}

function applicationOf(checker: Checker, type: Type): Application | undefined {
  const shape = checker.shape(type);
  if (shape.kind === "instance") {
    const isPlainGeneric = shape.typeArguments.length > 0 && shape.outerArguments.length === 0;
    return isPlainGeneric ? shape : undefined;
  }

  const alias = checker.alias(type);
  return alias && alias.typeArguments.length > 0 && isTopLevel(checker, alias.name)
    ? alias
    : undefined;
}

/** An alias in the body of a generic function also depends on that function's type arguments. */
function isTopLevel(checker: Checker, alias: Name): boolean {
  return checker.declarations(alias).every((declaration) => {
    let node = declaration.parent;
    while (node && !(node as ts.SignatureDeclaration).typeParameters) node = node.parent;
    return node === undefined;
  });
}
