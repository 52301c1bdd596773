import type { Failure } from "../../errors.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import { defaultConfig } from "../../project/config.ts";
import type { Suite } from "../model/plan.ts";
import type { SuiteOptions } from "../model/settings.ts";
import type { Dialect, FoundSuite, Search } from "./dialect.ts";
import { dtsr } from "./dtsr.ts";
import { dependency, inheritedDependency, type Package } from "./packages.ts";
import { type Invocation, invocationsOf } from "./scripts.ts";
import { findVitestConfig, readVitestConfig, type Typecheck } from "./vitest-config.ts";

const TEST_FILES = ["**/*.{test,spec}-d.?(c|m)[jt]s?(x)"];

const FLAGS = {
  config: "c",
  root: "r",
  "typecheck.tsconfig": undefined,
  "typecheck.include": undefined,
  "typecheck.exclude": undefined,
};

type Call = Pick<Invocation<keyof typeof FLAGS>, "folder" | "flags" | "words">;

export const vitest: Dialect = {
  ...dtsr,
  name: "vitest",
  title: "Vitest",

  modules: ["vitest"],
  sharedModules: ["expect-type"],
  adopts: (file, home) =>
    /\.(test|spec)-d\.[^/]*$/.test(file) && Boolean(inheritedDependency(home, "vitest")),
  findSuites(home, search) {
    const { runnerConfig, root } = search.settings;
    if (runnerConfig?.match(/\.[cm]?[jt]s$/)) {
      const call = { folder: root, flags: { config: [runnerConfig] }, words: [] };
      return home.folder === root ? suitesOf(call, search) : [];
    }

    const calls = callsIn(home);
    const isUsed = dependency(home, "vitest") ?? findVitestConfig(home.folder)?.match(/vitest\./);
    if (calls.length === 0 && isUsed) calls.push({ folder: home.folder, flags: {}, words: [] });
    return calls.flatMap((call) => suitesOf(call, search));
  },
  defaultSuite: ({ folder }) => ({ dialect: "vitest", folder, options: {} }),

  // Vitest passes a test that its tsconfig does not include, unchecked. dtsr checks it.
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
};

/** The calls of Vitest that check types. If none says that it does, the config may turn it on. */
function callsIn(home: Package): Call[] {
  const calls = invocationsOf(home, "vitest", FLAGS);
  const checking = calls.filter(({ words }) => words.some((word) => /^(--)?typecheck/.test(word)));
  const plain = calls.find(({ flags }) => !flags.config) ?? calls[0];
  return checking.length > 0 ? checking : plain ? [plain] : [];
}

function suitesOf({ folder, flags, words }: Call, search: Search): FoundSuite[] {
  const start = absolute(folder, flags.root?.at(-1) ?? ".");
  const named = flags.config?.at(-1);
  const configFile = named ? absolute(folder, named) : findVitestConfig(start);
  const projects = configFile
    ? readVitestConfig(search.compiler, configFile, start)
    : [{ root: start, configFile, unknown: [] }];

  return projects.map((project: Typecheck) =>
    toSuite(search, {
      ...project,
      tsconfig: flags["typecheck.tsconfig"]?.at(-1) ?? project.tsconfig,
      include: flags["typecheck.include"] ?? project.include,
      exclude: flags["typecheck.exclude"] ?? project.exclude,
      ignoreSourceErrors:
        words.includes("--typecheck.ignoreSourceErrors") || project.ignoreSourceErrors,
    }),
  );
}

function toSuite(search: Search, typecheck: Typecheck): FoundSuite {
  const { root, dir = root, configFile, include, exclude = [], ignoreSourceErrors } = typecheck;
  const options: SuiteOptions = {
    checkSourceFiles: !ignoreSourceErrors,
    checkDeclarationFiles: !ignoreSourceErrors,
    obeysSkipLibCheck: true,
    fixtureFileMatch: [],
    compilerFlags: typecheck.allowJs ? { allowJs: true, checkJs: true } : {},
  };
  if (typecheck.tsconfig) {
    const path = absolute(root, typecheck.tsconfig);
    options.tsconfig = stat(path)?.isDirectory() ? absolute(path, "tsconfig.json") : path;
  }

  const patterns = [...(include ?? TEST_FILES), ...exclude.map((pattern) => `!${pattern}`)];
  const files = search.glob(dir, patterns);
  if (files.length > 0 && typecheck.checker && !/(^|\/)(tsc|tsgo)$/.test(typecheck.checker))
    search.note(`typecheck.checker is ${typecheck.checker}, but dtsr checks with TypeScript alone`);

  const reason =
    include && configFile
      ? `it matches typecheck.include in ${displayPath(configFile)}`
      : "it matches Vitest's pattern for type tests";
  const problem = problemWith(typecheck, search);
  const hasPatterns = include !== undefined || exclude.length > 0;
  const suite: Suite = { dialect: "vitest", folder: root, options, configFile, problem };
  return { ...suite, files, reason, hasPatterns };
}

/**
 * The error for an option that cannot be read without running the config, unless a flag sets it.
 */
function problemWith(
  { unknown, configFile }: Typecheck,
  { settings, searches }: Search,
): Failure | undefined {
  const hasFiles = searches.length > 0 || settings.explicit.testFileMatch !== undefined;
  const hasTsconfig = settings.explicit.tsconfig !== undefined;
  const [open] = unknown.filter(({ key }) =>
    key === "include" || key === "exclude" ? !hasFiles : !hasTsconfig,
  );
  if (!open || !configFile) return undefined;

  const what = open.key ? `typecheck.${open.key}` : "the typecheck options";
  const message = `cannot tell ${what} from ${displayPath(configFile)} without running it`;
  const hint =
    open.key === "include" || open.key === "exclude"
      ? "Name the test files or their folder on the command line, or set testFileMatch."
      : "Name the tsconfig of the type tests with --project.";
  return { kind: "usage", diagnostics: [{ message, location: open.location }], hint };
}
