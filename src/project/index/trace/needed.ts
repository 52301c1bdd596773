// What the index must never miss. A file may be left out only if none of these leads to it:
//
// 1. The files that are asked about or checked, with everything that they mention.
// 2. Every declaration of a name that is used, in every file that merges into it, and in turn all
//    that those declarations use. Where it is unsure which of two a name means, both count.
// 3. What the compiler uses unasked: the built-in types with all additions to them, the JSX runtime
//    and `tslib`.
// 4. What changes a declaration from outside: augmentations, also through an alias, and statements
//    that narrow a variable or add a property to a function.
// 5. All that a file mentions whose declarations cannot be told apart.
// 6. The files that pass a needed one on, since a type is printed under the name that they give it.
// 7. The order of the files, which decides how declarations merge. `stubs.ts` keeps that.
//
// A file too many costs time, and one too few gives a wrong answer. `bench/index-oracle.mjs` holds
// these rules to the whole program.

import { predecessors, reachable } from "../../../lists.ts";
import { isInstalled } from "../../source/kind.ts";
import { globalNamesOf, MeaningBit, nameUse } from "../outline/outline.ts";
import { augmentationsIn } from "./augmentations.ts";
import { builtInsToMerge } from "./built-ins.ts";
import { declarersIn, type FileSet } from "./file-set.ts";
import { createNameTracer, EXISTENCE, type NameTracer } from "./name-tracer.ts";

export interface Demand {
  /** The files of which every statement may be asked about. */
  whole: readonly string[];
  /** Names, in the scope of each of those, that may be asked about with all their members. */
  names: readonly string[];
  /** The user's files are checked, and so needed whole, once they are imported or are global. */
  checksOwnFiles: boolean;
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
    for (const name of demand.names)
      tracer.use(scope, nameUse(MeaningBit.none, ...name.split(".")));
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
    packagesResolve: tracer.packagesResolve,
  };
}

function wholeFiles(files: FileSet, { whole, checksOwnFiles }: Demand): Set<string> {
  if (!checksOwnFiles) return new Set(whole);

  const isChecked = (file: string): boolean => !files.isLibrary(file) && !isInstalled(file);
  const isGlobal = (file: string): boolean => {
    const { globals, modules, alwaysNeeded } = files.summary(file);
    return Boolean(globals ?? modules ?? alwaysNeeded);
  };
  const globals = files.files.filter((file) => isGlobal(file) && isChecked(file));
  return reachable([...whole, ...globals], (file) => files.loadedBy(file).filter(isChecked));
}

/** An import that is never used must still resolve, but what it imports is not looked into. */
function needWhole(files: FileSet, tracer: NameTracer, file: string): void {
  tracer.load(file);
  for (const specifier of [...files.outline(file).specifiers, ...files.impliedImports(file)]) {
    tracer.useModule(file, specifier, EXISTENCE);
  }
  tracer.useModule(file, "tslib", []);

  for (const open of tracer.scopes.of(file)) {
    const { declarations, imports, exports, effects } = open.scope;
    for (const { name, meanings, uses } of declarations) {
      tracer.use(open, { ...nameUse(meanings, name), isGuess: true });
      tracer.useAll(open, uses);
    }
    tracer.useAll(open, effects);
    for (const { target } of [...imports, ...exports]) tracer.use(open, target, EXISTENCE);
    for (const name of globalNamesOf(open.scope)) tracer.useGlobal(name.split("."));
    tracer.loadStars(open);
  }
}

/** Adds the files through which `importers` could import a needed file. */
function withReexporters(
  { summary, resolve, outline }: FileSet,
  importers: readonly string[],
  needed: ReadonlySet<string>,
): Set<string> {
  const imported = importers.flatMap((file) =>
    outline(file).specifiers.flatMap((specifier) => resolve(file, specifier)),
  );
  const passedOnBy = (file: string): string[] =>
    (summary(file).reexports ?? []).flatMap((each) => (each ? resolve(file, each) : []));
  return reachable(needed, predecessors(imported, passedOnBy));
}
