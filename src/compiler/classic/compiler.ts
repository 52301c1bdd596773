import { createRequire } from "node:module";
import type ts from "typescript";
import { whenCommandEnds } from "../../command-end.ts";
import { lazy } from "../../memoize.ts";
import { absolute } from "../../paths.ts";
import { preloaded } from "../cache/preloaded.ts";
import { isConfigProblem } from "../common/request.ts";
import { mapFile } from "../content-mapper.ts";
import type { Compiler, Config, Installation } from "../seam.ts";
import { createSyntax } from "../syntax.ts";
import { createBranchCounter } from "./branch-counter.ts";
import type { BranchWatch } from "./branch-hooks.ts";
import {
  COMPONENT_ENDINGS,
  resolverWithComponents,
  scriptKindOf,
  withComponents,
} from "./components.ts";
import { cheapestJsDocMode, forgetMarkedParses } from "./host.ts";
import { traceImports } from "./import-graph.ts";
import { loadTypeScript } from "./module.ts";
import { classicProfile } from "./profile.ts";
import { type Classic, classicProblem, createClassicProgram } from "./program.ts";

/** TypeScript 5.0 to 6.x, in this process. */
export function loadClassic(installation: Installation): Compiler {
  const root = absolute(installation.directory);
  const load = (watch?: BranchWatch): Pick<Classic, "ts" | "parsed"> => ({
    ts: loadTypeScript(root, createRequire(`${root}/`), undefined, watch),
    parsed: new Map(),
  });

  // The counter has a copy of the compiler to itself, so that no other run pays for its hooks.
  const counting = lazy(() => {
    const { watch, counter, reset } = createBranchCounter();
    return {
      compiler: { ...classicCompiler(installation, load(watch)), branches: counter },
      reset,
    };
  });
  return {
    ...classicCompiler(installation, preloaded().classic ?? load()),
    withBranchCounter() {
      counting().reset();
      return counting().compiler;
    },
  };
}

function classicCompiler(
  { directory, version }: Installation,
  { ts, parsed }: Pick<Classic, "ts" | "parsed">,
): Compiler {
  const root = absolute(directory);
  const classic: Classic = {
    ts,
    parsed,
    syntax: createSyntax(ts.SyntaxKind),
    libraries: `${root}/lib`,
  };

  const forgetMarks = (): void => forgetMarkedParses(parsed);

  function toConfig(
    file: string | undefined,
    line: ts.ParsedCommandLine | undefined,
    errors: readonly ts.Diagnostic[],
  ): Config {
    const { files = [], options = {} } = line ? withComponents(line) : {};
    // A deprecated option still works, so the error about it is turned off.
    const ignoreDeprecations = `${Number.parseInt(version, 10)}.0`;
    return {
      file,
      options: { ...line?.options, ...options, ignoreDeprecations },
      files,
      references: line?.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
      problems: errors.map((error) => classicProblem(ts, error)).filter(isConfigProblem),
    };
  }

  return {
    version,
    directory,
    syntax: classic.syntax,
    libraryDirectory: classic.libraries,
    offersIdentity: true,
    readConfig(file) {
      const fatal: ts.Diagnostic[] = [];
      const line = ts.getParsedCommandLineOfConfigFile(
        file,
        undefined,
        {
          ...ts.sys,
          getCurrentDirectory: () => process.cwd(),
          onUnRecoverableConfigFileDiagnostic: (error) => fatal.push(error),
        },
        undefined,
        undefined,
        COMPONENT_ENDINGS,
      );
      return toConfig(file, line, line ? ts.getConfigFileParsingDiagnostics(line) : fatal);
    },
    configFrom(json, folder) {
      const line = ts.parseJsonConfigFileContent(
        structuredClone(json),
        ts.sys,
        folder,
        undefined,
        `${folder}/tsconfig.json`,
      );
      return toConfig(undefined, line, line.errors);
    },
    parse(file, text, { quick } = { quick: false }) {
      const languageVersion = ts.ScriptTarget.Latest;
      const jsDocParsingMode = quick ? cheapestJsDocMode(file) : undefined;
      return ts.createSourceFile(
        file,
        text,
        { languageVersion, jsDocParsingMode },
        !quick,
        scriptKindOf(file, text),
      );
    },
    syntaxErrors(file, text) {
      const tree = ts.createSourceFile(
        file,
        text,
        ts.ScriptTarget.Latest,
        false,
        scriptKindOf(file, text),
      );
      const { parseDiagnostics } = tree as unknown as { parseDiagnostics: ts.Diagnostic[] };
      return parseDiagnostics.map((error) => classicProblem(ts, error));
    },
    mapFile: (file, { options }) => mapFile(file, { ts, options }),
    traceImports: (config, textOf) => traceImports(ts, config, textOf),
    resolveModule: (specifier, from, { options }) =>
      ([undefined, ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).flatMap(
        (mode) =>
          resolverWithComponents(ts, options)(
            specifier,
            from,
            options as ts.CompilerOptions,
            ts.sys,
            undefined,
            undefined,
            mode,
          ).resolvedModule?.resolvedFileName ?? [],
      ),
    ahead() {},
    createProgram(request) {
      if (request.config.options.noUnusedLocals) whenCommandEnds(forgetMarks);
      return createClassicProgram(classic, request);
    },
    profile: (config, request) => classicProfile(classic, config, request),
    peakMemory: () => process.resourceUsage().maxRSS * 1024,
    heldMemory: () => process.memoryUsage().heapUsed,
    close: async () => {},
  };
}
