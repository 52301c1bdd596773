import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { asking, BUNDLER, config, ROUND_COUNT, using } from "../support/evaluate.ts";

const DOCUMENTED = `/** @typedef {{ x: number }} Point */
/**
 * @template {string} T
 * @param {T} label
 * @param {Point} at
 */
function mark(label, at) { return { label, x: at.x }; }
`;

describe.each(bothSides)("JavaScript on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler, ["es5"]);

  test.each([
    ["a.js", "", {}],
    ["a.mjs", "export { mark };", {}],
    ["a.cjs", "module.exports = { mark };", {}],
    ["a.jsx", "export const view = <a />;", {}],
    ["a.js", "export {};", { "tsconfig.json": config() }],
  ])("keeps the types of %s with %j and %j", (name, ending, others) => {
    const files = { [name]: DOCUMENTED + ending, ...others };
    const expression = '[Point["x"], ReturnType<typeof mark<"a">>]';
    expect(outcome({ files, expression })).toBe('[number, { label: "a"; x: number; }]');
  });

  test("runs a Main that is a typedef, within its constraint", () => {
    const files = { "a.js": '/**\n * @template {["a"]} A\n * @typedef {[A]} Main\n */' };
    expect(outcome({ files, args: ["a"] })).toBe('[["a"]]');
    expect(outcome({ files, args: ["b"] })).toMatch(/^TS2344/);
  });

  test("answers at a place, also in a doc comment, and in a scope", () => {
    const at = (from: string, to: string) => asking(DOCUMENTED.replace(from, to), {}, "a.cjs");
    expect(outcome(at("at.x", "at.‸x"))).toBe("number");
    expect(outcome(at("{Point} at", "{‸Point} at"))).toBe("{ x: number; }");
    expect(outcome(at("/** @typedef", "¶/** @typedef"))).toBe("{ x: number; }");
    expect(outcome({ ...at("function", "¶function"), expression: "[T, typeof at]" })).toBe(
      "[T, Point]",
    );
  });

  test.each([
    ["/** @typedef {Typo extends 1 ? 1 : 2} A */", /^TS2304 a.js:1:15$/],
    ["/** @type {Typo} */ let a;\n/** @typedef {typeof a extends 1 ? 1 : 2} A */", /^TS2304/],
    ["const { a } = require('./none');\n/** @typedef {typeof a extends 1 ? 1 : 2} A */", /^TS2307/],
    ["// @ts-check\nconst a = [1].concat('');\n/** @typedef {typeof a} A */", /^TS2769/],
    ["/** @typedef {[import('./b').Count<-1>] extends [1] ? 1 : 2} A */", /^TS2589/],
  ])("refuses %j", (text, expected) => {
    const files = { "a.js": text, "b.ts": `export ${ROUND_COUNT}` };
    expect(outcome({ files, expression: "A" })).toMatch(expected);
  });

  test("holds only the asked value to its signature where tsc checks nothing", () => {
    const files = { "a.js": "const a = Math.abs('');" };
    expect(outcome({ files, expression: "typeof a" })).toBe("number");
    expect(outcome({ files, expression: "Math.abs('')", expressionKind: "value" })).toMatch(
      /^TS2345/,
    );
  });

  test("finds an error in an imported file that the project does not check", () => {
    const files = {
      "main.ts": 'type Main = import("./a").A',
      "a.js": "/** @typedef {Typo extends 1 ? 1 : 2} A */\nexport {};",
      "tsconfig.json": config({ ...BUNDLER, allowJs: true }),
    };
    expect(outcome({ files })).toBe("TS2304 a.js:1:15");
  });

  test("--check reports the file's errors, and none of the query's syntax", () => {
    const check = (text: string) =>
      outcome({ files: { "a.js": text }, expression: "1", check: true });
    expect(check(DOCUMENTED)).toBe("1");
    expect(check("Math.abs('');")).toMatch(/^TS2345/);
  });
});
