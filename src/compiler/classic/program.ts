import type ts from "typescript";
import { lazy } from "../../memoize.ts";
import { createChecker } from "../common/create-checker.ts";
import { importMode, isProgramProblem, optionsOf, overlayOf } from "../common/request.ts";
import type { Problem, Program, ProgramRequest } from "../seam.ts";
import type { Syntax } from "../syntax.ts";
import { classicBackend, internalsOf } from "./backend.ts";
import {
  missingComponents,
  reportedErrors,
  reportedSyntaxErrors,
  resolverWithComponents,
  scriptKindOf,
} from "./components.ts";
import { cheapestJsDocMode, createHost, type Parsed } from "./host.ts";
import type { TypeScript } from "./module.ts";
import { classicQuickInfo, createService } from "./service.ts";

export interface Classic {
  ts: TypeScript;
  syntax: Syntax;
  parsed: Parsed;
  libraries: string;
  /** The latest program. The next one reuses its work while `resolutions` is the same object. */
  latest?: { program: ts.Program; resolutions: object };
}

/** What the compiler keeps of a resolution, and does not declare. */
interface Resolution {
  resolvedModule: (ts.ResolvedModuleFull & { originalPath?: string }) | undefined;
  failedLookupLocations?: string[];
  affectingLocations?: string[];
}

export function classicProblem(
  ts: TypeScript,
  diagnostic: ts.Diagnostic & Pick<Problem, "limit">,
): Problem {
  const { code, messageText, file, start = 0, length = 0, limit, relatedInformation } = diagnostic;
  return {
    code,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    file: file?.fileName,
    start,
    end: start + length,
    limit,
    related: relatedInformation?.map((each) => classicProblem(ts, each)),
  };
}

export function createClassicProgram(classic: Classic, request: ProgramRequest): Program {
  const { ts, syntax, parsed, libraries, latest } = classic;
  const { stubs, verified } = request;
  const options = optionsOf(request) as ts.CompilerOptions;
  const overlay = overlayOf(request, libraries);
  const host = createHost(ts, parsed, {
    options,
    overlay,
    stubs,
    verified,
    libraries,
    documentation: request.documentation ?? false,
  });
  const projectReferences = request.config.references.map((path) => ({ path }));
  const program = ts.createProgram({
    rootNames: request.roots,
    options,
    host,
    projectReferences,
    oldProgram: latest?.resolutions === verified?.resolutions ? latest?.program : undefined,
  });
  classic.latest = verified && { program, resolutions: verified.resolutions };

  function sourceFile(file: string): ts.SourceFile | undefined {
    // The nodes of a file from the disk get their parents when the checker binds it.
    if (!overlay.has(file)) program.getTypeChecker();
    return program.getSourceFile(file);
  }

  const checker = lazy(() => createChecker(classicBackend(ts, syntax, program.getTypeChecker())));
  const internals = lazy(() => internalsOf(program.getTypeChecker()));
  const unknownNames = lazy(() => internals().watchUnknownNames());
  const problems = (found: readonly ts.Diagnostic[]): Problem[] =>
    found.map((each) => classicProblem(ts, each)).filter(isProgramProblem);
  const inFile = (
    name: string,
    get: (file: ts.SourceFile) => readonly ts.Diagnostic[],
  ): Problem[] => {
    const file = program.getSourceFile(name);
    return file ? reportedErrors(file, problems(get(file))) : [];
  };
  const resolutions = lazy(() =>
    ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options),
  );
  function resolve(specifier: string, from: string): Resolution {
    const mode = importMode(from, options.module);
    return resolverWithComponents(ts, options)(
      specifier,
      from,
      options,
      host,
      resolutions(),
      undefined,
      mode,
    );
  }
  const service = lazy(() =>
    createService(ts, host, { options, roots: request.roots, projectReferences }),
  );

  return {
    syntax,
    get checker() {
      return checker();
    },
    isRemote: false,
    files: lazy(() => program.getSourceFiles().map((file) => file.fileName)),
    sourceFile,
    parse: (file, text) =>
      ts.createSourceFile(
        file,
        text,
        {
          languageVersion: ts.ScriptTarget.Latest,
          jsDocParsingMode: cheapestJsDocMode(file),
        },
        false,
        scriptKindOf(file, text),
      ),
    resolveImport: (specifier, from) => resolve(specifier, from).resolvedModule?.resolvedFileName,
    lookupsFor: (specifiers, from) =>
      specifiers.flatMap((specifier) => {
        const { resolvedModule, failedLookupLocations, affectingLocations } = resolve(
          specifier,
          from,
        );
        const found = [resolvedModule?.resolvedFileName, resolvedModule?.originalPath];
        return [found, failedLookupLocations, affectingLocations]
          .flat()
          .flatMap((path) => path ?? []);
      }),
    isLibrary: (file) => file.startsWith(`${libraries}/`),
    isFromPackage(name) {
      const file = program.getSourceFile(name);
      return file !== undefined && program.isSourceFileFromExternalLibrary(file);
    },
    syntaxErrors: (files) =>
      files
        .flatMap((name) => program.getSourceFile(name) ?? [])
        .flatMap((file) =>
          reportedSyntaxErrors(file, problems(program.getSyntacticDiagnostics(file))),
        ),
    typeErrors(name, around) {
      const check = (): Problem[] => [
        ...missingComponents(ts, program, name),
        ...inFile(name, program.getSemanticDiagnostics),
      ];
      return around ? internals().aroundBodies(around, check) : check();
    },
    typeErrorsIn(name, nodes) {
      // The third parameter is not declared, and compilers before 5.6 ignore it.
      type InRegion = (
        file: ts.SourceFile,
        token: undefined,
        only: typeof nodes,
      ) => ts.Diagnostic[];
      const check = program.getSemanticDiagnostics as unknown as InRegion;
      return inFile(name, (file) => check(file, undefined, nodes));
    },
    checkAhead() {},
    together: (tasks) => tasks.map((task) => task()),
    setupErrors: () => problems(program.getOptionsDiagnostics()),
    declarationErrors: (name) => inFile(name, program.getDeclarationDiagnostics),
    suggestions: (name) =>
      inFile(
        name,
        (program as unknown as { getSuggestionDiagnostics(file: ts.SourceFile): ts.Diagnostic[] })
          .getSuggestionDiagnostics,
      ),
    raised: () => problems(internals().getRaised()),
    hasEvaluated: (node) => internals().hasEvaluated(node),
    filesWithUnknownNames() {
      const nodes = unknownNames();
      return nodes && [...nodes].flatMap((node) => node.getSourceFile?.()?.fileName ?? []);
    },
    completions: (file, position) =>
      service()
        .getCompletionsAtPosition(file, position, undefined)
        ?.entries.map((entry) => entry.name) ?? [],
    quickInfo: (name) => classicQuickInfo(ts, service(), name),
    counts: () => ({
      instantiations: program.getInstantiationCount(),
      types: program.getTypeCount(),
    }),
    withNewChecker() {
      type Counting = ts.TypeChecker & Pick<ts.Program, "getInstantiationCount" | "getTypeCount">;
      const own = (
        ts as unknown as { createTypeChecker(host: ts.Program): Counting }
      ).createTypeChecker(program);
      return {
        syntax,
        checker: createChecker(classicBackend(ts, syntax, own)),
        sourceFile: (file) => program.getSourceFile(file),
        counts: () => ({ instantiations: own.getInstantiationCount(), types: own.getTypeCount() }),
        dispose() {},
      };
    },
    dispose() {},
  };
}
