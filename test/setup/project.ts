import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/compilers.ts";
import { folder } from "../support/run.ts";

const tools = join(root, "test/tools/node_modules");
export const node24 = join(tools, "node/bin", process.platform === "win32" ? "node.exe" : "node");

const compilerOptions = {
  ...{ strict: true, types: [], lib: ["es2022"], target: "es2022", noEmit: true },
  ...{ module: "esnext", moduleResolution: "bundler", allowImportingTsExtensions: true },
};

/** A project with dtsr and the runners installed, in a folder whose name a stack trace makes awkward. */
export function project(files: Record<string, string>, type = "module") {
  const all = {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  };
  const outer = folder(
    Object.fromEntries(Object.entries(all).map(([name, text]) => [`my app (é)/${name}`, text])),
  );
  const cwd = join(outer, "my app (é)");
  const installed = join(cwd, "node_modules/dtsr");
  mkdirSync(installed, { recursive: true });
  for (const name of ["package.json", "bin", "dist"])
    cpSync(join(root, name), join(installed, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(installed, "node_modules"), "junction");
  symlinkSync(join(root, "node_modules/vitest"), join(cwd, "node_modules/vitest"), "junction");
  symlinkSync(tools, join(outer, "node_modules"), "junction");
  // Mocha looks for what it is told to require from its own place.
  if (".mocharc.json" in files)
    cpSync(join(tools, "mocha"), join(cwd, "node_modules/mocha"), { recursive: true });
  return cwd;
}

const TRANSFORM = `
const ts = require(${JSON.stringify(join(root, "node_modules/typescript"))});
const compilerOptions = { module: "commonjs", target: "es2022", sourceMap: true, esModuleInterop: true };
exports.process = (text, fileName) => {
  const { outputText, sourceMapText } = ts.transpileModule(text, { fileName, compilerOptions });
  return { code: outputText, map: sourceMapText };
};`;

type Outcomes = Record<string, string | undefined>;

const fromJest = (output: string): Outcomes =>
  Object.fromEntries(
    JSON.parse(output)
      .testResults.flatMap((file) => file.assertionResults)
      .map(({ title, failureMessages }) => [title, failureMessages[0]]),
  );

/** How each runner is set up and run, and how its report gives each test's error. */
export const runners = {
  Vitest: {
    head: 'import { test } from "vitest";',
    files: { "vitest.config.js": 'export default { test: { globalSetup: "dtsr/setup" } };' },
    command: [process.execPath, "node_modules/vitest/vitest.mjs"],
    once: ["run", "--reporter=json"],
    watch: ["watch", "--pool=vmThreads"],
    outcomes: fromJest,
  },
  Jest: {
    head: "",
    type: "commonjs",
    files: {
      "jest.config.js":
        'module.exports = { globalSetup: "dtsr/setup", transform: { "ts$": "./transform.js" } };',
      "transform.js": TRANSFORM,
    },
    command: [process.execPath, join(tools, "jest/bin/jest.js"), "--no-watchman", "--no-cache"],
    once: ["--json"],
    watch: ["--watchAll"],
    outcomes: fromJest,
  },
  Mocha: {
    head: "const test = it;",
    files: {
      ".mocharc.json": '{ "require": "dtsr/setup", "spec": "*.test.ts", "watch-files": "*.ts" }',
    },
    command: [node24, "node_modules/mocha/bin/mocha.js"],
    once: ["--reporter=json"],
    watch: ["--watch", "--parallel", "--jobs=2"],
    outcomes: (output: string): Outcomes =>
      Object.fromEntries(JSON.parse(output).tests.map(({ title, err }) => [title, err.message])),
  },
  "node:test": {
    head: 'import { test } from "node:test";',
    files: {
      "report.mjs": `export default async function* (events) {
        const all = {};
        for await (const { type, data } of events) if (/test:(pass|fail)/.test(type)) all[data.name] = data.details.error?.message ?? null;
        yield JSON.stringify(all);
      }`,
    },
    command: [node24, "--import", "dtsr/setup", "--test"],
    once: ["--test-reporter=./report.mjs"],
    watch: ["--watch"],
    outcomes: (output: string): Outcomes => JSON.parse(output, (_, value) => value ?? ""),
  },
};
