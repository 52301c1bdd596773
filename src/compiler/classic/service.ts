import type ts from "typescript";
import type { Node } from "../syntax.ts";
import type { TypeScript } from "./module.ts";

interface ServiceRequest {
  options: ts.CompilerOptions;
  roots: readonly string[];
  projectReferences: ts.ProjectReference[];
}

/**
 * The lengths at which a hover text is cut short: none, the language service's own, and that of
 * the editors' server. Compilers before 5.9 always use their own.
 */
const HOVER_LENGTHS = [1_000_000, undefined, 500];

/** A language service. It builds a program of its own, from the files that `host` has parsed. */
export function createService(
  ts: TypeScript,
  host: ts.CompilerHost,
  { options, roots, projectReferences }: ServiceRequest,
): ts.LanguageService {
  const registry = ts.createDocumentRegistry();
  registry.acquireDocumentWithKey = (file, ...rest) =>
    host.getSourceFile(file, rest[6] as ts.CreateSourceFileOptions) as ts.SourceFile;

  // With `noErrorTruncation`, the compiler writes `any` in place of `...` for what it leaves out.
  const settings = { ...options, noErrorTruncation: false };
  const empty = ts.ScriptSnapshot.fromString("");
  const serviceHost = {
    ...ts.sys,
    fileExists: host.fileExists,
    readFile: host.readFile,
    directoryExists: host.directoryExists,
    getCurrentDirectory: host.getCurrentDirectory,
    getDefaultLibFileName: host.getDefaultLibFileName,
    useCaseSensitiveFileNames: host.useCaseSensitiveFileNames,
    useSourceOfProjectReferenceRedirect: () => true,
    getProjectReferences: () => projectReferences,
    getCompilationSettings: () => settings,
    getScriptFileNames: () => [...roots],
    // The files never change, so the service need not compare them on each question.
    getProjectVersion: () => "1",
    getScriptVersion: () => "",
    getScriptSnapshot: (file: string) => (host.fileExists(file) ? empty : undefined),
  };
  return ts.createLanguageService(serviceHost, registry);
}

export function quickInfo(ts: TypeScript, service: ts.LanguageService, name: Node): string[] {
  const { fileName } = name.getSourceFile();
  return HOVER_LENGTHS.map((length) => {
    const info = service.getQuickInfoAtPosition(fileName, name.getStart(), length);
    return ts.displayPartsToString(info?.displayParts);
  });
}
