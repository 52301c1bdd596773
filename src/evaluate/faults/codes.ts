/** Too deep a recursion. TypeScript 7 has the last two for nested calls, where it can name the aliases. */
const TOO_DEEP = [2589, 5114, 5115];

/** The compiler gave up: too deep, too complex, a union or a tuple too large, a mapped property that needs itself. */
export const LIMITS = new Set([...TOO_DEEP, 2590, 2799, 2800, 2321, 2859, 2615]);

export const CIRCULARITIES = new Set([
  2303, 2310, 2313, 2456, 2502, 2506, 2577, 2716, 4109, 4110, 7022, 7023, 7024,
]);

export const DUPLICATES = new Set([2300, 2567]);

/** Constraints that the compiler cannot prove, and remarks on unused names. Neither changes a type. */
export const HARMLESS = new Set([2344, 2536, 2321, 6133, 6192, 6196]);

const UNRESOLVED_IMPORTS = new Set([2305, 2306, 2307, 2459, 2614, 2724, 2792, 2834, 2835, 7016]);

/** The way out of an error that a result depends on. */
export function hintFor(code = 0): string {
  if (TOO_DEEP.includes(code)) {
    const elsewhere = code === 2589 ? "" : " (TS2589 on other versions)";
    return `The compiler stops at 1,000 tail calls or 100 levels of nesting${elsewhere}.\nRecurse less. dtsr explain shows the first steps.`;
  }
  if (LIMITS.has(code)) return "This is a limit of the compiler. Build a smaller type.";
  if (CIRCULARITIES.has(code))
    return "The result depends on this cycle. Recursion must pass through a member or a branch.";
  if (UNRESOLVED_IMPORTS.has(code))
    return "The result depends on this import. Correct it, or install what it names.";
  return "The result depends on this. Correct it, and run again.";
}
