import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { CHEAP_COLLECTION } from "../support/node-flags.ts";
import { run } from "../support/run.ts";
import { declarations, different, equal, unanswered } from "./assert-pairs.ts";

const read = (...path: string[]) => readFileSync(join(root, ...path), "utf8");
const lines = (...all: string[]) => `${all.join("\n")}\n`;
const marked = (fails: boolean, line: string) => (fails ? `${line} // FAILS` : line);

/** Each pair in both orders, asserted and refuted. */
const equality = lines(
  'import type { Assert, Equal, Refute } from "dtsr/assert";',
  declarations,
  ...[...equal, ...different, ...unanswered].flatMap((pair, index) => {
    const [a, b] = pair.split("  ~  ");
    return [
      marked(!equal.includes(pair), `export type A${index} = Assert<Equal<${a}, ${b}>>;`),
      marked(!different.includes(pair), `export type R${index} = Refute<Equal<${b}, ${a}>>;`),
    ];
  }),
);

const samples = {
  ...{ string: '"a"', number: "1", boolean: "boolean", symbol: "symbol", bigint: "bigint" },
  ...{ object: "{ a: 1 }", function: "() => 1", array: "1[]" },
  ...{
    null: "null",
    undefined: "undefined",
    void: "void",
    never: "never",
    unknown: "unknown",
    any: "any",
  },
};

/** Each kind's method on each kind's sample, with and without `.not`. */
const kinds = lines(
  'import { texpect } from "dtsr/assert";',
  ...Object.entries(samples).flatMap(([kind, sample]) =>
    Object.keys(samples).flatMap((method) => {
      const holds =
        method === kind || (method === "object" && ["function", "array"].includes(kind));
      const vacuous =
        ["any", "never"].includes(kind) && !["any", "never", "unknown"].includes(method);
      return [
        marked(!holds, `texpect<${sample}>().${method}();`),
        marked(holds || vacuous, `texpect<${sample}>().not.${method}();`),
      ];
    }),
  ),
);

const docExamples = [...read("dist/assert.d.ts").matchAll(/@example\r?\n([\s\S]*?)\*\//g)].map(
  // They become one file, which has one import for all.
  ([, example]) => example.replace(/^ *\* ?/gm, "").replace(/^import .*"dtsr\/assert";/gm, ""),
);

const sources: Record<string, string> = {
  "equality.d.ts": equality,
  "kinds.ts": kinds,
  "methods.ts": read("test/api/fixtures/assert/methods.ts"),
  "verdicts.d.ts": read("test/api/fixtures/assert/verdicts.d.ts"),
  "examples.mts": lines(
    'import { declareTest, phantom, texpect } from "dtsr/assert";',
    'import type { Assert, Brand, Equal, Expectation, Extends, Refute } from "dtsr/assert";',
    ...docExamples.map((example) => `{\n${example}}`),
  ),
  "messages.ts": lines(
    'import { type Assert, declareTest, type Equal, texpect } from "dtsr/assert";',
    "texpect<number>().is<string>(); // FAILS",
    "texpect<1>().not.extends<number>(); // FAILS",
    "texpect<any>().string(); // FAILS",
    "texpect<{ a: any }>().is<{ a: 1 }>(); // FAILS",
    'declareTest("my title", (expect) => expect<{ a: 1 }>().keyof.is<2>()); // FAILS',
    "type Wrong = Assert<Equal<1, 2>>; // FAILS",
  ),
};

let project: string;
afterAll(() => rmSync(project, { recursive: true, force: true }));
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "dtsr-test-"));
  const installed = join(project, "node_modules/dtsr");
  mkdirSync(join(installed, "dist"), { recursive: true });
  const built = readdirSync(join(root, "dist")).filter(
    (name) => name.endsWith(".d.ts") || name === "assert.js",
  );
  for (const file of ["package.json", ...built.map((name) => `dist/${name}`)]) {
    cpSync(join(root, file), join(installed, file));
  }
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(project, name), text);
});

const strict = { strict: true, module: "node16", moduleResolution: "node16" };
const loose = { strict: false, module: "esnext", moduleResolution: "bundler" };
const strictest = { ...strict, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };

test.each([
  { ...compilers["5.0"], mode: "strict, node16", options: strict },
  { ...compilers["5.9"], mode: "strict, node16", options: strict },
  { ...compilers["6.0"], mode: "loose, bundler", options: loose },
  { ...compilers["7.1"], mode: "loose, bundler", options: loose },
  { ...compilers["7.1"], mode: "strictest", options: strictest },
])(
  "plain tsc $version fails the marked lines and no others: $mode",
  async ({ directory, options }) => {
    const compilerOptions = {
      ...options,
      target: "es2020",
      types: [],
      noEmit: true,
      skipDefaultLibCheck: true,
    };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const { stdout, stderr } = await run(
      process.execPath,
      [...CHEAP_COLLECTION, join(directory, "bin/tsc")],
      {
        cwd: project,
      },
    );
    expect(stderr).toBe("");

    const errors = [...stdout.matchAll(/^(?:(.+)\((\d+),\d+\): )?error TS(\d+): .*/gm)];
    const failed = errors.map(
      ([all, file, line]) => sources[file]?.split(/\r?\n/)[Number(line) - 1] ?? all,
    );
    const mark = options.strict ? /\/\/ FAILS( if strict)?$/ : /\/\/ FAILS$/;
    const due = Object.values(sources)
      .flatMap((text) => text.split(/\r?\n/))
      .filter((line) => mark.test(line));
    expect({
      passedWrongly: due.filter((line) => !failed.includes(line)),
      failedWrongly: failed.filter((line) => !due.includes(line)),
      // A line that fails for a typo or at a compiler limit would show nothing.
      otherErrors: errors
        .filter(([, , , code]) => !["2344", "2345", "2684", "2739"].includes(code))
        .map(([all]) => all),
    }).toEqual({ passedWrongly: [], failedWrongly: [], otherErrors: [] });

    expect(stdout).toMatch(/^[ -~\r\n]*$/);
    expect(errors.filter(([, file]) => file === "messages.ts").map(([all]) => all)).toEqual(
      [
        '{ failed: "is"; expected: string; actual: number; }',
        '{ failed: "not.extends"; expected: number; actual: 1; }',
        '{ failed: "string"; because: "any proves nothing"; expected: string; actual: any; }',
        'difference: { at: "a"; expected: 1; actual: any; }',
        'test: "my title";',
        '{ failed: "Equal"; expected: 2; actual: 1; }',
      ].map((text) => expect.stringContaining(text)),
    );
  },
);

test("at run time nothing throws, runs or hangs", async () => {
  const script = `
    import { declareTest, phantom, texpect } from "dtsr/assert";
    texpect(1).partial.required.pick("a").omit().keyof.not.is();
    texpect().function();
    declareTest("title", () => { throw new Error("ran"); });
    const [first] = phantom().name.length.call();
    phantom().name = first;
    await new (phantom().Class)().method();
    JSON.stringify({ ...phantom(), all: [phantom(), \`\${phantom()}\`, ...phantom()] });
    console.log("done");`;
  const result = await run(process.execPath, ["--input-type=module", "-e", script], {
    cwd: project,
  });
  expect(result).toEqual({ stdout: "done\n", stderr: "", exit: 0 });
});
