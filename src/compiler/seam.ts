// The interface that both kinds of compiler implement. "Classic" is TypeScript 5.0 to 6.x, which
// runs in this process. "Native" is 7.1 and later, which runs in a child process.
import type { Checker } from "./checker.ts";
import type { MappedText } from "./content-mapper.ts";
import type { Forcing, VisitedParts } from "./forcing.ts";
import type { ImportGraph } from "./import-graph.ts";
import type { Limit } from "./limits.ts";
import type { Profile, ProfileRequest } from "./profile.ts";
import type { Node, NodeOf, SourceFile, Syntax } from "./syntax.ts";

/** A `typescript` package on disk. */
export interface Installation {
  /** The exact version, such as `5.9.3`. */
  version: string;
  /** The real path of the folder that holds its package.json. */
  directory: string;
}

/** A loaded compiler. Every path that it takes or gives is absolute, with forward slashes. */
export interface Compiler {
  readonly version: string;
  readonly directory: string;
  readonly syntax: Syntax;
  /** The folder of its `lib.*.d.ts` files. */
  readonly libraryDirectory: string;
  /** Whether its checkers answer `isIdentical` for two types that are not one object. */
  readonly offersIdentity: boolean;
  /** Set if errors come from a second checker, which works beside the one that is asked. */
  readonly secondChecker?: SecondChecker;
  /** Set on a compiler from `withBranchCounter`. */
  readonly branches?: BranchCounter;
  /**
   * The same compiler with a counter that has seen nothing yet. The native one has no such hook.
   */
  withBranchCounter?(): Compiler;
  readConfig(file: string): Config;
  /** The config that a tsconfig.json in `directory` would give if it held `json`. */
  configFrom(json: object, directory: string): Config;
  /** The syntax tree of a text, outside any program. A quick one may lack `parent` and JSDoc. */
  parse(file: string, text: string, options?: { quick: boolean }): SourceFile;
  /** The syntax errors of a text, outside any program. */
  syntaxErrors(file: string, text: string): Problem[];
  /**
   * The text that it is given for a component, or undefined for a file that it reads as it is. The
   * native compiler reads no components, and lacks this.
   */
  mapFile?(file: string, config: Config): MappedText | undefined;
  /**
   * How a config's program is put together, when its files hold what `textOf` gives. A compiler
   * that does not show what it asks of the disk lacks this.
   */
  traceImports?(config: Config, textOf: (file: string) => string | undefined): ImportGraph;
  /** The files that `specifier` can mean in the file `from`, whether imported or required. */
  resolveModule(specifier: string, from: string, config: Config): string[];
  /**
   * Where the compiler works in another process, starts it on the first thing that `question` asks
   * of it, and returns at once. Asking the same later collects the answer. Elsewhere it does nothing.
   * Until then, ask a checker that is at work nothing else: its answers can depend on their order.
   */
  ahead(question: () => unknown): void;
  /** Reads the disk as it is now. A file that an earlier program parsed is not parsed again. */
  createProgram(request: ProgramRequest): Program;
  /** Checks a whole project in one checker, as tsc does, and writes no file into it. */
  profile(config: Config, request: ProfileRequest): Profile;
  /** The most memory that it has held, in bytes; undefined where the system does not tell. */
  peakMemory(): number | undefined;
  /** The bytes that it holds now, garbage included, as far as the system tells. */
  heldMemory(): number;
  close(): Promise<void>;
}

/**
 * A second checker evaluates only what the checked code uses, and does not name its limits.
 * See `checkerPool` in
 * https://github.com/microsoft/TypeScript/blob/068d1258e2/tsc/internal/project/checkerpool.go
 */
export interface SecondChecker {
  /** Code that reads these parts. `setters` are those that the type can lead to. */
  forceParts(
    program: Program,
    parts: VisitedParts,
    setters: readonly NodeOf<"SetAccessor">[],
  ): Forcing;
  /** Code that compares a type with its text, and has an error unless they are the same. */
  forceText(text: string): Forcing;
  /** The limit that an error means, judged by its code and by the work that was done. */
  limitBehind(problem: Problem, instantiations: number): Limit | undefined;
}

/** Counts the branches of conditional types that a compiler's checkers take. */
export interface BranchCounter {
  /**
   * Runs `work`, and counts what it takes, apart from the check of the nodes that are `leftOut`.
   * What a checker has cached outside of such a call is never counted, so make these calls first.
   */
  count<Result>(work: () => Result, leftOut: (node: Node) => boolean): Result;
  /**
   * For each conditional type, how often its true and its false branch counted since the last call.
   */
  take(): Map<Node, [number, number]>;
}

export interface Config {
  /** The tsconfig file, where there is one. */
  file: string | undefined;
  /**
   * Options in the compiler's own form. Booleans, strings and `paths` are the same on every
   * compiler, but the numbers of enums such as `jsx` differ.
   */
  options: Readonly<Record<string, unknown>>;
  /** The root files that it names or includes. */
  files: readonly string[];
  /** The tsconfig files that it references. */
  references: readonly string[];
  problems: readonly Problem[];
}

