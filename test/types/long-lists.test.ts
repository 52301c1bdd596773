// On the native compiler, the members of a long list are printed from the compiler's own texts.
// The oracle is the same member alone, which is printed part by part.
import { describe, expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { config, DIGIT, using } from "../support/evaluate.ts";

const OTHER = `interface Date { own: 1 } export type OwnDate = [Date][0] | null;
  export interface Shown { shown: 1 }`;

const DECLARED = `import type { OwnDate } from "./other";
  ${DIGIT} enum E { a, b } interface User { id: 1; friend?: User } type Pair<T> = [T, T];
  interface Item<K> { id: K; at: Date } type Named<K> = { id: K; by: User };
  type Flat<K> = { id: K; size: 1 }; declare const s: unique symbol;
  class Secret { private a = 1 }`;

/** `K` is another string in each member. */
const MEMBERS = [
  "{ id: K; at: Date }",
  '{ id: K; at: K extends "k77" ? OwnDate : Date | null }',
  '{ id: K; readonly at?: Date; by?: User | undefined; "a b": E; _c: E.a; __d: Date }',
  "{ id: K; deep: { list: Date[]; pair: Pair<K>; more: { s: typeof s; n: 1 } } }",
  '{ id: K; f: (a: ";", b: `${string};}`) => Map<K, 1>; g: "a; b: Date; " }',
  "{ id: K; m(): Date; [s]: Date; [key: `x${string}`]: Date }",
  '{ id: K; 1: Date; "2": Date; "05": Date }',
  "{ id: K; get a(): Date; get b(): Date; set b(to: 1) }",
  '{ id: K; both: { a: 1 } & { b: 2 }; any: any; secret: Secret; far: import("./other").Shown }',
  "{ [P in K]: [P, Date] }",
  "Item<K>",
  "Named<K>",
  "Flat<K>",
  "[K, Date, { a: 1 }]",
];

const FORMATS = [
  {},
  { expand: true },
  { expand: true, expandOwn: true },
  { expand: true, depth: 1 },
];

describe("on the native compiler", () => {
  const { print, outcome } = using(compilers["7.1"]);

  describe.each([false, true])("with exactOptionalPropertyTypes %s", (isExact) => {
    test.each(MEMBERS)("%s is printed in a long list as in a short one", (member) => {
      const files = {
        "main.ts": `${DECLARED} type Rows<K> = K extends string ? ${member} : never;`,
        "other.ts": OTHER,
        "tsconfig.json": config({ exactOptionalPropertyTypes: isExact, lib: ["es2022"] }),
      };
      for (const format of FORMATS) {
        const long = print({ files, expression: "[Rows<`k${D}${D}`>]", format });
        for (const key of ["k00", "k77"]) {
          const short = print({ files, expression: `[Rows<"${key}">]`, format });
          expect(long, JSON.stringify(format)).toContain(short.slice(1, -1));
        }
      }
    });
  });

  test.each([
    "{ id: K; at: Date; a: { b: Swallows<K> } }",
    "{ id: K; a: K extends 'k00' ? Loose : { a: { b: Swallows<K> } } }",
    "{ id: K; at: [Date, { b: Swallows<K> }]; b: Loose }",
    "{ id: K; at: Box<{ b: Swallows<K> }> }",
  ])("a limit that %s swallowed beside a name is reported", (member) => {
    const files = `${DIGIT} interface Loose { a: any; b: unknown } interface Box<T> { inside: T }
      type Huge<T, E extends D = T extends T ? D : never> = \`\${E}\${E}\${E}\${E}\${E}\${E}\`;
      type Swallows<K> = K extends "k77" ? (Huge<K> extends 1 ? 1 : 2) : 0;
      type Rows<K> = K extends string ? ${member} : never;`;
    for (const keys of ["`k${D}${D}`", '"k00" | "k77"']) {
      expect(outcome({ files, expression: `Rows<${keys}>` })).toContain("TS2590");
    }
  });
});
