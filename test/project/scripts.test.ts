import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { config, using } from "../support/evaluate.ts";
import { inProcess, lines, marked } from "../testing/in-process.ts";

const PROJECT = { "tsconfig.json": config({ lib: ["es5"] }) };

/** Two scripts that declare the same names, in ways that merge and in ways that do not. */
const script = (value: number) =>
  lines(
    `type Size = ${value};`,
    `const constant = ${value};`,
    `var variable: ${value};`,
    `function call() { return ${value} as const; }`,
    `class Box { size: ${value} = ${value}; }`,
    `namespace Space.Inner { export type Size = ${value}; type Private = ${value}; }`,
    `interface Merged { key${value}: 1 }`,
    `declare function overloaded(given: ${value}): ${value};`,
    "type Same = 1;",
  );
const SCRIPTS = { ...PROJECT, "one.ts": script(1), "two.ts": script(2) };

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { outcome } = using(installation);
  const { check } = inProcess(installation);

  test("a name that two other scripts declare stops a run that rests on it", () => {
    const files = { "main.ts": "export type Through = [Size];", ...SCRIPTS };
    const expected = {
      Through: "TS2300 one.ts:1:6",
      "typeof constant": "TS2451 one.ts:2:7",
      "typeof variable": "TS2403 two.ts:3:5",
      "ReturnType<typeof call>": "TS2393 one.ts:4:10\nTS2393 two.ts:4:10",
      'Box["size"]': "TS2300 one.ts:5:7",
      "Space.Inner.Size": "TS2300 one.ts:6:37",
      "1 extends 2 ? Size : 0": "0",
      'Merged["key2"]': "1",
      "ReturnType<typeof overloaded>": "2",
      Same: "1",
    };
    const answers = Object.keys(expected).map((expression) => [
      expression,
      outcome({ files, expression }),
    ]);
    expect(Object.fromEntries(answers)).toEqual(expected);
  });

  test("the source's own name wins over those of two other scripts", () => {
    const files = { "z.ts": "type Size = 3; type Main = Size;", ...SCRIPTS };
    expect(outcome({ files })).toBe("3");
  });

  test("such a name is no ground for a pass", () => {
    const files = {
      ...SCRIPTS,
      "through.ts": "export type Through = [Size];",
      "a.tst.ts": lines(
        'import { expect, test } from "dtsr/test";',
        'import type { Through } from "./through";',
        'test("a", () => {',
        "  expect<Through>().type.toBe<[1]>(); // FAILS",
        "  expect(constant).type.not.toBe<2>(); // FAILS",
        "  expect(overloaded(2)).type.toBe<2>();",
        "  expect<Same>().type.toBe<1>();",
        "});",
        'export const size: Box["size"] = 1; // FAILS',
      ),
      "b.tst.ts": 'import { expect } from "dtsr/test"; expect<Merged["key1"]>().type.toBe<1>();',
    };
    const { places, messages } = check(files);
    expect(places).toEqual(marked(files));
    expect(messages).toContainEqual(expect.stringMatching(/'Size'.*one\.ts and .*two\.ts/s));
  });

  test("--files keeps the project's globals, unless the files are tsd's", () => {
    const files = {
      ...PROJECT,
      "q/same.ts": "type Same<T> = T;",
      "q/cases.ts": lines("export const a: Same<1> = 1;", "export const b: Same<1> = 2; // FAILS"),
    };
    const given = { tsd: { files: ["q/cases.ts"] } };
    expect(check(files, given).places).toEqual(marked(files));

    const withTsd = { ...files, "package.json": { devDependencies: { tsd: "*" } } };
    expect(check(withTsd, given).messages[0]).toContain("Cannot find name 'Same'");
  });

  test("--check sees every file of the project", () => {
    const files = { "main.ts": "export type Main = 1;", ...PROJECT };
    const wrong = { ...files, "other.ts": 'export const n: number = "";' };
    expect(outcome({ files: wrong })).toBe("1");
    expect(outcome({ files: wrong, check: true })).toBe("TS2322 other.ts:1:14");
  });
});
