// What passes between an engine and the process that runs a Vitest config.

/** Vitest's `test.typecheck`. */
export interface Typecheck {
  enabled?: boolean;
  include?: string[];
  exclude?: string[];
  tsconfig?: string;
  ignoreSourceErrors?: boolean;
  allowJs?: boolean;
  checker?: string;
  build?: boolean;
}

/** One start of Vitest. */
export interface VitestCall {
  folder: string;
  /** Its arguments, and the variables that its script sets. */
  words: string[];
  env: Record<string, string>;
  /** The flags that bear on type tests, as Vitest's Node API takes them. */
  options: {
    config?: string;
    root?: string;
    dir?: string;
    /** The patterns of `--exclude`. */
    cliExclude?: string[];
    mode?: string;
    workspace?: string;
    configLoader?: string;
    typecheck: Typecheck;
  };
}

export interface VitestQuestion extends VitestCall {
  /** The major version of the project's Vitest. */
  version: number;
  configFile: string | undefined;
  workspaceFile: string | undefined;
  /** Why the Vitest that can be imported must not be asked, if it must not. */
  obstacle: string | undefined;
}

export interface VitestProject {
  configFile?: string;
  root: string;
  /** The folder that patterns start from, where that is not the root. */
  dir?: string;
  typecheck: Typecheck;
}

export interface VitestAnswer {
  /** Missing if the config could not be run at all. */
  projects?: VitestProject[];
  /** Why Vitest itself gave no answer, if it gave none. */
  obstacle?: string;
  /** The files and folders whose change may change the answer. */
  sources: string[];
}

const CONFIG_ENDINGS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

const namesOf = (stems: string[], endings: string[]): string[] =>
  stems.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`));

/** The names of a config, in the order in which Vitest looks for them. */
export const VITEST_CONFIG_NAMES = namesOf(["vitest.config", "vite.config"], CONFIG_ENDINGS);

/** The names of the file that lists projects, which Vitest reads up to version 3. */
export const WORKSPACE_NAMES = namesOf(
  ["vitest.workspace", "vitest.projects"],
  [...CONFIG_ENDINGS, "json"],
);

const EXCLUDE = ["**/node_modules/**", "**/.git/**"];

const EXCLUDE_BEFORE_4 = [
  "**/node_modules/**",
  "**/dist/**",
  "**/cypress/**",
  "**/.{idea,git,cache,output,temp}/**",
  "**/{karma,rollup,webpack,vite,vitest,jest,ava,babel,nyc,cypress,tsup,build,eslint,prettier}.config.*",
];

/** The patterns that a major version of Vitest has for type tests by default. */
export const defaultPatterns = (version: number): { include: string[]; exclude: string[] } => ({
  include: ["**/*.{test,spec}-d.?(c|m)[jt]s?(x)"],
  exclude: [...(version < 4 ? EXCLUDE_BEFORE_4 : EXCLUDE)],
});
