import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { unicodeEscape } from "../quote.ts";
import { type Findings, noFindings } from "./findings.ts";
import { type Bounds, printWithin } from "./printer.ts";

export interface PrintOptions {
  /** Opens aliases, interfaces and intersections at every depth. */
  expand?: boolean;
  /** With `expand`, the levels of objects within which names are opened. By default, all, unless they have no end. */
  depth?: number;
  /** Leaves an alias at the root named, as it would be inside another type. */
  keepAlias?: boolean;
  /** A type expression for the whole, from which a cycle that has no name of its own is named. */
  name?: string;
  /** Filled in with what the walk comes across. */
  findings?: Findings;
}

export interface Printout {
  text: string;
  /** Set if the type has no end, or none in sight, to the depth at which the rest was left by name. */
  stoppedAt?: number;
}

/** The depth at which an endless type stops. */
export const ENDLESS_DEPTH = 10;

/** Nesting in its own kind this often makes a type count as endless. A loop in a type can build 1,000 levels. */
const ENDLESS_REPEATS = { named: 100, nameless: 1200 };

/** How many members of recurring types may be opened in all: hoping for an end, and knowing that there is none. */
const BUDGET = { hopeful: 30_000, endless: 2000 };

/** Below this length, the compiler's printer leaves nothing out for reasons of size. */
const SAFE_LENGTH = 200_000;

export { noFindings };

/** A type as the compiler prints it, but whole: nothing is cut or shown as an `any` that it is not. */
export function printType(program: Program, type: Type, options: PrintOptions = {}): string {
  return printOut(program, type, options).text;
}

export function printOut(program: Program, type: Type, options: PrintOptions = {}): Printout {
  const own = printOwn(program, type, options);
  if (options.expand || own.text.length > SAFE_LENGTH || own.stoppedAt !== undefined) return own;
  const text = program.checker.typeToString(type, { openAlias: !options.keepAlias });
  // Whatever the compiler leaves out, it prints as `any`.
  const anys = (printed: string): number => printed.match(/\bany\b/g)?.length ?? 0;
  return anys(text) > anys(own.text)
    ? own
    : { text: text.replace(/\p{Surrogate}/gu, unicodeEscape) };
}

class Endless extends Error {}

/** The work of dtsr's own printer alone. */
export function printOwn(program: Program, type: Type, options: PrintOptions): Printout {
  const {
    expand = false,
    depth = Number.POSITIVE_INFINITY,
    keepAlias = false,
    name,
    findings = noFindings(),
  } = options;
  const attempt = (limit: number, budget: number): Printout | undefined => {
    let spent = 0;
    const onRepeat: Bounds["onRepeat"] = (times, size, named) => {
      if (named && options.depth !== undefined) return;
      if (named || Number.isFinite(limit)) spent += size;
      if (spent > budget || times > ENDLESS_REPEATS[named ? "named" : "nameless"])
        throw new Endless();
    };
    const found = noFindings();
    try {
      const bounds = { expand, keepAlias, depth: options.depth ?? limit, repeats: limit, onRepeat };
      const { text, bounded } = printWithin(program, type, name, bounds, found);
      findings.error ||= found.error;
      findings.accessors ||= found.accessors;
      findings.bounded ||= bounded;
      findings.depth = Math.max(findings.depth, found.depth);
      findings.overloads = Math.max(findings.overloads, found.overloads);
      for (const [container, count] of found.containers) findings.containers.set(container, count);
      for (const index of found.indexes) findings.indexes.add(index);
      return bounded && Number.isFinite(limit) ? { text, stoppedAt: limit } : { text };
    } catch (error) {
      if (error instanceof Endless) return undefined;
      throw error;
    }
  };

  let best = attempt(Number.POSITIVE_INFINITY, BUDGET.hopeful);
  if (best) return best;
  best = attempt(1, Number.POSITIVE_INFINITY) as Printout;
  for (let limit = 2; limit <= (Number.isFinite(depth) ? depth : ENDLESS_DEPTH); limit++) {
    const deeper = attempt(limit, BUDGET.endless);
    if (!deeper) break;
    best = deeper;
  }
  return best;
}
