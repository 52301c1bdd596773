import type { Compiler, Program, ProgramRequest } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import { rivalNames } from "../../evaluate/reach/rivals.ts";
import { lazy, memoize } from "../../memoize.ts";
import { createLoader } from "../../project/load.ts";
import { isDeclarationFile, isInstalled, isJavaScript, isJson } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { DIALECTS, dialectOf, testModules } from "../dialects/registry.ts";
import type { Group, SessionRequest } from "../model/plan.ts";
import type { FileSettings } from "../model/settings.ts";
import { runnerImportFinder } from "./find/imports.ts";
import { instrument, readTest } from "./instrument.ts";
import { readsDocumentation } from "./matchers/tsd-documentation.ts";
import { type OwnImports, ownImports } from "./own-imports.ts";
import type { Instrumented } from "./source.ts";

/** A program in which files are checked. */
export interface Session extends SessionRequest {
  compiler: Compiler;
  program: Program;
  dialect: Dialect;
  settings: FileSettings;
  /** Whether the text after `@ts-expect-error` is held against the error. */
  checksMessages: boolean;
  /** The global names that several of the project's files declare, as `rivalNames` gives them. */
  rivals: ReadonlyMap<Node, Node[]>;
  graph: OwnImports;
  sourceOf(file: string): Instrumented;
  /** A second program, with edits to one instrumented file. The caller disposes of it. */
  withEdits(file: string, edits: readonly Edit[]): Program;
}

/** The one program in which a group's test files are checked, and what they rest on. */
export interface SuiteSession extends Session {
  /** The project's files that can fail the tests, apart from test files and JSON. */
  otherFiles(): readonly string[];
  /** Those of the other files that may hold assertions, which are judged like any others. */
  helpers: readonly string[];
}

/** Of more files than this, only those that the tests use are searched for helpers. */
const MOST_SEARCHED = 100;

/** How many files the native compiler parses while an earlier one is instrumented. */
const PARSED_AHEAD = 4;

export function openSession(compiler: Compiler, { group, filter }: SessionRequest): SuiteSession {
  const { settings, suite, config } = group;
  const dialect = dialectOf(suite);
  const checksMessages = settings.checkSuppressedErrors && dialect.expectErrorText === "message";
  const textOf = memoize((file: string) => readTest(compiler, file));
  const parseAhead = memoize((file: string) => {
    const { text } = textOf(file);
    compiler.ahead(() => compiler.parse(file, text));
  });
  const sourceOf = memoize((file: string) => instrument(compiler, file, textOf(file), dialect));

  const loader = lazy(() => createLoader(compiler, config));

  function createProgram(files: readonly string[], edited: [string, string][] = []): Program {
    const sources = files.map((file, at) => {
      for (const next of files.slice(at, at + PARSED_AHEAD)) parseAhead(next);
      return sourceOf(file);
    });
    const request = programRequestFor(group, sources, edited);

    // Completions can come from files that nothing in a test names.
    const asksEditor = sources.some(({ names }) => names.has("toComplete"));
    if (!group.loadsOnDemand || asksEditor) return compiler.createProgram(request);

    const checked = settings.checkSourceFiles ? config.files : [];
    const texts = new Map([
      ...checked.map(
        (file) => [file, compiler.mapFile?.(file, config)?.text ?? peekText(file)] as const,
      ),
      ...(request.overlay ?? []),
    ]);
    return loader().createProgram(request, { texts, checksOwnFiles: true });
  }

  let program = createProgram(group.files);
  const standIns = Object.values(testModules(suite));
  const ownFiles = program
    .files()
    .filter((file) => !isInstalled(file) && !program.isLibrary(file) && !standIns.includes(file));

  // A program may hold the whole project, but only what the tests rest on can fail them.
  const [picked, peers] = [new Set(group.files), new Set(group.peers)];
  const graph = ownImports(compiler, config, ownFiles);
  const isAllTests = config.files.every((file) => picked.has(file));
  const used = lazy(() =>
    isAllTests ? ownFiles : [...graph.reach([...picked, ...graph.globalFiles()])],
  );
  const isOther = (file: string): boolean => !peers.has(file) && !isJson(file);
  const checksAll = settings.checkSourceFiles || settings.checksUnimported;
  const otherFiles = lazy(() => (checksAll ? ownFiles : used()).filter(isOther));

  // Which files the tests import is known only now, and helpers need instrumenting too.
  const helpers = helpersAmong(compiler, group, graph, () => used().filter(isOther));
  if (helpers.length > 0) {
    program.dispose();
    program = createProgram([...group.files, ...helpers]);
  }
  return {
    group,
    filter,
    compiler,
    program,
    dialect,
    settings,
    checksMessages,
    otherFiles,
    helpers,
    graph,
    rivals: rivalNames(program, graph.globalFiles()),
    sourceOf,
    withEdits: (file, edits) =>
      createProgram([...group.files, ...helpers], [[file, applyEdits(sourceOf(file).text, edits)]]),
  };
}

/** The whole program of a group, with these texts in place of its files. */
export function programRequestFor(
  { config, files, settings, suite }: Group,
  sources: readonly Instrumented[],
  edited: readonly [file: string, text: string][],
): ProgramRequest {
  return {
    config,
    roots: [...new Set([...config.files, ...files])],
    overlay: new Map([...sources.map(({ file, text }) => [file, text] as const), ...edited]),
    // Only the files that dtsr asks about are checked, and skipLibCheck would silence some.
    flags: {
      skipLibCheck: false,
      ...(files.some(isJavaScript) ? { allowJs: true } : {}),
      ...settings.compilerFlags,
    },
    modules: testModules(suite),
    documentation: sources.some(({ names }) => readsDocumentation(names)),
  };
}

/** The files that lead to assertions which dtsr has to judge, because no compile error would. */
function helpersAmong(
  compiler: Compiler,
  group: Group,
  graph: OwnImports,
  usedFiles: () => string[],
): string[] {
  const importsOf = runnerImportFinder(compiler, () => group.config);
  const judged = DIALECTS.flatMap((each) => (each.failsByCompileErrors ? [] : each.modules));
  // A file gets a runner's functions from the runner, or from a package that passes `expect` on.
  const words = [...judged, "expect", "\\u"];
  const isImporter = memoize((file: string) => {
    const text = peekText(file);
    const mayImport = words.some((word) => text.includes(word));
    return mayImport && importsOf(file).some((module) => judged.includes(module));
  });
  // Following the tests' imports takes time, and few projects have such a file at all.
  const peers = new Set(group.peers);
  const others = [...graph.files].filter((file) => !peers.has(file) && !isJson(file));
  if (others.length <= MOST_SEARCHED && !others.some(isImporter)) return [];

  const files = usedFiles();
  const importers = files.filter(isImporter);
  if (importers.length === 0) return [];

  return files.filter((file) => {
    const reached = graph.reach([file]);
    return !isDeclarationFile(file) && importers.some((each) => reached.has(each));
  });
}
