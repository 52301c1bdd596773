// How a file is laid out must not change its verdicts. SEED=2 tries other layouts.
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { inProcess } from "./in-process.ts";
import { tsconfig } from "./support.ts";

const LIBRARY = `
export declare function make<T = string>(): T;
export declare function pad(text: string): string;
/** @deprecated */
export declare function old(): void;
export declare const older: {
  /** @deprecated */
  use: 1;
};`;

/** Each case is a file of its own, so that no other line can lead to its being instrumented. */
const CASES = [
  ["passed", "dtsr/test", "expect(make()).type.toBe<string>();"],
  ["failed", "dtsr/test", "expect(make()).type.toBe<unknown>();"],
  ["passed", "dtsr/test", "expect<string>().type.toBe(make());"],
  ["passed", "dtsr/test", 'expect([make(), ").type.to"]).type.toBe<string[]>();'],
  ["passed", "dtsr/test", "expect(pad).type.not.toBeCallableWith(1);"],
  ["failed", "dtsr/test", 'expect<{ a: 1 }>().type.toHaveProperty("b");'],
  ["passed", "dtsr/test", "expect(pad(1)).type.toRaiseError(2345);"],
  ["passed", "tstyche", "expect<typeof pad>().type.toBeCallableWith(make());"],
  ["passed", "tsd", "expectDeprecated(older.use);"],
  ["failed", "tsd", "expectNotDeprecated(old());"],
  ["passed", "tsd", "expectNotDeprecated(pad(make()));"],
  ["failed", "tsd", "expectType<{ a: 1; b: 2 }>(make<{ a: 1 } & { b: 2 }>());"],
];

/** Beside plain comments, those that look like what the test runner searches for. */
const COMMENTS = [
  "",
  "a remark",
  "expect(a).type.toBe(b) toComplete expectType",
  'import "./unused"; require("vitest")',
  "see // @ts-ignore and @ts-nocheck",
  "'\"`",
];

/** A line break before these tokens, or after those, would end the statement or be an error. */
const KEEPS_LINE = { before: ["["], after: ["type"] };

function tokensOf(text: string) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text);
  const tokens: { text: string; isName: boolean }[] = [];
  for (let kind = scanner.scan(); kind !== ts.SyntaxKind.EndOfFileToken; kind = scanner.scan())
    tokens.push({ text: scanner.getTokenText(), isName: kind === ts.SyntaxKind.Identifier });
  return tokens;
}

const gaps = fc.infiniteStream(
  fc.record({
    comment: fc.constantFrom(...COMMENTS),
    form: fc.constantFrom("/* $ */", " // $\n", "\n", "\r\n/* $\n*/", " "),
    escapes: fc.boolean(),
  }),
);

/** The text with something between any two tokens, and with an escape in some of its names. */
function layOut(text: string, choices: Iterator<{ comment; form; escapes }>) {
  const pieces = tokensOf(text).map((token, at, tokens) => {
    const { comment, form, escapes } = choices.next().value;
    const keepsLine =
      KEEPS_LINE.before.includes(token.text) || KEEPS_LINE.after.includes(tokens[at - 1]?.text);
    const gap = (keepsLine ? "/* $ */" : form).replace("$", () => comment);
    const escaped = `\\u00${token.text.charCodeAt(0).toString(16)}${token.text.slice(1)}`;
    return gap + (token.isName && escapes ? escaped : token.text);
  });
  return pieces.join("");
}

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { check } = inProcess(installation);
  const streams = fc.sample(gaps, { seed: Number(process.env.SEED ?? 1), numRuns: 8 });
  const statuses = ({ results }) =>
    Object.fromEntries(results.map(({ file, status }) => [file.split("/").at(-1), status]));

  test("comments, line breaks and escapes change no verdict", () => {
    const files = { "tsconfig.json": tsconfig(), "package.json": "{}", "library.ts": LIBRARY };
    const wanted = {};
    for (const [at, [status, module, body]] of CASES.entries()) {
      const imports = `import { ${/^\w+/.exec(body)?.[0]} } from "${module}";`;
      const text = `${imports} import { make, old, older, pad } from "./library"; ${body}`;
      for (const [layout, each] of [text, ...streams.map((it) => layOut(text, it))].entries()) {
        files[`${at}-${layout}.tst.ts`] = each;
        wanted[`${at}-${layout}.tst.ts`] = status;
      }
    }
    const checked = check(files);
    expect(statuses(checked)).toMatchObject(wanted);
    const judged = checked.results.flatMap(({ assertions }) => assertions);
    expect(judged).toHaveLength(Object.keys(wanted).length);
  });

  test("nor do they change which helpers are judged", () => {
    const failing = 'import { is } from "./renamed"; is<1>().type.toBe<2>();';
    const files = {
      "tsconfig.json": tsconfig(),
      "runner.ts": 'export { expect as check } from "dtsr/test";',
      "renamed.ts": 'export { check as is } from "./runner";',
      "unused.ts": failing,
    };
    for (const [at, stream] of streams.entries()) {
      files[`helper${at}.ts`] = layOut(failing, stream);
      files[`${at}.tst.ts`] = layOut(`import {} from "./helper${at}";`, stream);
    }
    const failed = Object.entries(statuses(check(files))).filter(([, it]) => it === "failed");
    expect(failed.map(([file]) => file).sort()).toEqual(streams.map((_, at) => `helper${at}.ts`));
  });
});
