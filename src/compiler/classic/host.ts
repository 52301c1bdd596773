import type ts from "typescript";
import { memoize } from "../../memoize.ts";
import { MAPPER_KEY, mapFile } from "../content-mapper.ts";
import type { VerifiedDisk } from "../seam.ts";
import { formatOfComponent, resolveComponentsIn, scriptKindOf } from "./components.ts";
import type { TypeScript } from "./module.ts";

/** The latest parse of each file. The key says which settings it was parsed and bound under. */
export type Parsed = Map<string, { key: string; stamp?: string; file: ts.SourceFile }>;

export interface HostRequest {
  options: ts.CompilerOptions;
  overlay: ReadonlyMap<string, string>;
  stubs?: ReadonlyMap<string, string>;
  verified?: VerifiedDisk;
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
  // Checkers mark the symbols that they see used, and with this option the marks count.
  "noUnusedLocals",
  MAPPER_KEY,
];

/** The members of `JSDocParsingMode`, which compilers before 5.3 ignore. */
const JSDOC = { all: 0, none: 1, forErrors: 2 };

/**
 * The cheapest JSDoc parsing mode that keeps a file's errors and types right. Sources need some
 * parsing: a `@link` counts as a use of an import, and JavaScript has its types in comments.
 * Declaration files need none, and many have more comments than code.
 */
export function cheapestJsDocMode(file: string): number {
  return /\.d\.[cm]?ts$/.test(file) ? JSDOC.none : JSDOC.forErrors;
}

/**
 * Forgets the parses that a checker may have marked for the sake of another file. `a["secret"]`
 * marks a private member as used, which would hide that it is unused from every later checker.
 */
export function forgetMarkedParses(parsed: Parsed): void {
  for (const [slot, { file }] of parsed) {
    if (!file.isDeclarationFile && file.text.includes("private")) parsed.delete(slot);
  }
}

/**
 * A host that reads the overlay and the stubs before the disk, and parses a file again only if its
 * text or its settings have changed.
 */
export function createHost(ts: TypeScript, parsed: Parsed, request: HostRequest): ts.CompilerHost {
  const { options, overlay, stubs, verified, libraries, documentation } = request;
  const settings = JSON.stringify(BINDING_OPTIONS.map((name) => options[name]));
  const standInFor = (file: string): string | undefined => overlay.get(file) ?? stubs?.get(file);
  const readFile = (file: string): string | undefined =>
    standInFor(file) ?? mapFile(file, { ts, options })?.text ?? ts.sys.readFile(file);

  const getSourceFile: ts.CompilerHost["getSourceFile"] = (name, target) => {
    const given = {
      ...(typeof target === "object" ? target : { languageVersion: target }),
      ...formatOfComponent(ts, name, host, options),
    };
    // A library is a plain ambient script, the same under any settings.
    const isLibrary = name.startsWith(`${libraries}/`);
    const key = `${documentation} ${isLibrary ? "" : `${given.impliedNodeFormat} ${settings}`}`;

    // A stand-in is cached under its own name, so that it does not evict the real file.
    const isStandIn = standInFor(name) !== undefined;
    const slot = isStandIn ? `stand-in ${name}` : name;
    const known = parsed.get(slot)?.key === key ? parsed.get(slot) : undefined;
    const stamp = isStandIn ? undefined : verified?.stampOf(name);
    if (stamp && known?.stamp === stamp) return known.file;

    const text = readFile(name);
    if (text === undefined) return undefined;
    const jsDocParsingMode = documentation ? JSDOC.all : cheapestJsDocMode(name);
    // Binding sets each node's `parent`. Only a stand-in (a text from the overlay or the stubs) is
    // read before it is bound, so only a stand-in needs the parser to set them.
    const file =
      known?.file.text === text
        ? known.file
        : ts.createSourceFile(
            name,
            text,
            { ...given, jsDocParsingMode },
            isStandIn,
            scriptKindOf(name, text),
          );
    parsed.set(slot, { key, stamp, file });
    return file;
  };

  const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.createCompilerHost(options),
    readFile,
    getSourceFile,
    fileExists: memoize((file) => overlay.has(file) || ts.sys.fileExists(file)),
    directoryExists: memoize(
      (directory) =>
        ts.sys.directoryExists(directory) ||
        [...overlay.keys()].some((file) => file.startsWith(`${directory}/`)),
    ),
    getCurrentDirectory: () => process.cwd(),
    useSourceOfProjectReferenceRedirect: () => true,
    // A program can reuse the resolved imports of the previous one. Allow that only for files that
    // are verified to be unchanged.
    hasInvalidatedResolutions: (file) => overlay.has(file) || !verified?.stampOf(file),
  };
  resolveComponentsIn(ts, host, options, verified);
  return host;
}
