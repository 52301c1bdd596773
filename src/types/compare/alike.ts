// Trying each member of a large union against each member of another would take quadratic time.
// This sorts both into groups that look alike, by reading the same place in all of them until they
// come apart. A group only says which members to try first. The comparison gives every verdict.
import type { Checker, Type } from "../../compiler/checker.ts";
import { lookAt, shortcutsAt } from "./looks.ts";

/** A group of members from two unions that look the same as far as they were read. */
export interface Alike {
  actual: Type[];
  expected: Type[];
}

interface Member {
  type: Type;
  isActual: boolean;
  /** The types at each place read so far, such as a property. A group's members share the order. */
  places: (readonly Type[])[];
}

/** With this few members on a side, trying them all costs less than reading on. */
const FEW = 2;

/**
 * How many places a group may read, for each member and at most. An endless type never runs out.
 */
const PLACES = { perMember: 4, most: 1000 };

/** Groups with members from both sides. A member that looks like none of the others is in none. */
export function groupAlike(
  checker: Checker,
  actual: readonly Type[],
  expected: readonly Type[],
): Alike[] {
  const all = [...actual, ...expected].map(
    (type, at): Member => ({ type, isActual: at < actual.length, places: [[type]] }),
  );
  const groups: Alike[] = [];
  const open = [{ members: all, at: 0, read: 0 }];

  for (let next = open.pop(); next; next = open.pop()) {
    const { members, at, read } = next;
    const own = members.filter(({ isActual }) => isActual);
    const wanted = members.filter(({ isActual }) => !isActual);
    const size = Math.min(own.length, wanted.length);
    if (size === 0) continue;

    const mayRead = size > FEW && read < Math.min(size * PLACES.perMember, PLACES.most);
    const place = mayRead ? findVarying(wanted, at) : undefined;
    if (place === undefined) {
      const typesOf = (side: Member[]): Type[] => side.map(({ type }) => type);
      groups.push({ actual: typesOf(own), expected: typesOf(wanted) });
      continue;
    }
    for (const part of splitAt(checker, own, wanted, place))
      open.push({ members: part, at: place + 1, read: read + 1 });
  }
  return groups;
}

/** The first place from `start` on where the members do not all have the very same types. */
function findVarying(members: readonly Member[], start: number): number | undefined {
  const { places } = members[0] as Member;
  for (let at = start; at < places.length; at++) {
    const ids = (member: Member): string => String(member.places[at]?.map(({ id }) => id));
    const first = ids(members[0] as Member);
    if (members.some((member) => ids(member) !== first)) return at;
  }
  return undefined;
}

/** Splits a group by how its members look at a place, and adds the places inside that one. */
function splitAt(checker: Checker, own: Member[], wanted: Member[], at: number): Member[][] {
  const typesAt = (side: Member[]): Type[] => side.flatMap(({ places }) => places[at] ?? []);
  const shortcuts = shortcutsAt(checker, typesAt(own), typesAt(wanted));

  const parts = new Map<string, Member[]>();
  for (const member of [...own, ...wanted]) {
    const look = lookAt(checker, member.places[at] ?? [], shortcuts);
    const steps = [...look.keys()].sort();
    for (const step of steps) member.places.push(look.get(step) as Type[]);

    const key = JSON.stringify(steps);
    const part = parts.get(key) ?? [];
    parts.set(key, part);
    part.push(member);
  }
  return [...parts.values()];
}
