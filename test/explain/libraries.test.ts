// Holds explanations to plain runs, over the examples in the doc comments of real libraries.
// A sample of them runs by default. Set DTSR_ALL_EXAMPLES=1 for all, which takes some minutes.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { bothSides, root } from "../support/compilers.ts";
import { BUNDLER, config } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";
import { expectOneScreen, explaining, SAME } from "./support.ts";

const TOOLS = `${root}/test/tools/node_modules`;
const SAMPLE = process.env.DTSR_ALL_EXAMPLES ? Number.POSITIVE_INFINITY : 8;

/** The declarations of a package, with every one exported, so that a run can name each step. */
function exposed(name: string) {
  const cwd = `${TOOLS}/${name}`;
  const paths = globSync(["package.json", "**/*.d.ts"], { cwd, ignore: ["**/node_modules/**"] });
  const declaration = /^( {4})?((declare )?(type|interface|const) \w+\s*[<={:e])/gm;
  const files = paths.sort().map((path) => {
    const text = readFileSync(`${cwd}/${path}`, "utf8");
    // The examples in comments stay as they are.
    const pieces = text.split(/(\/\*\*[\s\S]*?\*\/)/);
    const exported = pieces.map((piece, index) =>
      index % 2 === 1 ? piece : piece.replace(declaration, "$1export $2"),
    );
    return [`node_modules/${name}/${path}`, exported.join("")];
  });
  return Object.fromEntries(files) as Record<string, string>;
}

/** The one-line aliases in examples that use nothing but `names` and literals. */
function examplesIn(files: Record<string, string>, names: string[]) {
  const comments = Object.values(files).flatMap((text) => text.match(/\/\*\*[\s\S]*?\*\//g) ?? []);
  const all = comments.flatMap((comment) =>
    [...comment.matchAll(/^[ *]*type \w+ = (\w+<.*>);/gm)].map(([, type]) => type),
  );
  const isSelfContained = (type: string) =>
    (type.replace(/(["'`]).*?\1|\.\w+/g, "").match(/\b[A-Z_]\w*|typeof/g) ?? []).every((name) =>
      names.includes(name),
    );
  const usable = [...new Set(all)].filter(isSelfContained);
  const stride = Math.max(1, Math.floor(usable.length / SAMPLE));
  return usable.filter((_, index) => index % stride === 0);
}

function project(name: string, names: string[], more: Record<string, string> = {}) {
  const library = exposed(name);
  const files = {
    "main.ts": `import type { ${names.join(", ")} } from "${name}";\n${SAME}`,
    "tsconfig.json": config(BUNDLER),
    ...library,
    ...more,
  };
  return { files, examples: examplesIn(library, names) };
}

const festIndex = readFileSync(`${TOOLS}/type-fest/index.d.ts`, "utf8");
const festNames = [...festIndex.matchAll(/export type \{([^}]*)\}/g)].flatMap(
  ([, list]) => list.match(/\w+(?=\s*(,|$))/g) ?? [],
);
const hotNames = ["Call", "Pipe", "Numbers", "Strings", "Tuples", "Objects", "Unions", "Booleans"];

const LIBRARIES = {
  "type-fest": project("type-fest", festNames, exposed("tagged-tag")),
  hotscript: project("hotscript", hotNames),
};

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { whole, outline, why, print } = explaining(compiler);

  /** Has a plain run compare each step's call with its result, and returns how many it compared. */
  function expectTrueSteps(cwd: string, examples: string[]) {
    const given = { cwd, file: "main.ts", expression: `[${examples.join(", ")}]` };
    const { steps } = whole(given, { maxSteps: 1500 });
    expect(steps.filter((step) => step.result === null || step.unfollowed)).toEqual([]);

    const pairs = steps.slice(1).flatMap(({ call, location, result }) => {
      const file = /node_modules\/.*(?=\.d\.ts:)/.exec(location)?.[0];
      const isAliasCall = file && /^[\w.]+(<.*>)?$/.test(call);
      const pair = `Same<${isAliasCall ? `import("./${file}").` : ""}${call}, ${result}>`;
      // One member's share of a condition is written with the names of the library's own file.
      return /^\[.*\] extends \[infer |\/\* not /.test(call) || result.includes("/* not ")
        ? []
        : pair;
    });
    const distinct = [...new Set(pairs)];
    const verdicts = JSON.parse(print({ ...given, expression: `[${distinct.join(", ")}]` }));
    expect(distinct.filter((_, index) => verdicts[index] !== true)).toEqual([]);
    return distinct.length;
  }

  test.each(Object.entries(LIBRARIES))(
    "each step of the examples of %s is what a run of its call gives",
    (_, { files, examples }) => {
      const cwd = folder(files);
      let compared = 0;
      for (let start = 0; start < examples.length; start += 10) {
        compared += expectTrueSteps(cwd, examples.slice(start, start + 10));
      }
      expect(examples.length).toBeGreaterThanOrEqual(8);
      expect(compared).toBeGreaterThan(100);
    },
    1_200_000,
  );

  /** A project inside test/tools, which sees the installed packages as they are. */
  const installed = (text: string, expression: string) => ({
    cwd: `${root}/test/tools`,
    file: undefined,
    source: { name: "<stdin>", text },
    expression,
  });

  test.each([
    ['CamelCase<"foo-bar">', ['= ["foo", "bar"]', '= "fooBar"']],
    ["Paths<{ a: { b: 1[] } }>", ["_Paths<1[]", '"a.b"']],
    ["Sum<19, 23>", ["TupleOf<19", "= 42"]],
  ])("the default view of type-fest's %s fits a screen", (expression, parts) => {
    const { wide } = outline(
      installed('import type { CamelCase, Paths, Sum } from "type-fest"', expression),
    );
    expectOneScreen(wide);
    for (const part of parts) expect(wide).toContain(part);
    expect(wide).not.toContain("_ApplyDefaultOptions");
  });

  test("follows a zod schema from its calls to the member that is unknown", () => {
    const source =
      'import { z } from "zod"; const s = z.object({ n: z.coerce.number(), t: z.string() })';
    const given = installed(source, "z.input<typeof s>");
    expect(outline(given).text).toMatch(/z\.coerce\.number\(\).*T = unknown.*\$InferObjectInput/s);
    expect(why(given).text).toMatch(/For the member n:.*\$ZodNumberInternals<unknown>\["input"\]/s);
  });
});
