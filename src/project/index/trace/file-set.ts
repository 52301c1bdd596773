import { append } from "../../../lists.ts";
import { memoize } from "../../../memoize.ts";
import { mayHoldJsx } from "../../source/kind.ts";
import { type Outline, type OutlineSummary, summaryOf } from "../outline/outline.ts";
import { outlineIn } from "../storage/outlines.ts";
import type { ProjectIndex } from "../storage/update.ts";

/** The files that a question could load: the index, with the texts of the question laid over it. */
export interface FileSet {
  files: readonly string[];
  summary(file: string): OutlineSummary;
  outline(file: string): Outline;
  isLibrary(file: string): boolean;
  /** The files that a specifier means in a file, among `files`. */
  resolve(file: string, specifier: string): readonly string[];
  /** The files that a file imports or references. */
  loadedBy(file: string): readonly string[];
  /** What a file imports without saying so, such as the JSX runtime. */
  impliedImports(file: string): readonly string[];
}

/** How a `FileSet` learns what the index does not hold. */
export interface Beyond {
  /** The outlines of texts that stand in for files, and of files outside the index. */
  outlines: ReadonlyMap<string, Outline>;
  /** Specifiers that mean these files, whatever the index says. */
  modules: Readonly<Record<string, string>>;
  resolve(file: string, specifier: string): readonly string[];
  isLibrary(file: string): boolean;
  /** The package whose JSX runtime a file imports, unless a comment names another. */
  jsxSource: string;
}

export function createFileSet({ graph, numbers, outlined }: ProjectIndex, beyond: Beyond): FileSet {
  const { outlines, modules } = beyond;
  const fileAt = (number: number): string => graph.files[number] as string;
  const importsOf = (file: string) => graph.imports[numbers.get(file) ?? -1] ?? [];
  const outline = memoize((file: string) => outlines.get(file) ?? outlineIn(outlined(file)));
  const summary = memoize((file: string) =>
    outlines.has(file) ? summaryOf(outline(file)) : outlined(file).summary,
  );

  const resolverFor = memoize((file: string) => {
    const known = new Map<string, string[]>();
    for (const [specifier, target] of importsOf(file)) append(known, specifier, fileAt(target));

    return memoize((specifier: string) => {
      const mapped = Object.hasOwn(modules, specifier) ? [modules[specifier] as string] : [];
      // A text may import what the file on disk does not, or import it in another mode. And it may
      // bring in the file that an augmentation is for.
      const isOpen =
        outlines.has(file) ||
        (!known.has(specifier) && summary(file).augments?.includes(specifier));
      const fresh = isOpen && mapped.length === 0 ? beyond.resolve(file, specifier) : [];
      const all = new Set([...mapped, ...(known.get(specifier) ?? []), ...fresh]);
      return [...all].filter((each) => numbers.has(each) || outlines.has(each));
    });
  });
  const resolve: FileSet["resolve"] = (file, specifier) => resolverFor(file)(specifier);

  return {
    files: [...new Set([...graph.files, ...outlines.keys()])],
    summary,
    outline,
    isLibrary: beyond.isLibrary,
    resolve,
    loadedBy: (file) => [
      ...(graph.references[numbers.get(file) ?? -1] ?? []).map(fileAt),
      ...importsOf(file).map(([, target]) => fileAt(target)),
      ...(outlines.get(file)?.specifiers.flatMap((specifier) => resolve(file, specifier)) ?? []),
    ],
    impliedImports(file) {
      const { specifiers: written, jsxSources = [] } = outline(file);
      const traced = importsOf(file).map(([specifier]) => specifier);
      // A runtime that is an ambient module leaves no trace among the imports.
      const sources = mayHoldJsx(file) ? [beyond.jsxSource, ...jsxSources] : [];
      const expected = sources.flatMap((each) => [
        `${each}/jsx-runtime`,
        `${each}/jsx-dev-runtime`,
      ]);
      return [...traced, ...expected].filter((specifier) => !written.includes(specifier));
    },
  };
}

/** A file that has a `declare module` block, and the name in the block's quotes. */
export interface Block {
  file: string;
  name: string;
}

/** Which files declare each global name and each ambient module. */
export interface Declarers {
  /** By name; a member of a namespace is written `Namespace.Member`. */
  globals: Map<string, string[]>;
  /** The full names of each global namespace's members. */
  members: Map<string, string[]>;
  /** The blocks whose name is a specifier, or is a pattern that fits it. */
  blocksFor(specifier: string): Block[];
  /** The blocks that augment each file, under whatever name. */
  augmenters: Map<string, Block[]>;
}

export function declarersIn({ files, summary, resolve }: FileSet): Declarers {
  const globals = new Map<string, string[]>();
  const members = new Map<string, string[]>();
  const modules = new Map<string, string[]>();
  const augmenters = new Map<string, Block[]>();
  for (const file of files) {
    for (const name of summary(file).globals ?? []) append(globals, name, file);
    for (const name of summary(file).modules ?? []) append(modules, name, file);
    for (const name of summary(file).augments ?? []) {
      for (const target of resolve(file, name)) append(augmenters, target, { file, name });
    }
  }
  for (const name of globals.keys()) {
    if (name.includes(".")) append(members, name.slice(0, name.indexOf(".")), name);
  }

  const patterns = [...modules.keys()].filter((name) => name.includes("*"));
  const blocksFor = memoize((specifier: string) => {
    // A relative name belongs to the file that it resolves to, and never to another specifier.
    const exact = specifier.startsWith(".") ? [] : [specifier];
    const names = [...exact, ...patterns.filter((pattern) => matches(pattern, specifier))];
    return names.flatMap((name) => (modules.get(name) ?? []).map((file) => ({ file, name })));
  });
  return { globals, members, blocksFor, augmenters };
}

function matches(pattern: string, specifier: string): boolean {
  const [start = "", end = ""] = pattern.split("*");
  return specifier.startsWith(start) && specifier.endsWith(end);
}
