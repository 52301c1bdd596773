import { dirname } from "node:path";
import type ts from "typescript";
import { ancestors } from "../../paths.ts";
import { type ImportGraph, type Lookup, lookUp } from "../import-graph.ts";
import type { Config } from "../seam.ts";
import { formatOfComponent, resolveComponentsIn, scriptKindOf } from "./components.ts";
import type { TypeScript } from "./module.ts";

type Resolutions = {
  forEach(visit: (found: ts.ResolvedModuleWithFailedLookupLocations, name: string) => void): void;
};

/** What the compiler keeps of a file and does not declare. */
interface TracedFile extends ts.SourceFile {
  path: string;
  /** Set where the file is a second copy of a package's file, which stands for the first. */
  redirectInfo?: { redirectTarget: TracedFile };
  /** Before 5.3. Later versions keep these in the program. */
  resolvedModules?: Resolutions;
}

interface TracedProgram extends ts.Program {
  getFileIncludeReasons(): Map<string, { kind: number; file?: string }[]>;
  resolvedModules?: Map<string, Resolutions>;
}

/** Loads a config's program from the texts of `textOf`, and records how it was put together. */
export function traceImports(
  ts: TypeScript,
  config: Config,
  textOf: (file: string) => string | undefined,
): ImportGraph {
  const options = { ...config.options, traceResolution: false } as ts.CompilerOptions;
  const { host, lookups } = recordingHost(ts, options, textOf);
  // Yarn Plug'n'Play resolves packages from its own map, and asks the disk nothing.
  const pnpMap = process.versions.pnp && pnpMapFor(config.file ?? process.cwd());
  for (const file of pnpMap ? [pnpMap, pnpMap.replace(/\.cjs$/, ".data.json")] : []) {
    lookups.set(file, ["content", file, lookUp("content", file)]);
  }

  const program = ts.createProgram({
    rootNames: config.files,
    options,
    host,
    projectReferences: config.references.map((path) => ({ path })),
  }) as TracedProgram;

  const trees = program.getSourceFiles() as readonly TracedFile[];
  const numbers = new Map(trees.map((tree, number) => [tree.path, number]));
  const numberOf = (file: string | undefined): number | undefined => {
    const tree = file === undefined ? undefined : (program.getSourceFile(file) as TracedFile);
    return tree && numbers.get((tree.redirectInfo?.redirectTarget ?? tree).path);
  };

  const imports = trees.map((tree) => {
    const found: ImportGraph["imports"][number] = [];
    (program.resolvedModules?.get(tree.path) ?? tree.resolvedModules)?.forEach((each, name) => {
      const target = numberOf(each.resolvedModule?.resolvedFileName);
      if (target !== undefined) found.push([name, target]);
    });
    return found;
  });

  const importKind = (ts as unknown as { FileIncludeKind: { Import: number } }).FileIncludeKind
    .Import;
  const references = trees.map((): number[] => []);
  const parents = trees.map((tree, number) => {
    const reasons = program.getFileIncludeReasons().get(tree.path) ?? [];
    for (const { kind, file = "" } of reasons) {
      if (kind !== importKind) references[numbers.get(file) ?? -1]?.push(number);
    }
    return numbers.get(reasons[0]?.file ?? "") ?? -1;
  });

  // The caller checks the program's files itself, so drop the lookups of them and their folders.
  const files = trees.map((tree) => tree.fileName);
  for (const file of files) lookups.delete(`isFile ${file}`);
  for (const folder of new Set(files.map((file) => dirname(file)))) {
    for (const each of ancestors(folder)) lookups.delete(`isFolder ${each}`);
  }
  return { files, parents, imports, references, lookups: [...lookups.values()] };
}

function pnpMapFor(file: string): string | undefined {
  type PnpApi = { resolveRequest(request: string, issuer: null): string | null };
  const { findPnpApi } = process.getBuiltinModule("node:module") as {
    findPnpApi?(file: string): PnpApi | null;
  };
  return findPnpApi?.(file)?.resolveRequest("pnpapi", null) ?? undefined;
}

function recordingHost(
  ts: TypeScript,
  options: ts.CompilerOptions,
  textOf: (file: string) => string | undefined,
): { host: ts.CompilerHost; lookups: Map<string, Lookup> } {
  const lookups = new Map<string, Lookup>();
  function record(question: Lookup[0], path: string): Lookup[2] {
    const key = `${question} ${path}`;
    const lookup = lookups.get(key) ?? [question, path, lookUp(question, path)];
    lookups.set(key, lookup);
    return lookup[2];
  }

  const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => process.cwd(),
    useSourceOfProjectReferenceRedirect: () => true,
    fileExists: (path) => record("isFile", path) as boolean,
    directoryExists: (path) => record("isFolder", path) as boolean,
    realpath: (path) => (record("realPath", path) || path) as string,
    getDirectories(path) {
      record("names", path);
      return ts.sys.getDirectories(path);
    },
    readFile(path) {
      record("content", path);
      return ts.sys.readFile(path);
    },
    getSourceFile(file, target) {
      const text = record("isFile", file) ? textOf(file) : undefined;
      if (text === undefined) return undefined;
      const given = typeof target === "object" ? target : { languageVersion: target };
      const format = formatOfComponent(ts, file, host, options);
      return ts.createSourceFile(
        file,
        text,
        { ...given, ...format },
        false,
        scriptKindOf(file, text),
      );
    },
  };
  resolveComponentsIn(ts, host, options);
  return { host, lookups };
}
