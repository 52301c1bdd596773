/** The index of the last of these rising numbers that is not above `value`; -1 if all are. */
export function lastAtMost(rising: readonly number[], value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rising[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Adds a value to the list that a map has under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The starts, and all that `next` leads to from them, however far, nearest first. */
export function reachable<Item>(
  starts: Iterable<Item>,
  next: (item: Item) => Iterable<Item>,
): Set<Item> {
  const found = new Set(starts);
  for (const item of found) for (const each of next(item)) found.add(each);
  return found;
}

/**
 * Returns a function that gives the items from which `next` leads to one, on a way from `starts`.
 */
export function predecessors<Item>(
  starts: Iterable<Item>,
  next: (item: Item) => Iterable<Item>,
): (item: Item) => Item[] {
  const found = new Map<Item, Item[]>();
  for (const item of reachable(starts, next))
    for (const each of next(item)) append(found, each, item);
  return (item) => found.get(item) ?? [];
}
