// On the native compiler each question is a round trip, and printing one object takes about ten.
// So before a walk goes through a long list of types, their answers are fetched in batches.

import type { Name, Property, Shape, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { hasPlainText, knownProperties, typesInKnown } from "./known-texts.ts";
import { isBuiltIn } from "./names.ts";

/** A shorter list costs few round trips anyway. */
const SHORTEST_LIST = 4;

/** Asking ahead stops at these bounds, since the walk may not go as far into an endless type. */
const MOST_LEVELS = 6;
const MOST_GROWTH = 8;

const asked = new WeakSet<Type>();

type Opens = (name: Name) => boolean;

/**
 * Fetches what a walk will ask about some types and their parts. `opens` says whether it will look
 * into those that go by a name, and `opensFirst` says that of the given types alone.
 */
export function askAhead(
  program: Program,
  types: readonly Type[],
  opens: Opens,
  opensFirst = opens,
): void {
  if (!program.isRemote) return;

  const needsWalk = (type: Type): boolean =>
    !hasPlainText(type) || knownProperties(type) !== undefined;
  let level = types.filter((type) => !asked.has(type) && needsWalk(type));
  const widest = level.length * MOST_GROWTH;
  for (let depth = 0; depth < MOST_LEVELS; depth++) {
    if (level.length < SHORTEST_LIST || level.length > widest) return;

    const parts = askAboutLevel(program, level, depth === 0 ? opensFirst : opens);
    for (const type of level) asked.add(type);
    level = [...new Set(parts)].filter((type) => !asked.has(type));
  }
}

/** Fetches the types and modifiers of some properties, and returns the types. */
export function askAboutProperties(program: Program, properties: readonly Property[]): Type[] {
  if (!program.isRemote) return [];

  program.checker.prefetch(() =>
    properties.flatMap((each) => [each.type, each.readonly, each.printedKey]),
  );
  return properties.map((each) => each.type());
}

/** Fetches one level of each type, and returns the types on the next level. */
function askAboutLevel(program: Program, types: readonly Type[], opens: Opens): Type[] {
  const { checker } = program;
  const forEach = <Result>(list: readonly Type[], ask: (type: Type) => Result): Result[] =>
    program.together(list.map((type) => () => ask(type)));

  const aliases = forEach(types, checker.alias);
  const shapes = forEach(types, checker.shape);
  const isOpened = (at: number) => !aliases[at] || opens(aliases[at].name);
  const showsMembers = (shape: Shape | undefined): boolean =>
    shape?.kind === "object" ||
    (shape?.kind === "instance" && opens(shape.name) && !isBuiltIn(program, shape.name));

  const objects = types.filter((_, at) => showsMembers(shapes[at]) && isOpened(at));
  const unknown = objects.filter((type) => !knownProperties(type));
  const properties = forEach(unknown, checker.members).flatMap((each) => each.properties);

  const parts = shapes.flatMap((shape, at): readonly Type[] => {
    if (!isOpened(at)) return aliases[at]?.typeArguments ?? [];
    if (shape.kind === "union" || shape.kind === "intersection") return shape.types;
    if (shape.kind === "tuple") return shape.elements.map(({ type }) => type);
    if (shape.kind === "array") return [shape.element];
    return shape.kind === "instance" ? shape.typeArguments : [];
  });
  return [...askAboutProperties(program, properties), ...objects.flatMap(typesInKnown), ...parts];
}
