import { basename, dirname } from "node:path";
import type { Compiler } from "../../compiler/seam.ts";
import { manifestFor } from "../../manifest.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import { CONFIG_NAMES } from "../../project/config-file.ts";
import type { Suite } from "../model/plan.ts";
import type { SuiteOptions } from "../model/settings.ts";
import { resolveTsconfig } from "../model/tsconfig-option.ts";
import {
  type ConfigLookup,
  configOf,
  type Dialect,
  type FoundSuite,
  isAtLeast,
  type SuiteSearch,
} from "./dialect.ts";
import { dtsr, tsconfigFor } from "./dtsr.ts";
import { dependency, inheritedDependency, majorOf, type Package } from "./packages.ts";
import { invocationsOf, type RunnerCall } from "./scripts.ts";
import { readTstycheConfig } from "./tstyche-config.ts";

/** The version that is assumed where the project names none. */
const LATEST = 7;

const TEST_FILES = ["**/*.tst.*", "**/__typetests__/*.test.*", "**/typetests/*.test.*"];

const FLAGS = {
  config: undefined,
  tsconfig: undefined,
  root: undefined,
  target: undefined,
  only: undefined,
  skip: undefined,
  reporters: undefined,
  plugins: undefined,
};

/** The flags with which TSTyche does something else than run tests. */
const NO_RUN = /^--(fetch|help|install|list|listFiles|prune|showConfig|update|version)$/;

type Call = Pick<RunnerCall<keyof typeof FLAGS>, "folder" | "flags"> &
  Partial<RunnerCall<keyof typeof FLAGS>>;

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

    const calls = invocationsOf(home, "tstyche", FLAGS).filter(
      ({ words }) => !words.some((word) => NO_RUN.test(word)),
    );
    if (calls.length > 0) return calls.map((call) => findSuite(home, call, search));
    const isUsed = dependency(home, "tstyche") ?? configFileIn(home.folder, undefined);
    return isUsed ? [findSuite(home, { folder: home.folder, flags: {} }, search)] : [];
  },
  defaultSuite(home) {
    const version = majorOf(home, "tstyche");
    return { dialect: "tstyche", folder: home.folder, version, options: defaultsOf(version) };
  },

  configFor: (file, suite, configs) =>
    tsconfigFor(file, configs, lookupFor(suite, configs.compiler)) ??
    configs.once(() => configOf(configs.compiler, baseline(configs.compiler, suite), suite.folder)),

  packages: ["tstyche"],
  isLenient: true,
  isolatesSubject: false,
  readsTwoslash: false,

  checksLinkedPackages: false,
};

/** TSTyche finds a file's config as an editor does that has opened its root. */
const lookupFor = ({ folder, options }: Suite, compiler: Compiler): ConfigLookup => ({
  names: CONFIG_NAMES,
  top: options.staysInFolder ? folder : undefined,
  onlyNearest: !isAtLeast(compiler, "5.7"),
});

function findSuite(
  home: Package,
  { script, folder, flags, positionals = [] }: Call,
  { glob, note, settings }: SuiteSearch,
): FoundSuite {
  const version = majorOf(home, "tstyche");
  const start = absolute(folder, flags.root?.at(-1) ?? ".");
  const named = flags.config?.at(-1);
  const found = named ? absolute(folder, named) : configFileIn(start, version);
  // A dtsr.config.json takes the place of TSTyche's config.
  const configFile = settings.file && start === settings.root ? undefined : found;

  const { rootPath, ...own } = configFile ? readTstycheConfig(configFile) : {};
  const options: SuiteOptions = { ...defaultsOf(version), staysInFolder: true, ...own };
  const tsconfig = flags.tsconfig?.at(-1)?.replace(/^ignore$/, "baseline");
  if (tsconfig) options.tsconfig = resolveTsconfig(tsconfig, folder);

  // Up to version 6, patterns start from the config's folder.
  const besideConfig = configFile && (version ?? 0) < 7 ? dirname(configFile) : start;
  const root = rootPath ?? besideConfig;
  const reason =
    configFile && options.testFileMatch
      ? `it matches testFileMatch in ${displayPath(configFile)}`
      : "it matches TSTyche's default patterns";
  const patterns = (options.testFileMatch ?? TEST_FILES).map(toGlob);
  const files = glob(root, patterns).filter((file) =>
    isPicked(file.slice(root.length), positionals),
  );
  if (flags.target && files.length > 0 && settings.explicit.target === undefined)
    note(
      `the script "${script}" gives TSTyche --target ${flags.target.at(-1)}; pass it to dtsr too`,
    );
  options.fixtureFileMatch &&= options.fixtureFileMatch.map(toGlob);
  const hasPatterns = options.testFileMatch !== undefined;
  const suite: Suite = { dialect: "tstyche", folder: root, version, options, configFile };
  return { ...suite, files, reason, hasPatterns, isRun: script !== undefined };
}

/**
 * TSTyche's patterns know only `*`, `?` and braces. Brackets and `!` stand for themselves.
 * https://github.com/tstyche/tstyche/blob/v7.2.2/source/glob/Glob.ts
 */
const toGlob = (pattern: string): string => pattern.replace(/[()[\]!|]/g, "\\$&");

/** Whether a path from the root holds one of the searches of a script, if that has any. */
function isPicked(path: string, positionals: readonly string[]): boolean {
  const searches = positionals.filter((word) => word !== "true" && word !== "false");
  // What the shell makes of a variable or a wildcard is not known.
  const matches = (search: string): boolean =>
    /[$%*?{`]/.test(search) || `.${path}`.toLowerCase().includes(search.toLowerCase());
  return searches.length === 0 || searches.some(matches);
}

/**
 * The config file that this version reads. Version 7 renamed it.
 * https://github.com/tstyche/tstyche/pull/692
 */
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
    checksUnimported: version >= 4,
    checkSuppressedErrors: version >= 5,
    ...(version < 4 ? { fixtureFileMatch: [] } : {}),
  };
}

/**
 * What TSTyche compiles a file with when no tsconfig includes it.
 * See `#getDefaultCompilerOptions` in
 * https://github.com/tstyche/tstyche/blob/v7.2.2/source/project/ProjectService.ts
 */
function baseline(compiler: Compiler, { version = LATEST, folder }: Suite): object {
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
    // In a CommonJS package this would fail every file for its first import, whatever its types.
    verbatimModuleSyntax: version < 7 && manifestFor(`${folder}/package.json`).type === "module",
    ...(isAtLeast(compiler, "5.6") ? { noUncheckedSideEffectImports: true } : {}),
  };
}
