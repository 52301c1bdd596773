import { describe, expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { inProcess, marked, project } from "./in-process.ts";
import { TSD_LAYOUTS, TSTYCHE_LAYOUTS, VITEST_LAYOUTS } from "./layouts.ts";
import { report } from "./support.ts";

// The command is run, because it shares out the files that several programs have.
test.each(VITEST_LAYOUTS)("Vitest: $name", async ({ files, cwd = "" }) => {
  const { places } = await report([], { cwd: `${project(files, ["node_modules/vitest"])}/${cwd}` });
  expect(places.map((place) => (cwd ? `${cwd}/${place}` : place)).sort()).toEqual(marked(files));
});

describe.each([compilers["6.0"], compilers["7.1"]])("on TypeScript $version", (installation) => {
  const { check } = inProcess(installation);

  test.each([...TSTYCHE_LAYOUTS, ...TSD_LAYOUTS])("$name", ({ files, cwd }) => {
    expect(check(files, { cwd }).places).toEqual(marked(files));
  });
});
