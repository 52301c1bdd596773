import { dirname } from "node:path";
import type { Config } from "../../compiler/seam.ts";
import { projectsOf } from "../../project/config.ts";
import type { Configs, Dialect } from "./dialect.ts";
import { dtsr, tsconfigFor } from "./dtsr.ts";

/** An example is a piece of a program: it may `await`, `import` or `return` wherever it stands. */
const OUT_OF_PLACE = [1108, 1286, 1287, 1295, 1309, 1343, 1378, 1432, 1470, 2854];

/** The examples in doc comments and Markdown. `--docs` finds its files, and no other search does. */
export const docs: Dialect = {
  ...dtsr,
  name: "docs",
  title: "dtsr test --docs",

  modules: [],
  sharedModules: [],
  defaultSuite: ({ folder }) => ({
    dialect: "docs",
    folder,
    options: { compilerFlags: { noUnusedLocals: false, noUnusedParameters: false } },
  }),

  configFor: (file, suite, configs) =>
    tsconfigFor(file, configs) ??
    nearestProject(file, configs) ??
    dtsr.configFor(file, suite, configs),

  packages: [],
  functions: {},
  functionTypes: {},

  expectErrorText: "remark",

  ignoredErrors: OUT_OF_PLACE,
};

/** No tsconfig includes a page. If the nearest one only references others, the first of them does. */
function nearestProject(file: string, configs: Configs): Config | undefined {
  const nearest = configs.nearest(dirname(file));
  if (!nearest?.file) return undefined;
  const projects = [...projectsOf(configs.read(nearest.file), configs.read)];
  return projects.find(({ files }) => files.length > 0) ?? projects[0];
}
