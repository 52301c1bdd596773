import { type Limit, NESTED_CALLS } from "../../compiler/limits.ts";
import type { Problem } from "../../compiler/seam.ts";

/** In place of a code, for what the compiler takes as `any` without any error. */
export const NO_CODE = 0;

/**
 * The compiler gave up: on a recursion (2589), on a union (2590) or a tuple (2799, 2800) that is
 * too large, on a comparison (2321, 2859), or on a mapped property that needs itself (2615).
 */
export const LIMITS = new Set([...NESTED_CALLS, 2589, 2590, 2799, 2800, 2321, 2859, 2615]);

export const isLimit = ({ code }: Pick<Problem, "code">): boolean => LIMITS.has(code);

export const CIRCULARITIES = new Set([
  2303, 2310, 2313, 2456, 2502, 2506, 2577, 2716, 4109, 4110, 7022, 7023, 7024,
]);

/** A name is declared twice, in ways that do not merge. */
export const DUPLICATES = new Set([2300, 2393, 2403, 2451, 2567]);

/** Remarks on names that are never used. */
export const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

/** Errors that change no type: what the compiler cannot prove of a generic, and unused names. */
export const HARMLESS = new Set([2344, 2536, 2321, ...UNUSED]);

/** `await` where the file's kind or the config forbids it. dtsr executes nothing, so it is fine. */
export const MISPLACED_AWAIT = new Set([1308, 1309, 1375, 1378]);

/** The name of a value stands where a type or a namespace is needed. */
export const VALUE_AS_TYPE = new Set([2749, 2503, 2702, 2713, 2694, 2833]);

const UNRESOLVED_IMPORTS = new Set([2305, 2306, 2307, 2459, 2614, 2724, 2792, 2834, 2835, 7016]);

const RECURSION_ADVICE = "If the recursion should be short, dtsr explain shows its first steps.";

const LIMIT_HINTS: Record<Limit, [limit: string, advice: string]> = {
  "tail calls": ["1,000 tail calls", RECURSION_ADVICE],
  nesting: ["100 levels of nesting", RECURSION_ADVICE],
  instantiations: ["5,000,000 instantiations for one type", "Or split the work among aliases."],
  "tuple size": ["10,000 elements in a tuple", "Or build a smaller tuple."],
  "union size": ["100,000 combinations in a union", "Or build a smaller union."],
};

/** The way out of an error that a result depends on. */
export function hintFor({ code, limit }: Pick<Problem, "code" | "limit">): string {
  if (limit) {
    const [text, advice] = LIMIT_HINTS[limit];
    const otherCode = NESTED_CALLS.has(code) ? " (TS2589 on other versions)" : "";
    return `The compiler stops at ${text}${otherCode}. --unlimited lifts this limit.\n${advice}`;
  }
  if (LIMITS.has(code)) return "This is a limit of the compiler. Build a simpler type.";
  if (CIRCULARITIES.has(code)) {
    return "The result depends on this cycle. Recursion must pass through a member or a branch.";
  }
  if (UNRESOLVED_IMPORTS.has(code)) {
    return "The result depends on this import. Correct it, or install what it names.";
  }
  return "The result depends on this. Correct it, and run again.";
}