export interface ProgramRequest {
  config: Config;
  roots: readonly string[];
  /** Texts in place of files, which need not exist. They must have no byte-order mark. */
  overlay?: ReadonlyMap<string, string>;
  /** Short texts in place of files that exist and cannot matter. `overlay` wins over these. */
  stubs?: ReadonlyMap<string, string>;
  /** What the caller has just verified of the disk, which spares reading and resolving again. */
  verified?: VerifiedDisk;
  /** Flags that replace the config's, such as `{ skipLibCheck: false }`. */
  flags?: Readonly<Record<string, boolean>>;
  /** Import specifiers that resolve to these declaration files, whatever is installed. */
  modules?: Readonly<Record<string, string>>;
  /** Leaves out the DOM libraries. The caller must make sure that no answer depends on them. */
  withoutDom?: boolean;
  /** Parses doc comments. `documentation` and `suggestions` need them, but they take time. */
  documentation?: boolean;
}

export interface VerifiedDisk {
  /** The same object for as long as the imports of the files below resolve as they did. */
  resolutions: object;
  /** A text that changes whenever the file does; undefined for a file that was not verified. */
  stampOf(file: string): string | undefined;
}

export interface Program {
  readonly syntax: Syntax;
  readonly checker: Checker;
  /** Whether each question to `checker` is a round trip, so that asking in batches pays. */
  readonly isRemote: boolean;
  /** Every file in it, libraries included. */
  files(): readonly string[];
  sourceFile(file: string): SourceFile | undefined;
  /** A quick syntax tree of a text, for a file that need not be in the program. */
  parse(file: string, text: string): SourceFile;
  /** The file that `import("specifier")` would mean in a type in `from`. It may not be loaded. */
  resolveImport(specifier: string, from: string): string | undefined;
  /** The paths that resolving these imports looks at, whether it finds something there or not. */
  lookupsFor(specifiers: readonly string[], from: string): string[];
  /** Whether the file is one of the compiler's own `lib.*.d.ts`. */
  isLibrary(file: string): boolean;
  /** Whether the file is reached only through `node_modules`, be it by a link that leads out. */
  isFromPackage(file: string): boolean;
  syntaxErrors(files: readonly string[]): Problem[];
  /**
   * Checks a whole file, as tsc does. The classic compiler does this in `checker`. The native one
   * uses a second checker, so a type that is both checked and asked about is computed twice there.
   * `checkAhead` lets the two work at the same time.
   * The classic compiler checks each function expression's body in a call of `around`, to time it.
   */
  typeErrors(file: string, around?: (body: Node, check: () => void) => void): Problem[];
  /** `typeErrors` where only these statements or class members matter. It may report more. */
  typeErrorsIn(file: string, nodes: readonly Node[]): Problem[];
  /** Starts on `typeErrors(file)` on another core, where the compiler can, and returns at once. */
  checkAhead(file: string): void;
  /**
   * Runs tasks that ask `checker` questions, and returns their results. The native compiler sends
   * the questions in batches, for which it stops each task by throwing and later starts it again.
   * So a task must have no side effect, and must catch nothing.
   */
  together<Result>(tasks: readonly (() => Result)[]): Result[];
  /** Errors that belong to no file: conflicting options, and missing roots or `types`. */
  setupErrors(): Problem[];
  /** The errors in writing a file's `.d.ts`, such as a type that has no name to be written by. */
  declarationErrors(file: string): Problem[];
  /** The compiler's suggestions for a file, which include the uses of deprecated names. */
  suggestions(file: string): Problem[];
  /**
   * The errors that `checker` has met so far, without checking anything more. Undefined on the
   * native compiler, which does not tell.
   */
  raised(): Problem[] | undefined;
  /** Whether `checker` has evaluated a name, a property access or a call. Undefined if unknown. */
  hasEvaluated(node: Node): boolean | undefined;
  /**
   * From the first call on, the files in which `checker` has looked for a name or a module in vain.
   * Undefined if it does not tell.
   */
  filesWithUnknownNames(): string[] | undefined;
  /** The names that an editor offers at a position. */
  completions(file: string, position: number): string[];
  /**
   * The texts that editors show for a name, without its documentation. The first is as whole as
   * the compiler gives it; others may be cut short with `...`, or be in another editor's wording.
   */
  quickInfo(name: Node): string[];
  /** The work that `checker` has done so far. */
  counts(): { instantiations: number; types: number };
  /** The same files with a checker that has done nothing yet. */
  withNewChecker(): Pick<Program, "syntax" | "checker" | "sourceFile" | "counts" | "dispose">;
  dispose(): void;
}

/** An error from the compiler. Offsets are in UTF-16 units of the text that the program saw. */
export interface Problem {
  code: number;
  /** The message, and its chain of reasons on indented lines below. */
  message: string;
  file: string | undefined;
  start: number;
  end: number;
  /** The limit that the compiler met, where it tells. */
  limit?: Limit;
  /** Other places that the compiler points to, such as the declaration of a missing property. */
  related?: Problem[];
}

/** The `code` of the error that any call throws once the native compiler's process is gone. */
export const COMPILER_DIED = "DTSR_COMPILER_DIED";

/** The `hint` of each error which says that a compiler lacks something that dtsr needs. */
export const OTHER_COMPILER =
  "It may be patched, or newer than dtsr. Choose another compiler, such as --typescript 6.0";

/** The mark of a text that the compiler has cut short, as opposed to the `...` of `...rest`. */
export const CUT_SHORT = /\.\.\.(?![\p{ID_Start}$_([{])/u;
