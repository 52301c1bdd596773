import fc from "fast-check";
import { expect, test } from "vitest";
import { canonical } from "../../../src/types/tree/compare.ts";
import { layOut } from "../../../src/types/tree/layout.ts";
import { parse } from "../../../src/types/tree/parse.ts";

const pairs = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.replaceAll("⏎", "\n").split("  ~  ") as [string, string]);

test.each(
  pairs(`
"b" | "a"  ~  | 'a' | 'b'
{ a: B /* not in scope */; b: 1; }  ~  { b: 1; a: B }
{ b: 1; a?: 2 | 1; }  ~  {"a"?:1|2,b:1}
{ a: 1[]; readonly b: 2; (): 3; }  ~  {⏎ (): 3⏎ readonly b: 2⏎ a: 1[]⏎}
{ a: 1 | 2; b: keyof T; }  ~  {⏎ b: keyof⏎ T⏎ a:⏎ | 2⏎ | 1⏎}
{ [k: string]: 1; 0: 1; get: 1; }  ~  { get: 1; 0: 1; [k: string]: 1 }
(a: 1 | 2) => 3 | 4  ~  (⏎ a: 2 | 1,⏎) => 4 | 3
Map<1 | 2, ({ b: 1; a: 1; } | null)[]>  ~  Map<2 | 1, (null | { a: 1; b: 1 })[]>
<T extends 1 | 2>(a: T) => T extends 1 | 3 ? 4 | 5 : 6 | 7  ~  <T extends 2 | 1>(a: T) => T extends 3 | 1 ? 5 | 4 : 7 | 6
"\\u00E9'"  ~  'é\\''
`),
)("%s is %s", (a, b) => expect(canonical(b)).toBe(canonical(a)));

test.each(
  pairs(`
"a b"  ~  "a  b"
"a | b"  ~  "b | a"
\`a \${string}\`  ~  \`a\${string}\`
"1"  ~  1
"a"  ~  a
[1, 2]  ~  [2, 1]
Map<1, 2>  ~  Map<2, 1>
F & G  ~  G & F
1 | 2[]  ~  (1 | 2)[]
1[] | 2  ~  1 | 2[]
1 | 2  ~  1 | 2 | 2
A & B | C  ~  A & C | B
keyof A | B  ~  keyof B | A
{ a: 1 | 2; b: 3; }  ~  { a: 1; b: 2 | 3; }
{ a: 1; b: 2; }  ~  { a: 2; b: 1; }
{ a?: 1; }  ~  { a: 1; }
{ readonly a: 1; }  ~  { a: 1; }
{ readonly a: 1; b: 1; }  ~  { a: 1; readonly b: 1; }
{ (): 1; (): 2; }  ~  { (): 2; (): 1; }
{ f(): 1; f(): 2; }  ~  { f(): 2; f(): 1; }
{ new (): 1; }  ~  { "new"(): 1; }
{ [a]: 1; }  ~  { "[a]": 1; }
{ #a: 1; }  ~  { "#a": 1; }
{ a: 1; }  ~  { a: 1;
{ a: 1; }  ~  { a: 1; } }
(a: 1) => 2 | 3  ~  ((a: 1) => 2) | 3
A extends B ? 1 | 2 : 3  ~  A extends B ? 1 : 2 | 3
1  ~  1 1
`),
)("%s is not %s", (a, b) => expect(canonical(b)).not.toBe(canonical(a)));

/** A type's text, twice: with its unions and properties in one order, and in the reverse. */
const { type } = fc.letrec<{ type: string[] }>((tie) => {
  const parts = fc.array(tie("type"), { minLength: 1, maxLength: 4 });
  const both = (make: (texts: string[], order: (all: string[]) => string[]) => string) =>
    parts.map((all) =>
      [0, 1].map((side) =>
        make(
          all.map((each) => each[side]),
          (texts) => (side ? texts.reverse() : texts),
        ),
      ),
    );
  return {
    type: fc.oneof(
      { maxDepth: 4 },
      fc.string().map((text) => [JSON.stringify(text), JSON.stringify(text)]),
      both((texts, order) => `(${order(texts).join(" | ")})[]`),
      both((texts, order) => `{ ${order(texts.map((text, at) => `k${at}: ${text};`)).join(" ")} }`),
      both((texts) => `Fn<(...all: [${texts.join(", ")}]) => void>`),
    ),
  };
});

test("neither order nor layout matters", () => {
  const property = fc.property(
    type,
    fc.nat(60),
    ([a, b], width) => canonical(a) === canonical(layOut(parse(b), width)),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
