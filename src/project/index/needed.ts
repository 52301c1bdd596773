import { lazy } from "../../memoize.ts";
import { augmentationsIn } from "./augmentations.ts";
import { builtInsToMerge } from "./built-ins.ts";
import { declarersIn, type FileSet } from "./file-set.ts";
import { createNameTracer, EXISTENCE, type NameTracer } from "./name-tracer.ts";
import { globalNamesOf, MeaningBit, TENTATIVE } from "./outline.ts";

export interface Demand {
  /** The files of which every statement may be asked about. */
  whole: readonly string[];
  /** Names, in the scope of each of those, that may be asked about with all their members. */
  names: readonly string[];
  /** The files that are checked, and so needed whole, once they are imported or are global. */
  isChecked(file: string): boolean;
  /** The names that the config makes JSX elements call. */
  jsxNames: readonly string[];
}

export interface Needed {
  files: Set<string>;
  /** Whether every name that the demand reaches in a package is certainly declared. */
  packagesResolve(): boolean;
}

/** The files that can change the meaning of anything in the demand. */
export function neededFiles(files: FileSet, demand: Demand): Needed {
  const declarers = declarersIn(files);
  const tracer = createNameTracer(files, declarers, demand.jsxNames);

  for (const file of wholeFiles(files, demand)) needWhole(files, tracer, file);
  for (const scope of demand.whole.flatMap((file) => tracer.scopes.of(file))) {
    for (const name of demand.names) tracer.use(scope, `${MeaningBit.none}.${name}`);
  }
  for (const name of builtInsToMerge(files, declarers)) tracer.useGlobal([name]);
  for (const file of files.files) if (files.summary(file).alwaysNeeded) tracer.load(file);

  let waiting = augmentationsIn(files, declarers, tracer);
  for (;;) {
    tracer.finish();
    const due = waiting.filter(
      ({ targets }) => targets?.some((file) => tracer.needed.has(file)) ?? true,
    );
    if (due.length === 0) break;
    for (const { need } of due) need();
    waiting = waiting.filter((each) => !due.includes(each));
  }

  return {
    files: withReexporters(files, demand.whole, tracer.needed),
    packagesResolve: lazy(tracer.packagesResolve),
  };
}

function wholeFiles(files: FileSet, { whole, isChecked }: Demand): Set<string> {
  const isGlobal = (file: string): boolean => {
    const { globals, modules, alwaysNeeded } = files.summary(file);
    return Boolean(globals ?? modules ?? alwaysNeeded);
  };
  const found = new Set([
    ...whole,
    ...files.files.filter((file) => isGlobal(file) && isChecked(file)),
  ]);
  for (const file of found) {
    for (const target of files.linksOf(file)) if (isChecked(target)) found.add(target);
  }
  return found;
}

/** An import that is never used must still resolve, but what it imports is not looked into. */
function needWhole(files: FileSet, tracer: NameTracer, file: string): void {
  tracer.load(file);
  for (const specifier of files.outline(file).specifiers) {
    tracer.useModule(file, specifier, EXISTENCE);
  }
  for (const specifier of files.impliedImports(file)) tracer.useModule(file, specifier, EXISTENCE);
  tracer.useModule(file, "tslib", []);

  for (const open of tracer.scopes.of(file)) {
    const { declarations, aliases, exports, effects } = open.scope;
    for (const [name, meanings] of declarations)
      tracer.use(open, `${meanings | TENTATIVE}.${name}`);
    for (const use of [...declarations.flatMap(([, , uses]) => uses), ...effects])
      tracer.use(open, use);
    for (const [, target] of [...aliases, ...exports]) tracer.use(open, target, EXISTENCE);
    for (const name of globalNamesOf(open.scope)) tracer.useGlobal(name.split("."));
    tracer.loadStars(open);
  }
}

/**
 * Adds the files through which `importers` could import a needed file. They change no type, but a
 * type is printed under the name that they export it by.
 */
function withReexporters(
  { summary, resolve, outline }: FileSet,
  importers: readonly string[],
  needed: ReadonlySet<string>,
): Set<string> {
  const imported = importers.flatMap((file) =>
    outline(file).specifiers.flatMap((specifier) => resolve(file, specifier)),
  );
  const exportersOf = new Map(imported.map((file): [string, string[]] => [file, []]));
  for (const file of exportersOf.keys()) {
    for (const target of (summary(file).reexports ?? []).flatMap((each) =>
      each ? resolve(file, each) : [],
    )) {
      exportersOf.set(target, [...(exportersOf.get(target) ?? []), file]);
    }
  }

  const all = new Set(needed);
  for (const file of all) for (const exporter of exportersOf.get(file) ?? []) all.add(exporter);
  return all;
}
