// The rules of docs/architecture.md for names and imports.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { root } from "../support/compilers.ts";

const sources = globSync("**/*.ts", { cwd: `${root}/src`, ignore: ["static"] }).map((file) => ({
  file,
  text: readFileSync(`${root}/src/${file}`, "utf8"),
}));

test("no two modules export the same name, apart from the public ones and entry points", () => {
  const exported = sources
    .filter(({ file }) => !/^(api\/|index\.ts)/.test(file))
    .flatMap(({ text }) => [...new Set(text.match(/(?<=^export (async )?[\w*]+ )\w+/gm))])
    .filter((name) => !/^(run|main|function)$/.test(name));
  expect(exported.length).toBeGreaterThan(500);
  expect(exported.filter((name, at) => exported.indexOf(name) !== at)).toEqual([]);
});

test.each([
  ["evaluate", "query place program reach prepare faults solve"],
  ["project/index", "outline storage trace"],
  ["types", "tree scope print"],
])("the folders of %s import only from those before them: %s", (parent, order) => {
  const layerOf = (file: string) =>
    order.split(" ").findIndex((folder) => file.startsWith(`${parent}/${folder}/`));
  const inLayers = sources.filter(({ file }) => layerOf(file) >= 0);
  const upwards = inLayers.flatMap(({ file, text }) =>
    Array.from(text.matchAll(/ from "(\..*)";/g), ([, path]) => posix.join(file, "..", path))
      .filter((target) => layerOf(target) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(inLayers.length).toBeGreaterThan(10);
  expect(upwards).toEqual([]);
});
