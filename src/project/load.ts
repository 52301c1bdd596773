import type { Compiler, Config, Program, ProgramRequest } from "../compiler/seam.ts";
import type { SourceFile } from "../compiler/syntax.ts";
import { lazy } from "../memoize.ts";
import { outlineOf, outlineOfText } from "./index/outline/extract.ts";
import type { Outline } from "./index/outline/outline.ts";
import { type OpenedIndex, openIndex } from "./index/storage/open.ts";
import type { ProjectIndex } from "./index/storage/update.ts";
import type { Beyond } from "./index/trace/file-set.ts";
import { type FileSelection, selectFiles } from "./index/trace/selection.ts";
import { resolverByFolder } from "./resolve.ts";

/** What a program will be asked. Everything that these can reach by name is loaded. */
export interface Question {
  /** The texts of the files that it is about, of which every statement may be asked about. */
  texts: ReadonlyMap<string, string>;
  /** Names in those files that may be asked about with all their members, such as a namespace. */
  names?: readonly string[];
  /** The user's other files are checked too, where they are imported or declare a global. */
  checksOwnFiles?: boolean;
}

export interface Loader {
  /**
   * Creates a program that answers the question as the request's whole program would, and parses
   * only the files that can change the answer. The other files of `request.overlay` may be edited,
   * but must use no name that the files on disk and the question's texts do not.
   */
  createProgram(request: ProgramRequest, question: Question): Program;
  /** The global names of the whole program that a program from this loader may lack. */
  globalNames(): string[];
  /**
   * Whether the index shows that every name which the latest question reaches in a package is
   * declared, so that none can be a hidden `any`. False in doubt.
   */
  packagesResolve(): boolean;
}

/** The outlines of the latest texts that were asked about, which a REPL asks about again. */
const recentOutlines = new Map<string, { text: string; outline: Outline }>();
const MOST_RECENT_OUTLINES = 500;

/** To outline more files than this from a remote compiler takes longer than to load everything. */
const MOST_REMOTE_OUTSIDERS = 50;

/**
 * A loader for the project of `config`, which sees the disk as it is at its first use. With
 * `wholeProgram`, and for a source without a project, it uses no index and loads every file.
 */
export function createLoader(compiler: Compiler, config: Config, wholeProgram = false): Loader {
  const hasIndex = !wholeProgram && (config.file !== undefined || config.files.length > 0);
  const opened = lazy(
    (): OpenedIndex => (hasIndex ? openIndex(compiler, config) : { index: undefined }),
  );
  const resolve = resolverByFolder(compiler, config);
  /** Files outside the index that a question has brought in. Each is loaded whole. */
  const outsiders = new Map<string, Outline>();
  let loadsWhole = false;
  let latest: FileSelection | undefined;

  function selectionFor(
    index: ProjectIndex,
    { modules = {} }: ProgramRequest,
    { texts, names = [], checksOwnFiles = false }: Question,
  ): FileSelection {
    const outlines = new Map(outsiders);
    for (const [file, text] of texts) {
      outlines.set(
        file,
        recentOutline(file, text, () => outlineOfText(compiler, file, text)),
      );
    }
    const beyond: Beyond = {
      outlines,
      modules,
      resolve,
      isLibrary: (file) => file.startsWith(`${compiler.libraryDirectory}/`),
      jsxSource: String(config.options.jsxImportSource ?? "react"),
    };
    const whole = [...outlines.keys()];
    const jsxNames = jsxNamesOf(config);
    latest = selectFiles(index, beyond, { whole, names, checksOwnFiles, jsxNames });
    return latest;
  }

  function load(request: ProgramRequest, question: Question): Program {
    const { index, onWholeProgram } = opened();
    if (!index || loadsWhole) {
      const program = compiler.createProgram(request);
      onWholeProgram?.(program);
      return program;
    }

    const { stubs, dropped, unreached } = selectionFor(index, request, question);
    const roots = request.roots.filter((root) => !dropped.has(root));
    const verified = { resolutions: index.graph, stampOf: index.stampOf };
    // The native compiler looks at the disk for each stub, be it loaded or not.
    const likely = new Map([...stubs].filter(([file]) => !unreached.has(file)));
    const program = compiler.createProgram({ ...request, roots, stubs: likely, verified });

    const unexpected = program.files().filter((file) => unreached.has(file));
    if (unexpected.length > 0) {
      for (const file of unexpected) unreached.delete(file);
      program.dispose();
      return load(request, question);
    }

    const isKnown = (file: string): boolean =>
      index.numbers.has(file) || outsiders.has(file) || request.overlay?.has(file) === true;
    const unknown = program.files().filter((file) => !isKnown(file));
    if (program.isRemote && unknown.length > MOST_REMOTE_OUTSIDERS) {
      program.dispose();
      loadsWhole = true;
      latest = undefined;
      return load(request, question);
    }

    for (const file of unknown) {
      const tree = program.sourceFile(file) as SourceFile;
      outsiders.set(
        file,
        recentOutline(file, tree.text, () => outlineOf(compiler.syntax, tree)),
      );
    }
    if (unknown.length > 0 && !isSameMap(stubs, selectionFor(index, request, question).stubs)) {
      program.dispose();
      return load(request, question);
    }

    const files = program.files().filter((file) => !stubs.has(file));
    return Object.assign(program, { files: () => files });
  }

  return {
    createProgram: load,
    packagesResolve: () => latest?.packagesResolve ?? false,
    globalNames() {
      const { index } = opened();
      const names = index?.graph.files.flatMap(
        (file) => index.outlined(file).summary.globals ?? [],
      );
      return [...new Set(names?.map((name) => name.replace(/\..*/, "")))];
    },
  };
}

function recentOutline(file: string, text: string, compute: () => Outline): Outline {
  const known = recentOutlines.get(file);
  if (known?.text === text) return known.outline;

  if (recentOutlines.size >= MOST_RECENT_OUTLINES) recentOutlines.clear();
  const outline = compute();
  recentOutlines.set(file, { text, outline });
  return outline;
}

/** The names that the config makes a JSX element call. */
function jsxNamesOf({ options }: Config): string[] {
  const factories = [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace];
  return factories.flatMap((factory) => (factory ? String(factory).split(".", 1) : []));
}

function isSameMap(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): boolean {
  return a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);
}
