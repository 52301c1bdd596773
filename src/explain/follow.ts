import type { Type } from "../compiler/checker.ts";
import { isKeyword } from "../types/unions.ts";
import { followCondition } from "./condition.ts";
import { applied, type MappedRoute, type Route } from "./route.ts";
import { addStep, giveUp, hasRoom, printAll, type Spot, type Tour } from "./tour.ts";

/** The keys that an index selects from the object at hand. Without it, all are. */
type Selected = ReadonlySet<string> | undefined;

/** Makes the entries for a route. Its mirror is the member `name` of `owner`, and is read only if it is needed. */
export function follow(
  tour: Tour,
  route: Route | undefined,
  owner: Type | undefined,
  name: string,
  spot: Spot,
): undefined {
  followSelected(tour, route, owner, name, spot, undefined);
}

function followSelected(
  tour: Tour,
  route: Route | undefined,
  owner: Type | undefined,
  name: string,
  spot: Spot,
  selected: Selected,
): undefined {
  if (!route || tour.stopped) return;
  const mirror = tour.values.field(owner, name);
  if (!mirror || tour.program.checker.shape(mirror).kind !== "object") return giveUp(tour);
  const within = { ...spot, tail: false };
  switch (route.kind) {
    case "parts":
      for (const [index, { route: part, key }] of route.parts.entries()) {
        if (key === undefined || !selected || selected.has(key))
          follow(tour, part, mirror, `p${index}`, within);
      }
      return;
    case "call":
      follow(tour, route.given, mirror, "given", within);
      return followCall(tour, route, mirror, spot);
    case "condition":
      return followCondition(tour, route, mirror, spot);
    case "mapped":
      follow(tour, route.keys, mirror, "keys", within);
      return followKeys(tour, route, mirror, within, selected);
    case "selection":
      follow(tour, route.index, mirror, "index", within);
      if (tour.stopped) return;
      return followSelected(
        tour,
        route.object,
        mirror,
        "object",
        within,
        keysOf(tour, tour.values.field(mirror, "key")),
      );
  }
}

function followCall(
  tour: Tour,
  { callee, arity }: Route & { kind: "call" },
  mirror: Type,
  spot: Spot,
): undefined {
  const { values, opened } = tour;
  const { declaration, inside } = callee;
  // An alias without parameters is a constant, and is told once.
  if (!declaration.typeParameters && opened.has(`${callee.id}`)) return;
  if (!hasRoom(tour, spot, spot.depth + 1)) return;
  const twin = values.field(mirror, "call");
  const given = values.fields(twin, "a");
  const texts = printAll(tour, given);
  if (!texts) return;
  const key = [callee.id, ...given.map(({ id }) => id)].join();
  const earlier = inside && opened.get(key);
  const head = { call: applied(callee.name, texts), ...tour.placeOf(declaration.name) };
  const fill = (own: Spot): void => {
    if (earlier) {
      own.step.repeated = true;
      // A call that comes back to itself is where a failed run went round.
      tour.stopped ||= tour.failed && earlier.result === null;
      return;
    }
    // Where the depth cuts a call short, a later one may show more.
    if (own.depth < tour.bounds.depth) opened.set(key, own.step);
    for (const [index, route] of inside?.defaults.entries() ?? []) {
      if (index >= arity) follow(tour, route, twin, `d${index}`, { ...own, tail: false });
    }
    follow(tour, inside?.body, twin, "body", own);
  };
  addStep(tour, spot, head, fill, () => values.field(twin, "result"));
}

function followKeys(
  tour: Tour,
  route: MappedRoute,
  mirror: Type,
  spot: Spot,
  selected: Selected,
): undefined {
  const { values } = tour;
  const each = tour.stopped ? undefined : values.field(mirror, "each");
  if (!each) return;
  if (tour.program.checker.shape(each).kind === "error") return giveUp(tour);
  const entries = route.homomorphic ? values.mapped(each) : values.members(each);
  for (const [index, entry] of entries.entries()) {
    if (!hasRoom(tour, spot, spot.depth, entries.length - index)) return;
    const [value] = printAll(tour, [values.field(entry, "key")]) ?? [];
    if (value === undefined) continue;
    const [mark, steps] = [
      spot.step.entries.push({ kind: "key", name: route.parameter, value }),
      tour.steps,
    ];
    follow(tour, route.renaming, entry, "renaming", spot);
    const name = tour.stopped ? undefined : values.field(entry, "name");
    const keys = keysOf(tour, name);
    const isUsed = !selected || !keys || [...keys].some((key) => selected.has(key));
    if (name && !isKeyword(tour.program.checker, name, "never") && isUsed)
      follow(tour, route.value, entry, "value", spot);
    if (spot.step.entries.length === mark) spot.step.entries.pop();
    // A key with conditions alone counts too, or a large object would have no bound.
    else if (tour.steps === steps) tour.steps++;
  }
}

/** The keys in a union of literals; undefined if it has anything else. */
function keysOf({ values, program }: Tour, type: Type | undefined): Selected {
  const shapes = type ? values.members(type).map(program.checker.shape) : [];
  const keys = shapes.flatMap((shape) => (shape.kind === "literal" ? String(shape.value) : []));
  return type && keys.length === shapes.length ? new Set(keys) : undefined;
}
