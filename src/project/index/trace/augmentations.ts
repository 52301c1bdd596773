// Finds the declarations that change a type although no name leads from the type to them. Such a
// declaration merges with a name in another file. If that name is an alias, the compiler merges it
// into what the alias stands for.
// See `mergeSymbol` in
// https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts

import { reachable } from "../../../lists.ts";
import { memoize } from "../../../memoize.ts";
import { aliasNamesIn, namesOfScope } from "../outline/outline.ts";
import type { Declarers, FileSet } from "./file-set.ts";
import { EXISTENCE, type NameTracer } from "./name-tracer.ts";
import type { OpenScope } from "./scopes.ts";

/** Declarations that merge into other files, and so are needed once one of those is. */
export interface Augmentation {
  /** The files that it can merge into; undefined where those are not known. */
  targets: readonly string[] | undefined;
  need(): void;
}

export function augmentationsIn(
  files: FileSet,
  { globals, members, blocksFor }: Declarers,
  tracer: NameTracer,
): Augmentation[] {
  const { summary, resolve } = files;
  const blocksIn = (file: string, specifier: string): OpenScope[] =>
    tracer.scopes.of(file).filter(({ scope }) => scope.module === specifier);

  /** The files that a specifier means; undefined if it may mean a `declare module` block. */
  function filesFor(file: string, specifier: string): readonly string[] | undefined {
    const resolved = resolve(file, specifier);
    const isAmbient = blocksFor(specifier).some(
      (block) =>
        resolved.length === 0 ||
        (block.name === specifier && !summary(block.file).augments?.includes(specifier)),
    );
    return isAmbient ? undefined : resolved;
  }

  /** A file and those whose exports it passes on; undefined if one of those is no file. */
  const withReexported = memoize((start: string) => {
    const passedOnBy = (file: string | undefined): (string | undefined)[] =>
      ((file && summary(file).reexports) || []).flatMap((each) =>
        each ? filesFor(file as string, each) : undefined,
      );
    const found = reachable([start], passedOnBy);
    return found.has(undefined) ? undefined : ([...found] as string[]);
  });

  function ofModule(file: string, specifier: string): Augmentation {
    const closures = filesFor(file, specifier)?.map(withReexported) ?? [undefined];
    return {
      targets: closures.includes(undefined) ? undefined : (closures.flat() as string[]),
      need() {
        tracer.useModule(file, specifier, EXISTENCE);
        for (const block of blocksIn(file, specifier)) {
          tracer.useExports(block, []);
          for (const name of namesOfScope(block.scope)) tracer.useModule(file, specifier, [name]);
        }
      },
    };
  }

  /** The aliases in a file's blocks that another block of the same module declares as well. */
  function ofAliasesInBlocks(file: string, specifier: string): Augmentation[] {
    const isAlone = blocksFor(specifier).length === 1 && resolve(file, specifier).length === 0;
    const isMerged = (name: string): boolean =>
      tracer.scopes
        .modules(file, specifier)
        .some((other) => other.file !== file && other.declarations.has(name));

    return (isAlone ? [] : blocksIn(file, specifier))
      .flatMap(({ scope }) => aliasNamesIn({ ...scope, imports: [] }))
      .filter(isMerged)
      .map((name) => ({
        targets: undefined,
        need: () => tracer.useModule(file, specifier, [name]),
      }));
  }

  /** The other declarations of a global name that a file makes an alias. */
  function ofGlobalAlias(file: string, name: string, isForFile: boolean): Augmentation[] {
    if (!members.has(name) && globals.get(name)?.length === 1) return [];
    const targets = isForFile ? withReexported(file) : undefined;
    return [{ targets, need: () => tracer.useGlobal(name.split(".")) }];
  }

  return files.files.flatMap((file) => {
    const {
      augments = [],
      modules = [],
      globalNamespaces = [],
      globalAliases = [],
    } = summary(file);
    return [
      ...augments.map((specifier) => ofModule(file, specifier)),
      ...modules.flatMap((specifier) => ofAliasesInBlocks(file, specifier)),
      ...globalNamespaces.flatMap((name) => ofGlobalAlias(file, name, true)),
      ...globalAliases.flatMap((name) => ofGlobalAlias(file, name, false)),
    ];
  });
}
