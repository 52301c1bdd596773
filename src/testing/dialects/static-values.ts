// The values in a config file, as far as they can be told without running it.
import type { Location } from "../../errors.ts";

/** What only running the code would tell. */
export class Unknown {
  readonly location: Location;

  constructor(location: Location) {
    this.location = location;
  }
}

/** An object. `rest` is set where something unknown was spread into it, and may hold any key. */
export class Table {
  readonly entries = new Map<string, Value>();
  rest: Unknown | undefined;
}

export type Value = undefined | string | boolean | Value[] | Table | Unknown;

export const isUnknown = (value: Value): value is Unknown => value instanceof Unknown;

export function propertyOf(holder: Value, key: string): Value {
  if (isUnknown(holder)) return holder;
  if (!(holder instanceof Table)) return undefined;
  return holder.entries.has(key) ? holder.entries.get(key) : holder.rest;
}

/** Vite's `mergeConfig`: objects are merged deeply, lists are joined, and else the second wins. */
export function merge(base: Value, over: Value): Value {
  if (over === undefined) return base;
  if (Array.isArray(over) && base !== undefined) return [base, over].flat();
  if (!(over instanceof Table) || !(base instanceof Table || isUnknown(base))) return over;

  const merged = new Table();
  const baseKeys = base instanceof Table ? base.entries.keys() : [];
  for (const key of [...baseKeys, ...over.entries.keys()])
    merged.entries.set(key, merge(propertyOf(base, key), propertyOf(over, key)));
  merged.rest = over.rest ?? (isUnknown(base) ? base : base.rest);
  return merged;
}
