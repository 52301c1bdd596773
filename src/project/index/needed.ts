import { lazy, memoize } from "../../memoize.ts";
import { builtInsToMerge } from "./built-ins.ts";
import { type Declarers, declarersIn, type FileSet } from "./file-set.ts";
import { createNameTracer, EXISTENCE, type NameTracer } from "./name-tracer.ts";
import { globalNamesOf, Meaning, namesIn, TENTATIVE } from "./outline.ts";
import type { OpenScope } from "./scopes.ts";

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
  for (const scope of demand.whole.flatMap((file) => tracer.scopesOf(file))) {
    for (const name of demand.names) tracer.use(scope, `${Meaning.none}.${name}`);
  }
  for (const name of builtInsToMerge(files, declarers)) tracer.useGlobal([name]);
  for (const file of files.files) if (files.summary(file).alwaysNeeded) tracer.load(file);

  const reexported = reexportFinder(files);
  let waiting = augmentationsIn(files, declarers, tracer, reexported);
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

  for (const open of tracer.scopesOf(file)) {
    const { declarations, aliases, exports, effects } = open.scope;
    for (const [name, meanings] of declarations)
      tracer.use(open, `${meanings | TENTATIVE}.${name}`);
    for (const use of [...declarations.flatMap(([, , uses]) => uses), ...effects])
      tracer.use(open, use);
    for (const [, , target] of aliases) tracer.use(open, target, EXISTENCE);
    for (const [, target] of exports) tracer.use(open, target, EXISTENCE);
    for (const name of globalNamesOf(open.scope)) tracer.useGlobal(name.split("."));
    tracer.loadStars(open);
  }
}

/** Declarations that merge into a module from outside, and so are needed without being named. */
interface Augmentation {
  /** The files that it can merge into; undefined where those are not known. */
  targets: readonly string[] | undefined;
  need(): void;
}

type Reexported = (files: readonly string[]) => string[] | undefined;

function augmentationsIn(
  files: FileSet,
  { globals, members, blocksFor }: Declarers,
  tracer: NameTracer,
  reexported: Reexported,
): Augmentation[] {
  function needBlock(block: OpenScope, specifier: string): void {
    tracer.useExports(block, []);
    tracer.useModule(block.file, specifier, EXISTENCE);
    for (const name of namesIn(block.scope)) tracer.useModule(block.file, specifier, [name]);
  }

  return files.files.flatMap((file) => {
    const { augments = [], globalAlias } = files.summary(file);
    const found = augments.map((specifier): Augmentation => {
      const resolved = files.resolve(file, specifier);
      const isAmbient = blocksFor(specifier).some(
        (block) => !files.summary(block.file).augments?.includes(block.name),
      );
      return {
        targets: isAmbient || resolved.length === 0 ? undefined : reexported(resolved),
        need() {
          const blocks = tracer.scopesOf(file).filter(({ scope }) => scope.module === specifier);
          for (const block of blocks) needBlock(block, specifier);
        },
      };
    });

    // A global declaration merges into the module that says `export as namespace` with its name.
    if (globalAlias && (members.has(globalAlias) || globals.get(globalAlias)?.length !== 1)) {
      found.push({ targets: reexported([file]), need: () => tracer.useGlobal([globalAlias]) });
    }
    return found;
  });
}

/** Some files and those whose exports they pass on; undefined if one of those is no file. */
function reexportFinder({ summary, resolve }: FileSet): Reexported {
  const closure = memoize((start: string) => {
    const found = new Set([start]);
    for (const file of found) {
      for (const specifier of summary(file).reexports ?? []) {
        const targets = specifier ? resolve(file, specifier) : [];
        if (targets.length === 0) return undefined;
        for (const target of targets) found.add(target);
      }
    }
    return [...found];
  });

  return (starts) => {
    const closures = starts.map(closure);
    return closures.includes(undefined) ? undefined : (closures.flat() as string[]);
  };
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
