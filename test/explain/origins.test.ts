// Where `explain` starts at a place, and which origin `--why` names.
import { describe, expect, test } from "vitest";
import { run } from "../../src/explain/explain.job.ts";
import { bothSides } from "../support/compilers.ts";
import { asking, config, inputOf, ROUND_COUNT } from "../support/evaluate.ts";
import { explaining } from "./support.ts";

const TEXT = "type Text<T> = T extends string ? T : never;\n";
const LABEL = `${TEXT}declare function label<const T>(value: T): Text<T>;\n`;

describe.each(bothSides)("on $version", (compiler) => {
  const { why, outline, whole, context } = explaining(compiler);
  const originsOf = ({ steps }) =>
    steps.flatMap(({ origins = [] }) =>
      origins.map(({ text, location }) => `${text} ${location.split(":").at(-1)}`),
    );

  test.each([
    "function run() {\n¶const made = label(5);\n}",
    "function run() { const made = label(5); return ‸made; }",
    "¶label(5);",
    "console.log(‸label(5));",
    "const all = { ‸first: label(5) };",
    "function take(‸text: Text<5>) {}",
    "interface Box { value: Promise<‸Text<5>> }",
    "¶type Five = Text<5>;",
    "class A { m() { type Own = 5; let a: ‸Text<Own>; } }",
  ])("starts from the place in %j", (source) => {
    expect(why(asking(LABEL + source)).text).toContain("5 extends string: false");
  });

  test("a call at a place keeps the type that is expected of it", () => {
    const source = "declare function make<T>(): T[];\nconst all: number[] = ‸make();";
    expect(outline(asking(source)).text).toContain("T = number");
  });

  test("a value, and one that meets a limit", () => {
    const value = { expression: 'label("a")', expressionKind: "value" } as const;
    expect(outline({ files: LABEL, ...value }).text).toMatch(/^label\("a"\).*T = "a".*= "a"\n$/s);
    const files = `${ROUND_COUNT}declare function label<const N>(n: N): Count<N>;`;
    expect(whole({ files, ...value }, { maxSteps: 4 }, true).text).toContain('→ Count<"a", 1>');
  });

  test.each(["¶const rest = text;", "‸text;"])("a narrowed variable says so: %s", (use) => {
    const source = `${TEXT}declare const text: Text<"a">;\nif (text !== "a") {\n${use} }`;
    expect(originsOf(why(asking(source)))).toEqual([
      expect.stringMatching(/^text is declared as "a", .* narrows it here 4$/),
    ]);
  });

  test("a property that an optional chain narrows has the type that a run prints", () => {
    const source = "declare const a: { b?: { c: 1 } };\nif (a.b?.c === 1) a.‸b;";
    expect(outline(asking(source)).text).toMatch(/= \{ c: 1; \}\s*$/);
  });

  test("a condition on a type parameter says that it waits", () => {
    const { text } = outline(asking(`${TEXT}function f<T>(a: ‸Text<T>) {}`));
    expect(text).toContain("waits for a type parameter");
  });

  test.each([
    [
      'Collect<["a", 1, "b"]>',
      "type Collect<T, Done extends unknown[] = []> = T extends [infer H, ...infer R] ? Collect<R, [...Done, Text<H>]> : Done",
    ],
    [
      'Last<Each<["a", 1]>>',
      "type Each<T> = T extends [infer H, ...infer R] ? [Text<H>, ...Each<R>] : []; type Last<T> = T extends [...unknown[], infer L] ? L : 0",
    ],
    ['Each<["a", 1]>', "type Each<T> = { [K in keyof T]: Text<T[K]> }"],
    ["[Text<1>, Text<2>][number]", ""],
    ['Exclude<{ a: Text<1> } | null, null>["a"]', ""],
    ['Exclude<{ a: Text<1> } | { a: Text<2>; b: 1 } | null, null>["a"]', ""],
    [
      "First<1>",
      'type First<T> = Text<T> extends `${infer H}${infer R}` ? (R extends "" ? H : never) : never',
    ],
  ])("the never in %s is made in Text", (expression, source) => {
    const origins = originsOf(why({ files: TEXT + source, expression }, true));
    expect(origins.filter((each) => each.startsWith("made here"))).toEqual(["made here: never 1"]);
  });

  test("a part of a type that is not followed is not said to be made there", () => {
    const files = "type Rest<T extends unknown[]> = [...T, never]; declare const t: Rest<0[]>";
    const { text } = why({ files, expression: "Rest<[0?]>[1]" });
    expect(text).not.toMatch(/made here: \[/);
  });

  test("a false condition on a named union shows its nearest members", () => {
    const keys = Array.from({ length: 50 }, (_, n) => `"group${n}"`).join(" | ");
    const files = `type Key = ${keys} | "billing"; type Is<T> = T extends Key ? 1 : never;`;
    expect(why({ files, expression: 'Is<"biling">' }).text).toContain(
      'the nearest are "billing", ',
    );
  });

  test("an unknown that nothing inferred, and one that was given", () => {
    const files = `declare function make<T>(seed?: T): { value: T }; declare const given: unknown;
      const a = make(), b = make(given); type Of<T> = T extends { a?: infer U } ? U : 0;`;
    expect(why({ files, expression: '(typeof a)["value"]' }).text).toContain(
      "T = unknown: nothing inferred it",
    );
    expect(why({ files, expression: '(typeof b)["value"]' }).text).not.toContain("inferred");
    expect(why({ files, expression: "Of<{}>" }).text).toContain("nothing narrower than unknown");
  });

  test("an option is named only where it changes the result", () => {
    const files = { "a.ts": TEXT, "tsconfig.json": config({ strict: false, lib: ["es5"] }) };
    const optionsOf = (expression: string) =>
      run(
        { input: inputOf({ files, expression }), view: { kind: "why", unfolded: false } },
        context,
      ).options;
    expect(optionsOf("undefined extends string ? 1 : 2")).toEqual([
      { option: "strictNullChecks", isOn: false, otherwise: "2" },
    ]);
    expect(optionsOf("Text<1>")).toEqual([]);
  });
});
