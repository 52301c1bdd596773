// Counting pauses while the checker speculates about a generic type, or checks a skipped test. But
// it caches what it computes then, and would not take those branches again when a test needs the
// same type. So they are kept with each cache entry, and count once that entry is used.
import type { BranchCounter } from "../seam.ts";
import type { Node } from "../syntax.ts";
import type { BranchWatch } from "./branch-hooks.ts";

/** A branch that was taken during a pause, or all that went into one cache entry. */
type Uncounted = { conditional: Node; branch: 0 | 1 } | Uncounted[];

export function createBranchCounter(): {
  watch: BranchWatch;
  counter: BranchCounter;
  reset(): void;
} {
  let state: "off" | "counting" | "paused" = "off";
  let isLeftOut: (node: Node) => boolean = () => false;
  let counts = new Map<Node, [number, number]>();
  /** The nodes whose true branch, and whose false one, have ever counted. */
  let covered = [new WeakSet<Node>(), new WeakSet<Node>()] as const;
  let byCacheEntry = new WeakMap<object, Map<string, Uncounted[]>>();
  /** What the present pause has met so far. */
  const log: Uncounted[] = [];
  /** The cache entries that are being computed in this pause, and where their part of `log` starts. */
  const misses: { cache: object; key: string; from: number }[] = [];
  /** Set while the watch itself calls a function of the checker, which must not hand that back. */
  let isCalling = false;

  function count(conditional: Node, branch: 0 | 1): void {
    const pair = counts.get(conditional) ?? [0, 0];
    if (pair[branch]++ > 0) return;
    counts.set(conditional, pair);
    covered[branch].add(conditional);
  }

  function useEntry(owner: object, key: string): void {
    const entry = byCacheEntry.get(owner)?.get(key);
    if (!entry?.length) return;
    if (state === "paused") return void log.push(entry);

    const waiting: Uncounted[] = [entry];
    for (const each of waiting) {
      if (!Array.isArray(each)) count(each.conditional, each.branch);
      else for (const part of each.splice(0)) waiting.push(part);
    }
  }

  function keepEntry(owner: object, key: string, from: number): void {
    const entries = log.length > from && (byCacheEntry.get(owner) ?? new Map());
    if (!entries || entries.has(key)) return;
    const entry = log.splice(from);
    log.push(entry);
    byCacheEntry.set(owner, entries.set(key, entry));
  }

  function isOwnCall(): boolean {
    const was = isCalling;
    isCalling = false;
    return was;
  }

  const watch: BranchWatch = {
    took(conditional, branch) {
      if (state === "counting") count(conditional, branch);
      else if (state === "paused" && !covered[branch].has(conditional))
        log.push({ conditional, branch });
    },
    get(cache, key) {
      const value = cache.get(key);
      if (value && state !== "off") useEntry(cache, key);
      else if (state === "paused") misses.push({ cache, key, from: log.length });
      return value;
    },
    set(cache, key, value) {
      cache.set(key, value);
      const miss = state === "paused" ? misses.pop() : undefined;
      if (miss) keepEntry(miss.cache, miss.key, miss.from);
    },
    mustRemember(owner, name) {
      if (state === "off" || isOwnCall()) return false;
      useEntry(owner, name);
      return state === "paused";
    },
    remember(internal, parameters, name) {
      const from = log.length;
      isCalling = true;
      const result = Reflect.apply(internal, undefined, parameters);
      keepEntry(parameters[0] as object, name, from);
      return result;
    },
    mustPause: (checked) =>
      state !== "off" && !isOwnCall() && (!checked || (state === "counting" && isLeftOut(checked))),
    pause(internal, parameters) {
      const [before, from] = [state, log.length];
      state = "paused";
      isCalling = true;
      try {
        return Reflect.apply(internal, undefined, parameters);
      } finally {
        state = before;
        if (log.length > from) log.length = from;
      }
    },
  };

  const counter: BranchCounter = {
    count(work, leftOut) {
      [state, isLeftOut, isCalling, misses.length] = ["counting", leftOut, false, 0];
      try {
        return work();
      } finally {
        state = "off";
      }
    },
    take() {
      const taken = counts;
      counts = new Map();
      return taken;
    },
  };

  function reset(): void {
    counts = new Map();
    covered = [new WeakSet(), new WeakSet()];
    byCacheEntry = new WeakMap();
  }
  return { watch, counter, reset };
}
