// Takes out of an explanation what a component's transformer has made up.
import { latestMapped } from "../compiler/content-mapper.ts";
import { isMadeUp } from "../types/names.ts";
import type { Chain, Entry, Explanation, Step } from "./steps.ts";

/**
 * Leaves out the calls of generated helpers, and puts `…` for a generated name in any other text.
 */
export function withoutGeneratedCode(found: Explanation, sources: readonly string[]): Explanation {
  const originals = sources.flatMap((file) => latestMapped(file)?.original ?? []);
  if (originals.length === 0) return found;

  const elided = (text: string): string =>
    text
      .replaceAll("__VLS_ctx.", "")
      .replace(/[\w$]+/g, (word) => (isMadeUp(word, originals) ? "…" : word));
  const isHelper = ({ label, call }: Step): boolean =>
    /^(typeof |new )?…/.test(elided(label ?? call));

  function pruned({ links: [first, ...others], ...chain }: Chain): Chain {
    const rest = others.filter((each) => each.kind !== "step" || !isHelper(each));
    const head = isHelper(first) ? { ...first, entries: [] } : inside(first);
    return {
      ...chain,
      links: [head, ...rest.map((each) => (each.kind === "step" ? inside(each) : each))],
    };
  }

  function inside(step: Step): Step {
    const entries = step.entries.flatMap((entry): Entry[] => {
      if (entry.kind !== "chain") return [entry];
      return isHelper(entry.links[0]) ? [] : [pruned(entry)];
    });
    return { ...step, entries };
  }

  const text = JSON.stringify({ ...found, chains: found.chains.map(pruned) });
  return JSON.parse(text, (key, value) =>
    typeof value === "string" && key !== "file" ? elided(value) : value,
  );
}
