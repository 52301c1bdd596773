import type ts from "typescript";
import { CUT_SHORT } from "../seam.ts";
import type { Node } from "../syntax.ts";
import type { TypeScript } from "./module.ts";

interface ServiceRequest {
  options: ts.CompilerOptions;
  roots: readonly string[];
  projectReferences: ts.ProjectReference[];
}

/** The length at which editors cut a hover text short, and one at which nothing is cut. */
const EDITOR_LENGTH = 500;
const WHOLE_LENGTH = 1_000_000;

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
  // https://github.com/microsoft/TypeScript/issues/62032
  const settings = { ...options, noErrorTruncation: false };
  const empty = ts.ScriptSnapshot.fromString("");
  const serviceHost = {
    ...ts.sys,
    fileExists: host.fileExists,
    readFile: host.readFile,
    directoryExists: host.directoryExists,
    resolveModuleNameLiterals: host.resolveModuleNameLiterals,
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

/** Compilers before 5.9 take no length, and cut every text as the service does by default. */
export function classicQuickInfo(
  ts: TypeScript,
  service: ts.LanguageService,
  name: Node,
): string[] {
  // The last parameter is not declared. Any verbosity turns off the checker's cache of printed
  // types, which would give the text for one length when it is asked for another.
  // See `visitAndTransformType` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
  type Ask = (file: string, at: number, length?: number, verbosity?: 0) => ts.QuickInfo | undefined;
  const ask: Ask = service.getQuickInfoAtPosition;
  const textOf = (length?: number): string => {
    const { fileName } = name.getSourceFile();
    const info = ask(fileName, name.getStart(), length, length === undefined ? undefined : 0);
    return ts.displayPartsToString(info?.displayParts);
  };

  const usual = textOf();
  const longer = [textOf(WHOLE_LENGTH), textOf(EDITOR_LENGTH)];
  return CUT_SHORT.test(usual) ? [...longer, usual] : [usual, ...longer];
}
