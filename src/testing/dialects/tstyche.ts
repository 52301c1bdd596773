import { basename, dirname } from "node:path";
import type { Compiler } from "../../compiler/seam.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import type { Suite } from "../model/plan.ts";
import type { SuiteOptions } from "../model/settings.ts";
import { resolveTsconfig } from "../model/tsconfig-option.ts";
import { configOf, type Dialect, type FoundSuite, isAtLeast, type Search } from "./dialect.ts";
import { dtsr, tsconfigFor } from "./dtsr.ts";
import { dependency, inheritedDependency, majorOf, type Package } from "./packages.ts";
import { type Invocation, invocationsOf } from "./scripts.ts";
import { readTstycheConfig } from "./tstyche-config.ts";

/** The version that is assumed where the project names none. */
const LATEST = 7;

const TEST_FILES = ["**/*.tst.*", "**/__typetests__/*.test.*", "**/typetests/*.test.*"];

const FLAGS = { config: undefined, tsconfig: undefined, root: undefined, target: undefined };

export const tstyche: Dialect = {
  ...dtsr,
  name: "tstyche",
  title: "TSTyche",

  modules: ["tstyche"],
  sharedModules: [],
  adopts: (file, home) =>
    !/\.(test|spec)-d\.[^/]*$/.test(file) &&
    Boolean(inheritedDependency(home, "tstyche") ?? configFileIn(home.folder, undefined)),
  findSuites(home, search) {
    const { runnerConfig, root } = search.settings;
    if (runnerConfig && basename(runnerConfig).startsWith("tstyche")) {
      const call = { folder: root, flags: { config: [runnerConfig] } };
      return home.folder === root ? [findSuite(home, call, search)] : [];
    }

    const calls = invocationsOf(home, "tstyche", FLAGS);
    if (calls.length > 0) return calls.map((call) => findSuite(home, call, search));
    const isUsed = dependency(home, "tstyche") ?? configFileIn(home.folder, undefined);
    return isUsed ? [findSuite(home, { folder: home.folder, flags: {} }, search)] : [];
  },
  defaultSuite(home) {
    const version = majorOf(home, "tstyche");
    return { dialect: "tstyche", folder: home.folder, version, options: defaultsOf(version) };
  },

  configFor: (file, suite, configs) =>
    tsconfigFor(file, configs) ??
    configs.once(() => configOf(configs.compiler, baseline(configs.compiler, suite), suite.folder)),

  packages: ["tstyche"],
  lenientToBe: true,
  isolatesSubject: false,
  readsTwoslash: false,
};

function findSuite(
  home: Package,
  { folder, flags }: Pick<Invocation<keyof typeof FLAGS>, "folder" | "flags">,
  { glob, settings }: Search,
): FoundSuite {
  const version = majorOf(home, "tstyche");
  const start = absolute(folder, flags.root?.at(-1) ?? ".");
  const named = flags.config?.at(-1);
  const found = named ? absolute(folder, named) : configFileIn(start, version);
  // A dtsr.config.json takes the place of TSTyche's config.
  const configFile = settings.file && start === settings.root ? undefined : found;

  const { rootPath, ...own } = configFile ? readTstycheConfig(configFile, version) : {};
  const options: SuiteOptions = { ...defaultsOf(version), ...own };
  const tsconfig = flags.tsconfig?.at(-1)?.replace(/^ignore$/, "baseline");
  if (tsconfig) options.tsconfig = resolveTsconfig(tsconfig, folder);

  // Up to version 6, patterns start from the config's folder.
  const besideConfig = configFile && (version ?? 0) < 7 ? dirname(configFile) : start;
  const root = rootPath ?? besideConfig;
  const reason =
    configFile && options.testFileMatch
      ? `it matches testFileMatch in ${displayPath(configFile)}`
      : "it matches TSTyche's default patterns";
  const files = glob(root, options.testFileMatch ?? TEST_FILES);
  const hasPatterns = options.testFileMatch !== undefined;
  const suite: Suite = { dialect: "tstyche", folder: root, version, options, configFile };
  return { ...suite, files, reason, hasPatterns };
}

/** The config file that this version reads. Version 7 renamed it. */
function configFileIn(folder: string, version: number | undefined): string | undefined {
  const names = [
    ...(version === undefined || version >= 7 ? ["tstyche.json"] : []),
    ...(version === undefined || version < 7 ? ["tstyche.config.json"] : []),
  ];
  return names.map((name) => absolute(folder, name)).find((file) => stat(file));
}

function defaultsOf(version = LATEST): SuiteOptions {
  return {
    onlyIncluded: true,
    hasOldMatchers: version < 4,
    rejectAnyType: version >= 4,
    rejectNeverType: version >= 4,
    checkSourceFiles: version === 4,
    checkDeclarationFiles: version >= 4,
    obeysSkipLibCheck: version <= 4,
    checkSuppressedErrors: version >= 5,
    ...(version < 4 ? { fixtureFileMatch: [] } : {}),
  };
}

/** What TSTyche compiles a file with when no tsconfig includes it. */
function baseline(compiler: Compiler, { version = LATEST }: Suite): object {
  const common = {
    target: "esnext",
    jsx: "preserve",
    allowJs: true,
    checkJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    noEmit: true,
  };
  if (version < 4) {
    return {
      ...common,
      strict: false,
      strictFunctionTypes: true,
      strictNullChecks: true,
      esModuleInterop: true,
      module: isAtLeast(compiler, "5.4") ? "preserve" : "esnext",
      moduleResolution: "bundler",
    };
  }
  return {
    ...common,
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    module: "nodenext",
    moduleResolution: "nodenext",
    ...(isAtLeast(compiler, "5.6") ? { noUncheckedSideEffectImports: true } : {}),
  };
}
