import { defaultConfig } from "../../project/config.ts";
import { type Dialect, isAtLeast } from "./dialect.ts";
import { dtsr } from "./dtsr.ts";
import { inheritedDependency } from "./packages.ts";
import { findVitestSuites } from "./vitest-suites.ts";

export const vitest: Dialect = {
  ...dtsr,
  name: "vitest",
  title: "Vitest",

  modules: ["vitest"],
  sharedModules: ["expect-type"],
  adopts: (file, home) =>
    /\.(test|spec)-d\.[^/]*$/.test(file) && Boolean(inheritedDependency(home, "vitest")),
  findSuites: findVitestSuites,
  runsConfig: true,
  defaultSuite: ({ folder }) => ({ dialect: "vitest", folder, options: {} }),

  // Vitest passes a test that its tsconfig does not include, unchecked. dtsr checks it.
  // https://github.com/vitest-dev/vitest/issues/7988
  configFor(file, { folder }, configs) {
    const chosen = configs.chosen();
    const start = chosen ?? configs.nearest(folder);
    return (
      (start && configs.ownerIn(start, file)) ??
      chosen ??
      configs.including(file) ??
      configs.once(() => defaultConfig(configs.compiler, folder))
    );
  },

  packages: ["vitest", "@vitest/runner", "expect-type"],
  functions: {
    describe: "describe",
    suite: "describe",
    test: "test",
    it: "test",
    assertType: "call",
    expectTypeOf: "expectTypeOf",
  },
  functionTypes: {
    SuiteAPI: "describe",
    TestAPI: "test",
    AssertType: "assertType",
    _ExpectTypeOf: "expectTypeOf",
  },
  failsByCompileErrors: true,
  readsTwoslash: false,

  expectErrorText: "remark",

  reportsDeclarationErrors: (compiler, { options }) =>
    Boolean(options.declaration || options.composite) && isAtLeast(compiler, "5.6"),
};
