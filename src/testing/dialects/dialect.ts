import type { Compiler, Config } from "../../compiler/seam.ts";
import type { DialectName, FindRequest, Suite } from "../model/plan.ts";
import type { FileSettings } from "../model/settings.ts";
import type { Package } from "./packages.ts";

/** Everything that differs between the runners whose tests dtsr checks. */
export interface Dialect {
  name: DialectName;
  /** What messages call the runner. */
  title: string;

  // How its files are found.
  /** The modules whose import makes a file its own. */
  modules: readonly string[];
  /** Modules that do so only if no other runner takes the file. */
  sharedModules: readonly string[];
  /** Whether a file that imports no runner is this one's, judged by what it holds. */
  recognizes(file: string, compiler: Compiler): boolean;
  /** Whether a file that imports no runner is this one's, judged by its name and its package. */
  adopts(file: string, home: Package): boolean;
  /** The suites that the runner would run in a package. None if the package does not use it. */
  findSuites(home: Package, search: SuiteSearch): FoundSuite[];
  /** Whether finding them may run the project's code, so that it is done only where it matters. */
  runsConfig: boolean;
  /** The suite of a file that the runner itself would not find. */
  defaultSuite(home: Package): Suite;

  // Its compiler options.
  configFor(file: string, suite: Suite, configs: Configs): Config;
  /** Whether a program consists of the suite's files, or of the files that its tsconfig names. */
  programOf: "suite" | "tsconfig";

  // Its assertions.
  /** The packages that declare its functions. */
  packages: readonly string[];
  /** Its functions, by the name that they are exported under. */
  functions: Readonly<Record<string, Role>>;
  /** For a function that was stored under another name: which one has a type of this name. */
  functionTypes: Readonly<Record<string, string>>;
  /** Whether a failed assertion is always a compile error, so that any checked file shows it. */
  failsByCompileErrors: boolean;
  /** Whether the matchers let pass, with a note, what TSTyche overlooks. */
  isLenient: boolean;
  /** Whether the parameter of `expect` must have no effect on the type of its argument. */
  isolatesSubject: boolean;
  /** Whether a `// ^?` comment with a text is an assertion in a file that has others. */
  readsTwoslash: boolean;

  /** Whether the text after `@ts-expect-error` quotes the message, or is only a remark. */
  expectErrorText: "message" | "remark";

  // Which errors count. A suite's options say in which files they do.
  ignoredErrors: readonly number[];
  /** Whether every source that a test imports is checked for errors. */
  checksImportedSources: boolean;
  /** Whether errors count in a package that is linked into `node_modules`, as in a workspace. */
  checksLinkedPackages: boolean;
  /** Whether errors in writing `.d.ts` files count, as they do for `tsc --noEmit` with a config. */
  reportsDeclarationErrors(compiler: Compiler, config: Config): boolean;
  /** Whether compiler options that conflict fail the run. */
  reportsOptionConflicts: boolean;
}

/**
 * What a function of a runner is.
 * - `expect`: starts `expect(subject).type.matcher()`.
 * - `call`: an assertion by itself, judged by the matcher of its name.
 * - `expectTypeOf`: starts a chain of expect-type, whose verdict is the compiler's.
 */
export type Role = "describe" | "test" | "expect" | "call" | "expectTypeOf";

export interface FoundSuite extends Suite {
  files: string[];
  /** Why the runner takes those files, in words. */
  reason: string;
  /** Whether the project has set the runner's patterns itself. */
  hasPatterns?: boolean;
  /** Whether a script or a config says that it is run. A file is checked in each such suite. */
  isRun?: boolean;
}

/** What a dialect has at hand to find its suites. */
export interface SuiteSearch extends FindRequest {
  compiler: Compiler;
  /**
   * The source files that match, from a folder. A pattern that starts with `!` leaves some out.
   * With `dot`, wildcards match hidden names too.
   */
  glob(folder: string, patterns: readonly string[], options?: { dot: boolean }): string[];
  /** Tells the user something that fails nothing. */
  note(text: string): void;
}

/** Where a runner looks for a file's config, if not for tsconfig.json in every folder above it. */
export interface ConfigLookup {
  names?: readonly string[];
  /** The last folder to look in. */
  top?: string;
  /** Whether the search ends at the first config, even if that does not include the file. */
  onlyNearest?: boolean;
}

/** The tsconfigs of a run. Each function returns the same object for the same config. */
export interface Configs {
  compiler: Compiler;
  settings: FileSettings;
  /** Throws if the config is missing or broken. */
  read(file: string): Config;
  /** The config that the `tsconfig` option names, if it names one. */
  chosen(): Config | undefined;
  /** The nearest tsconfig.json of a folder, even if it has errors. None under `baseline`. */
  nearest(folder: string): Config | undefined;
  /** `config`, or the project that it references, if that includes the file. */
  ownerIn(config: Config, file: string): Config | undefined;
  /** The nearest tsconfig.json above a file that includes it. None under `baseline`. */
  including(file: string, lookup?: ConfigLookup): Config | undefined;
  /** The config that `create` returns, made once for the suite. */
  once(create: () => Config): Config;
}

export const isAtLeast = ({ version }: Compiler, least: string): boolean =>
  version.localeCompare(least, "en", { numeric: true }) >= 0;

export const configOf = (compiler: Compiler, compilerOptions: object, folder: string): Config =>
  compiler.configFrom({ compilerOptions, files: [] }, folder);
