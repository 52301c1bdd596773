import { basename, parse } from "node:path";
import type { Config } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import type { Suite, TsdFlags } from "../model/plan.ts";
import {
  type Configs,
  configOf,
  type Dialect,
  type FoundSuite,
  isAtLeast,
  type SuiteSearch,
} from "./dialect.ts";
import { dtsr } from "./dtsr.ts";
import {
  inheritedDependency,
  nearestPackageFolder,
  type Package,
  packageReader,
  peekManifest,
} from "./packages.ts";
import { invocationsOf } from "./scripts.ts";

const ASSERTIONS = [
  "expectType",
  "expectNotType",
  "expectAssignable",
  "expectNotAssignable",
  "expectError",
  "expectDeprecated",
  "expectNotDeprecated",
  "expectNever",
  "printType",
  "expectDocCommentIncludes",
];

/** `ModuleKind.Node16` and `NodeNext`, the same on every version. Node18 and Node20 lie between. */
const [NODE_16, NODE_NEXT] = [100, 199];

const usesTsd = (home: Package): boolean =>
  Boolean(home.manifest.tsd ?? inheritedDependency(home, "tsd"));

const suiteIn = (folder: string): Suite => ({ dialect: "tsd", folder, options: {} });

export const tsd: Dialect = {
  ...dtsr,
  name: "tsd",
  title: "tsd",

  modules: ["tsd", "tsd-lite"],
  sharedModules: [],
  adopts: (file, home) => usesTsd(home) && !/\.(tst|test|spec-d)\.[^/]*$/.test(file),
  findSuites(home, search) {
    const calls = invocationsOf(home, "tsd", { files: "f", typings: "t" });
    if (calls.length === 0) return usesTsd(home) ? findTsdSuite(home.folder, {}, search) : [];

    return calls.flatMap(({ script, folder, flags, positionals: [path = "."] }) => {
      const given = { files: flags.files, typings: flags.typings?.at(-1) };
      return findTsdSuite(absolute(folder, path), given, search).map((suite) => ({
        ...suite,
        reason: `${suite.reason}, in the script "${script}"`,
      }));
    });
  },
  defaultSuite: ({ folder }) => suiteIn(folder),

  configFor: (_file, { folder }, configs) => configs.once(() => tsdConfig(folder, configs)),
  programOf: "suite",

  packages: ["tsd", "tsd-lite"],
  functions: Object.fromEntries(ASSERTIONS.map((name) => [name, "call"])),
  functionTypes: Object.fromEntries(ASSERTIONS.map((name) => [name, name])),
  readsTwoslash: false,

  expectErrorText: "remark",

  // tsd allows `await` outside an async function.
  // See `ignoredDiagnostics` in
  // https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/compiler.ts
  ignoredErrors: [1308, 1378],
  checksImportedSources: true,
  // tsd overrides some options, so conflicts among them are not the project's doing.
  reportsOptionConflicts: false,
};

/** The suite that `--files` and `--typings` ask for. Throws if there is none. */
export function tsdSuitesFromFlags(search: SuiteSearch): FoundSuite[] | undefined {
  const { tsd: flags, settings } = search;
  if (!flags.files && !flags.typings) return undefined;

  if (flags.typings && !stat(absolute(settings.root, flags.typings)))
    throw new DtsrError("usage", `cannot find ${flags.typings}, which --typings names`);
  const suites = findTsdSuite(settings.root, flags, search);
  if (suites.length > 0) {
    if (
      flags.typings ||
      usesTsd(packageReader()(nearestPackageFolder(settings.root) ?? settings.root))
    )
      return suites;
    // In a project without tsd, the flag only picks files. They keep their tsconfig and its
    // globals.
    return suites.map((suite) => ({ ...suite, dialect: dtsr.name, reason: "it matches --files" }));
  }

  const message = flags.files
    ? `no file matches --files ${flags.files.join(" ")}`
    : `there is no test-d file named after ${flags.typings}, and no folder of tests`;
  throw new DtsrError("usage", message);
}

/** The suite that the command `tsd` finds in a folder. None if it would find no file. */
function findTsdSuite(folder: string, flags: TsdFlags, { glob }: SuiteSearch): FoundSuite[] {
  const found = (patterns: readonly string[], why: string): FoundSuite[] => {
    const files = glob(folder, patterns);
    return files.length > 0 ? [{ ...suiteIn(folder), files, reason: `tsd takes ${why}` }] : [];
  };
  if (flags.files?.length) {
    // A folder stands for the files in it.
    const patterns = flags.files.map((pattern) =>
      stat(absolute(folder, pattern))?.isDirectory() ? `${pattern}/**` : pattern,
    );
    return found(patterns, `--files ${flags.files.join(" ")}`);
  }

  const { types, typings, main, tsd: field } = peekManifest(nearestPackageFolder(folder) ?? folder);
  const fromMain = typeof main === "string" && `${parse(main).name}.d.ts`;
  const declarations = flags.typings
    ? basename(flags.typings)
    : String(types || typings || fromMain || "index.d.ts");
  const beside = declarations.endsWith(".d.ts")
    ? found([declarations.replace(/\.d\.ts$/, ".test-d.{ts,tsx}")], `the test of ${declarations}`)
    : [];
  if (beside.length > 0) return beside;

  const directory = String(field?.directory ?? "test-d").replace(/\/+$/, "");
  return found([`${directory}/**/*.{ts,tsx}`], `the directory ${directory}`);
}

/**
 * tsd's options: its defaults, under the tsconfig's, under those in package.json.
 * https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/config.ts
 */
function tsdConfig(folder: string, configs: Configs): Config {
  const { compiler } = configs;
  const defaults = {
    strict: true,
    target: "es2020",
    lib: ["es2020", "dom", "dom.iterable"],
    module: "commonjs",
    jsx: "react",
    esModuleInterop: true,
    // tsd brings a compiler from before these two defaults changed.
    ...(isAtLeast(compiler, "6") ? { types: ["*"], noUncheckedSideEffectImports: false } : {}),
  };
  const tsconfig = configs.chosen() ?? configs.nearest(folder);
  const options = {
    ...configOf(compiler, defaults, folder).options,
    ...tsconfig?.options,
    ...optionsInManifest(folder, configs),
  };

  const resolution = resolutionFor(options.module as number, isAtLeast(compiler, "7"));
  const { moduleResolution } = configOf(compiler, { moduleResolution: resolution }, folder).options;
  return {
    file: tsconfig?.file,
    options: { ...options, moduleResolution },
    files: [],
    references: [],
    problems: [],
  };
}

function optionsInManifest(folder: string, { compiler }: Configs): Config["options"] {
  const home = nearestPackageFolder(folder) ?? folder;
  const given = peekManifest(home).tsd?.compilerOptions ?? {};
  const { options, problems } = configOf(compiler, given, folder);
  if (problems.length === 0) return options;

  const where = `tsd.compilerOptions in ${displayPath(`${home}/package.json`)}`;
  throw new DtsrError(
    "usage",
    problems.map(({ code, message }) => ({ code, message: `${where}: ${message}` })),
  );
}

/**
 * tsd resolves modules as Node 10 did, unless `module` is node16 or nodenext.
 * https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/config.ts
 */
function resolutionFor(module: number, lacksNode10: boolean): string {
  if (module === NODE_NEXT) return "nodenext";
  if (module === NODE_16) return "node16";
  if (!lacksNode10) return "node10";
  return module > NODE_16 && module < NODE_NEXT ? "node16" : "bundler";
}
