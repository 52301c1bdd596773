import type { Config } from "../../compiler/seam.ts";
import { defaultConfig } from "../../project/config.ts";
import type { ConfigLookup, Configs, Dialect } from "./dialect.ts";

/** dtsr's own dialect. The records of the others start from it, and state where they differ. */
export const dtsr: Dialect = {
  name: "dtsr",
  title: "dtsr",

  modules: ["dtsr/test", "dtsr/setup"],
  sharedModules: ["dtsr/assert"],
  recognizes: () => false,
  adopts: () => false,
  // Its files are those that `testFileMatch` finds and no other runner has.
  findSuites: () => [],
  runsConfig: false,
  defaultSuite: ({ folder }) => ({ dialect: "dtsr", folder, options: {} }),

  configFor: (file, _suite, configs) =>
    tsconfigFor(file, configs) ??
    configs.once(() => defaultConfig(configs.compiler, configs.settings.root)),
  programOf: "tsconfig",

  packages: ["dtsr"],
  functions: { describe: "describe", test: "test", it: "test", expect: "expect" },
  functionTypes: { Describe: "describe", Test: "test", Expect: "expect" },
  failsByCompileErrors: false,
  isLenient: false,
  isolatesSubject: true,
  readsTwoslash: true,

  expectErrorText: "message",

  ignoredErrors: [],
  checksImportedSources: false,
  checksLinkedPackages: true,
  reportsDeclarationErrors: () => false,
  reportsOptionConflicts: true,
};

/** The chosen tsconfig, or else the nearest one that includes the file. */
export function tsconfigFor(
  file: string,
  configs: Configs,
  lookup?: ConfigLookup,
): Config | undefined {
  const chosen = configs.chosen();
  if (!chosen) return configs.including(file, lookup);
  return configs.ownerIn(chosen, file) ?? (configs.settings.onlyIncluded ? undefined : chosen);
}
