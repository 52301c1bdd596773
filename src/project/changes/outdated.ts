// The one rule for whether a change on disk can alter an answer. `--watch`, `dtsr test --watch` and
// `dtsr/setup` all go by it. It needs no compiler.
import { basename, dirname } from "node:path";
import { absolute, isInside, stat } from "../../paths.ts";
import { mayDeclareGlobals } from "../source/globals.ts";
import { mentionedSpecifiers } from "../source/imports.ts";
import { isCode, isTypeScript, stemOf } from "../source/kind.ts";
import { peekText } from "../source/read.ts";

/** What an answer rests on, as an engine reports it. */
export interface Reads {
  /** The files that were read, where their links lead, and the paths that were sought in vain. */
  paths: string[];
  project?: ProjectReads;
}

/** What tells whether a source that was not read for an answer has come to matter. */
export interface ProjectReads {
  /** The folders in which the config finds its sources. */
  folders: string[];
  allowsJavaScript: boolean;
  sources: readonly string[];
  /** What the sources import apart from each other, as `importTargets`, each with one importer. */
  importers: Record<string, string>;
}

/** The files that can take over as a source's config, or change how its imports resolve. */
const SETTINGS = /^(package|[tj]sconfig.*)\.json$/;

/** Whether any of the changed files and folders can alter an answer. */
export function isOutdated({ paths, project }: Reads, changed: readonly string[]): boolean {
  return changed.some(
    (path) =>
      paths.some((each) => isInside(each, path)) || (project && changesProject(path, project)),
  );
}

/** A source that nothing leads to matters by its globals, and by those of what it imports. */
function changesProject(path: string, project: ProjectReads): boolean {
  const { folders, allowsJavaScript, sources, importers } = project;
  if (!folders.some((folder) => isInside(path, folder))) return false;
  if (SETTINGS.test(basename(path)) || stat(path)?.isDirectory()) return true;

  const isSource = (isTypeScript(path) || (allowsJavaScript && isCode(path))) && stat(path);
  const text = isSource ? peekText(path) : "";
  if (isSource && mayDeclareGlobals(path, text)) return true;

  const isOwn = meansOneOf(sources);
  const targets = importTargets(path, text).filter((target) => !isOwn(target));
  const gainsImport = targets.some((target) => !Object.hasOwn(importers, target));
  const losesImport = Object.entries(importers).some(
    ([target, importer]) => isInside(importer, path) && !targets.includes(target),
  );
  return gainsImport || losesImport;
}

/** What a text imports: the names of packages, and absolute paths without their endings. */
export function importTargets(file: string, text: string): string[] {
  return mentionedSpecifiers(text).map((specifier) =>
    specifier.startsWith(".") ? stemOf(absolute(dirname(file), specifier)) : specifier,
  );
}

/** Returns a function that tells whether one of the `importTargets` means one of these files. */
export function meansOneOf(files: readonly string[]): (target: string) => boolean {
  const stems = new Set(files.map(stemOf));
  return (target) => stems.has(target) || stems.has(`${target}/index`);
}
