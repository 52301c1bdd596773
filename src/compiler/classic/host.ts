import type ts from "typescript";
import { memoize } from "../../memoize.ts";
import type { TypeScript } from "./module.ts";

/** The latest parse of each file. The key says which settings it was parsed and bound under. */
export type Parsed = Map<string, { key: string; file: ts.SourceFile }>;

export interface HostRequest {
  options: ts.CompilerOptions;
  overlay: ReadonlyMap<string, string>;
  stubs?: ReadonlyMap<string, string>;
  libraries: string;
  documentation: boolean;
}

/** The settings that parsing and binding read, beyond the parse options that the program passes. */
const BINDING_OPTIONS = [
  "target",
  "module",
  "moduleResolution",
  "moduleDetection",
  "jsx",
  "jsxImportSource",
  "importHelpers",
  "strict",
  "alwaysStrict",
  "allowUnreachableCode",
  "allowUnusedLabels",
  "noFallthroughCasesInSwitch",
  "preserveConstEnums",
  "isolatedModules",
  "verbatimModuleSyntax",
];

/** `JSDocParsingMode.ParseForTypeErrors`, which compilers before 5.3 ignore. */
export const SKIP_JSDOC = 2;

/** A host that reads the overlay before the disk, and parses a file again only if its text or settings changed. */
export function createHost(ts: TypeScript, parsed: Parsed, request: HostRequest): ts.CompilerHost {
  const { options, overlay, stubs, libraries, documentation } = request;
  const settings = JSON.stringify(BINDING_OPTIONS.map((name) => options[name]));
  const readFile = (file: string): string | undefined =>
    overlay.get(file) ?? stubs?.get(file) ?? ts.sys.readFile(file);
  const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.createCompilerHost(options),
    readFile,
    fileExists: memoize((file) => overlay.has(file) || ts.sys.fileExists(file)),
    directoryExists: memoize(
      (directory) =>
        ts.sys.directoryExists(directory) ||
        [...overlay.keys()].some((file) => file.startsWith(`${directory}/`)),
    ),
    getCurrentDirectory: () => process.cwd(),
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(name, target) {
      const text = readFile(name);
      if (text === undefined) return undefined;
      const given = typeof target === "object" ? target : { languageVersion: target };
      // A library is a plain ambient script, the same under any settings.
      const key = `${documentation} ${name.startsWith(`${libraries}/`) ? "" : `${given.impliedNodeFormat} ${settings}`}`;
      // A stand-in is cached under its own key, so that it does not evict the real file.
      const place = overlay.has(name) || stubs?.has(name) ? `stand-in ${name}` : name;
      const known = parsed.get(place);
      if (known?.key === key && known.file.text === text) return known.file;
      const file = ts.createSourceFile(
        name,
        text,
        { ...given, jsDocParsingMode: documentation ? 0 : SKIP_JSDOC },
        true,
      );
      parsed.set(place, { key, file });
      return file;
    },
  };
  return host;
}
