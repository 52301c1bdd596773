import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { absolute } from "../../../src/paths.ts";
import { isOutdated } from "../../../src/project/changes/outdated.ts";
import { readsOfConfig } from "../../../src/project/changes/reads.ts";
import { folder } from "../../support/run.ts";

const SOURCES = {
  "main.ts": "export {}",
  "lib/index.ts": 'import "shared"; export {}',
  "other.ts": 'import "plugin"; export {}',
};

/** Whether an answer that read `main.ts`, and sought `missing/a.ts`, is outdated by one change. */
function outdates(name: string, text?: string) {
  const root = absolute(folder({ ...SOURCES, "tsconfig.json": "{}" }));
  const files = Object.keys(SOURCES).map((each) => `${root}/${each}`);
  const config = {
    file: `${root}/tsconfig.json`,
    files,
    options: {},
    references: [],
    problems: [],
  };
  const { paths, project } = readsOfConfig(config);

  if (name.endsWith("/")) mkdirSync(`${root}/${name}`);
  else if (text === undefined) rmSync(`${root}/${name}`, { recursive: true });
  else writeFileSync(`${root}/${name}`, text);
  const reads = { paths: [...paths, `${root}/main.ts`, `${root}/missing/a.ts`], project };
  return isOutdated(reads, [absolute(root, name)]);
}

test.each([
  ["a file that was read", "main.ts", "export type A = 1"],
  ["a folder in which a file was sought", "missing/", ""],
  ["the config", "tsconfig.json", '{ "files": [] }'],
  ["a nearer config", "lib/tsconfig.json", "{}"],
  ["a new script", "new.ts", "interface Flags {}"],
  ["a new augmentation", "other.ts", 'import "plugin"; declare global {}'],
  ["the first import of a package", "other.ts", 'import "plugin"; import "another"'],
  ["the last import of a package going", "other.ts", "export {}"],
  ["the folder of that import going", "lib", undefined],
])("%s outdates an answer", (_, name, text) => {
  expect(outdates(name, text)).toBe(true);
});

test.each([
  ["another module's declarations", "other.ts", 'import "plugin"; export type B = 1'],
  [
    "an import of what the project has",
    "other.ts",
    'import "plugin"; import "shared"; import "./lib"',
  ],
  ["a new module", "new.ts", "export {}"],
  ["JavaScript that the config does not allow", "new.js", "var flag"],
])("%s changes nothing", (_, name, text) => {
  expect(outdates(name, text)).toBe(false);
});
