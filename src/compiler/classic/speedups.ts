// Edits to the text of typescript.js that save time. They touch only how the checker keeps its
// caches, so they change no type and no count; a test holds them to the unedited compiler.
import type { Edit } from "../../edits.ts";

const FINISHED_CACHE = "activeTypeMappersCaches[activeTypeMappersCount]";
const ACTIVE_CACHE = "activeTypeMappersCaches[i]";

/** Text of the checker, and what replaces it. */
const REPLACEMENTS: Record<string, string> = {
  // From 5.9 on, the checker clears a small cache after most instantiations, and every active cache
  // after each inference. `Map.clear()` is slow in V8, even for an empty map. A finished cache can
  // be replaced, as nothing else refers to it.
  [`${FINISHED_CACHE}.clear();`]: `if (${FINISHED_CACHE}.size) ${FINISHED_CACHE} = new Map();`,
  [`${ACTIVE_CACHE}.clear();`]: `if (${ACTIVE_CACHE}.size) ${ACTIVE_CACHE}.clear();`,

  // Programs count with tuples such as [0, 0, 0], whose two cache keys are as long as they are.
  // This writes 300 times the type number 7 as "7x300"...
  "const startId = types[i].id;": `const startId = types[i].id;
    let repeats = 1;
    while (i + repeats < types.length && types[i + repeats] === types[i]) repeats++;
    if (repeats > 2) {
      result += (result ? "," : "") + startId + "x" + repeats;
      i += repeats;
      continue;
    }`,
  // ...and this writes 300 required elements as "300".
  "const key = map(elementFlags, ": `const key = ((flags, spell) =>
    flags.every((each) => each === 1 /* Required */) ? [flags.length] : map(flags, spell)
  )(elementFlags, `,
};

/** The edits that apply to this source. Where a compiler lacks such a text, it runs as it is. */
export function speedups(source: string, checkerStart: number): Edit[] {
  return Object.entries(REPLACEMENTS).flatMap(([old, text]) => {
    const start = source.indexOf(old, checkerStart);
    return start < 0 ? [] : [{ start, end: start + old.length, text }];
  });
}
