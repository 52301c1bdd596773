// Holds the marks of the suites in suites.ts to the real runners.
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/compilers.ts";
import { run } from "../support/run.ts";
import { marked, project } from "./in-process.ts";
import { TSD, TSTYCHE, VITEST } from "./suites.ts";

const TOOLS = "test/tools/node_modules";

async function outputOf(cwd: string, program: string, args: string[], env = {}) {
  const options = { cwd, env: { NO_COLOR: "1", ...env } };
  const { stdout, stderr } = await run(process.execPath, [join(root, program), ...args], options);
  return (stdout + stderr).replaceAll("\\", "/");
}

const placesIn = (output: string, pattern: RegExp) =>
  [...new Set(Array.from(output.matchAll(pattern), ([, place]) => place))].sort();

test("tsd fails the marked lines", async () => {
  const cwd = project(TSD, [`${TOOLS}/tsd`]);
  const output = await outputOf(cwd, `${TOOLS}/tsd/dist/cli.js`, ["--files", "checks/*.ts"]);

  // Its report has a heading for each file, with the places below it.
  const places = output.split(/\n\s*\n/).flatMap((block) => {
    const file = /\w+\/[\w.]+\.ts/.exec(block)?.[0];
    return placesIn(block, /[✖×] +(\d+):/g).map((line) => `${file}:${line}`);
  });
  expect(places.sort()).toEqual(marked(TSD));
});

test("TSTyche fails the marked lines", async () => {
  const cwd = project(TSTYCHE, [`${TOOLS}/tstyche`]);
  const env = {
    TSTYCHE_TYPESCRIPT_MODULE: join(root, "node_modules/typescript/lib/typescript.js"),
  };
  const output = await outputOf(cwd, `${TOOLS}/tstyche/dist/bin.js`, [], env);
  expect(placesIn(output, /at \.\/(\S+\.ts:\d+)/g)).toEqual(marked(TSTYCHE));
});

test("Vitest fails the marked lines", async () => {
  const cwd = project(VITEST, ["node_modules/vitest", "node_modules/typescript"]);
  const checker = join(root, "node_modules/typescript/bin/tsc");
  const args = ["run", "--typecheck.only", `--typecheck.checker=${checker}`];
  const output = await outputOf(cwd, "node_modules/vitest/vitest.mjs", args);
  expect(placesIn(output, /❯ (\S+\.ts:\d+):\d+/g)).toEqual(marked(VITEST));
});
