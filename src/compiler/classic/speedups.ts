// Edits to the text of typescript.js that save time. They touch only how the checker keeps its
// caches, so they change no type and no count; a test holds them to the unedited compiler.
import { type CompilerSource, findCode, type Patches } from "./patches.ts";

interface Speedup {
  /** Code of the checker. It holds every name that `text` uses, in the role that `text` needs. */
  within: string;
  /** The part of that code to replace. */
  old: string;
  text: string;
}

const FINISHED_CACHE = "activeTypeMappersCaches[activeTypeMappersCount]";
const ACTIVE_CACHE = "activeTypeMappersCaches[i]";

const SPEEDUPS: Record<string, Speedup> = {
  // From 5.9 on, the checker clears a small cache after most instantiations, and every active cache
  // after each inference. `Map.clear()` is slow in V8, even for an empty map. A finished cache can
  // be replaced, as nothing else refers to it.
  // See `popActiveMapper` and `clearActiveMapperCaches` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
  "finished cache": {
    within: `activeTypeMappers[activeTypeMappersCount] = void 0;
      ${FINISHED_CACHE}.clear();`,
    old: `${FINISHED_CACHE}.clear();`,
    text: `if (${FINISHED_CACHE}.size) ${FINISHED_CACHE} = new Map();`,
  },
  "active caches": {
    within: `${ACTIVE_CACHE}.clear();`,
    old: `${ACTIVE_CACHE}.clear();`,
    text: `if (${ACTIVE_CACHE}.size) ${ACTIVE_CACHE}.clear();`,
  },

  // Programs count with tuples such as [0, 0, 0], whose two cache keys grow with their length. This
  // shortens the first key: 300 times the type number 7 becomes "7x300".
  // See `getTypeListId` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
  "key of a list of types": {
    within: `const startId = types[i].id;
      let count = 1;
      while (i + count < length2 && types[i + count].id === startId + count) {
        count++;
      }
      if (result.length) {
        result += ",";
      }
      result += startId;
      if (count > 1) {
        result += ":" + count;
      }
      i += count;
    }`,
    old: "let count = 1;",
    text: `let count = 1;
      while (i + count < length2 && types[i + count] === types[i]) count++;
      if (count > 2) {
        result += (result ? "," : "") + startId + "x" + count;
        i += count;
        continue;
      }
      count = 1;`,
  },
  // This shortens a long tuple's other cache key: 300 required elements become "300".
  // See `getTupleTargetType` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
  "key of a tuple": {
    within: `const key = map(elementFlags, (f) => f & 1 /* Required */ ? "#" : f & 2 /* Optional */`,
    old: "map(elementFlags, ",
    text: `((flags, spell) =>
      flags.every((each) => each === 1 /* Required */) ? [flags.length] : map(flags, spell)
    )(elementFlags, `,
  },
};

/** Where a compiler lacks the code of a speed-up, that code runs as it is. */
export function speedups(source: CompilerSource): Patches {
  const entries = Object.entries(SPEEDUPS).map(([name, { within, old, text }]) => {
    const around = findCode(source.text, within, source.checkerStart);
    const range = around && findCode(source.text, old, around.start);
    return [name, range ? [{ ...range, text }] : []];
  });
  return Object.fromEntries(entries);
}
