import { dirname } from "node:path";
import type * as Api from "typescript-7/sync";
import { lazy } from "../../memoize.ts";
import { createChecker } from "../common/create-checker.ts";
import { importMode, isProgramProblem, optionsOf, overlayOf } from "../common/request.ts";
import type { Problem, Program, ProgramRequest } from "../seam.ts";
import type { SourceFile, Syntax } from "../syntax.ts";
import { ASSIGNMENT, type Client, nativeBackend } from "./backend.ts";
import { librariesFromConfigFolder, withTypesFromConfigFolder } from "./config-folder.ts";
import { nativeQuickInfo } from "./quick-info/describe.ts";
import type { Transport } from "./transport.ts";

export interface Native {
  client: Client;
  api: Api.API;
  transport: Transport;
  /** The working directory of the server. That of this process may have changed since. */
  cwd: string;
  syntax: Syntax;
  libraries: string;
  /**
   * The last snapshot that dtsr is done with for each of a few sets of files, the oldest first. The
   * server drops a parsed file with the last snapshot that holds it, and would parse it again.
   */
  retired: Map<string, Api.Snapshot>;
}

/**
 * A line of a resolution's trace that names a path. The API tells of its lookups in no other way.
 */
const LOOKUP = /^(?:File|Directory|Found 'package\.json' at) '(.+)'(?: does not exist| exists|\.$)/;

const MOST_RETIRED = 6;

export function nativeProblem(diagnostic: Api.Diagnostic): Problem {
  const lines = ({ text, messageChain = [] }: Api.Diagnostic, depth: number): string[] => [
    "  ".repeat(depth) + text,
    ...messageChain.flatMap((reason) => lines(reason, depth + 1)),
  ];
  const { code, fileName, pos, end } = diagnostic;
  return {
    code,
    message: lines(diagnostic, 0).join("\n"),
    file: fileName || undefined,
    start: Math.max(pos, 0),
    end: Math.max(end, 0),
    related: diagnostic.relatedInformation?.map(nativeProblem),
  };
}

export function parseNative({ api }: Native, file: string, text: string): SourceFile {
  const retained = api.createSourceFile(file, text);
  const { sourceFile } = retained;
  retained.dispose();
  return sourceFile as unknown as SourceFile;
}

export function syntaxErrors({ api }: Native, file: string, text: string): Problem[] {
  const snapshot = api.createSnapshot({
    fileSystem: { kind: "layer", files: { [file]: text } },
    createPrograms: [
      {
        rootFiles: [file],
        compilerOptions: { noLib: true, noResolve: true, types: [], allowJs: true },
      },
    ],
  });
  const problems = snapshot.operation.createdPrograms[0].getSyntacticDiagnostics(file);
  snapshot.dispose();
  return problems.map(nativeProblem);
}

export function createNativeProgram(native: Native, request: ProgramRequest): Program {
  const { client, api, transport, cwd, syntax, libraries } = native;
  const assignment = `${libraries}/__dtsr_assignment.d.ts`;
  const snapshot = api.createSnapshot({
    fileSystem: {
      kind: "layer",
      ...librariesFromConfigFolder(cwd, request.config.options),
      files: {
        ...Object.fromEntries([...(request.stubs ?? []), ...overlayOf(request, libraries)]),
        [assignment]: ASSIGNMENT,
      },
    },
    createPrograms: [
      {
        rootFiles: request.roots.concat(assignment),
        compilerOptions: withTypesFromConfigFolder(api, cwd, optionsOf(request)),
        options: { projectReferences: request.config.references.map((path) => ({ path })) },
      },
    ],
  });
  const [program] = snapshot.operation.createdPrograms;
  const files = lazy(() => program.getSourceFileNames().filter((file) => file !== assignment));
  const canonicalFiles = lazy(
    () => new Set(files().map((file) => program.getCanonicalFileName(file))),
  );
  const has = (file: string): boolean => canonicalFiles().has(program.getCanonicalFileName(file));
  const typeErrors = (file: string): Problem[] =>
    has(file)
      ? program.getSemanticDiagnostics(file).map(nativeProblem).filter(isProgramProblem)
      : [];
  const resolvers: Api.ModuleResolver[] = [];
  function createResolver(traceResolution: boolean): Api.ModuleResolver {
    resolvers.push(api.createModuleResolver({ ...request.config.options, traceResolution }));
    return resolvers.at(-1) as Api.ModuleResolver;
  }
  const resolver = lazy(() => createResolver(false));
  const tracingResolver = lazy(() => createResolver(true));

  return {
    syntax,
    checker: createChecker(
      nativeBackend(client, syntax, program, { assignment, files, prefetch: transport.prefetch }),
    ),
    isRemote: true,
    files,
    sourceFile: (file) => program.getSourceFile(file) as SourceFile | undefined,
    parse: (file, text) => parseNative(native, file, text),
    resolveImport(specifier, from) {
      const mode = importMode(from, request.config.options.module);
      return resolver().resolveModuleName(specifier, dirname(from), mode).resolvedModule
        ?.resolvedFileName;
    },
    lookupsFor(specifiers, from) {
      const mode = importMode(from, request.config.options.module);
      const tracer = tracingResolver();
      const traces = transport.together(
        specifiers.map((each) => () => tracer.resolveModuleName(each, dirname(from), mode).trace),
      );
      return traces.flat().flatMap((line) => LOOKUP.exec(line ?? "")?.[1] ?? []);
    },
    isLibrary: (file) => file.startsWith(`${libraries}/`),
    isFromPackage(name) {
      const file = program.getSourceFile(name);
      return file !== undefined && program.isSourceFileFromExternalLibrary(file);
    },
    syntaxErrors: (names) =>
      names.some(has) ? program.getSyntacticDiagnostics(names.filter(has)).map(nativeProblem) : [],
    typeErrors,
    typeErrorsIn: typeErrors,
    checkAhead(file) {
      if (has(file)) transport.ahead(() => program.getSemanticDiagnostics(file));
    },
    together: transport.together,
    setupErrors: () => program.getProgramDiagnostics().map(nativeProblem).filter(isProgramProblem),
    declarationErrors: (file) =>
      has(file) ? program.getDeclarationDiagnostics(file).map(nativeProblem) : [],
    suggestions: (file) =>
      has(file) ? program.getSuggestionDiagnostics(file).map(nativeProblem) : [],
    raised: () => undefined,
    hasEvaluated: () => undefined,
    filesWithUnknownNames: () => undefined,
    completions: (file, position) =>
      program
        .getProject()
        .languageService.getCompletionsAtPosition(file, position)
        ?.entries.map((entry) => entry.name) ?? [],
    quickInfo: (name) =>
      nativeQuickInfo(
        { client, syntax, checker: program.getProject().checker, printer: api.printer },
        name,
      ),
    counts() {
      const { instantiationCount, typeCount } = program.getStatistics();
      return { instantiations: instantiationCount, types: typeCount };
    },
    withNewChecker: () => createNativeProgram(native, request),
    dispose() {
      for (const each of resolvers.splice(0)) each.dispose();
      retire(native, snapshot, request);
    },
  };
}

function retire({ retired }: Native, snapshot: Api.Snapshot, request: ProgramRequest): void {
  const files = `${request.config.file} ${request.stubs?.size} ${request.withoutDom}`;
  if (retired.get(files) !== snapshot) retired.get(files)?.dispose();
  retired.delete(files);
  retired.set(files, snapshot);

  for (const [oldest, old] of [...retired].slice(0, -MOST_RETIRED)) {
    old.dispose();
    retired.delete(oldest);
  }
}
