import { append } from "../../lists.ts";
import { memoize } from "../../memoize.ts";
import type { Declarers, FileSet } from "./file-set.ts";
import { EXPORTED, MeaningBit, type OutlineScope, type Use, WHOLE_EXPORT } from "./outline.ts";

/** A scope of an outline, arranged for looking names up. */
export interface OpenScope {
  file: string;
  scope: OutlineScope;
  parent: OpenScope | undefined;
  declarations: Map<string, OutlineScope["declarations"]>;
  aliases: Map<string, OutlineScope["aliases"]>;
  exports: Map<string, Use[]>;
}

/** The scopes of all files, and how imports and exports connect them. */
export interface Scopes {
  /** The first is the file's top level. */
  of(file: string): OpenScope[];
  /** The top level of each file that a specifier means, and each block that declares or augments it. */
  modules(file: string, specifier: string): OpenScope[];
  /** The modules that the first part of a use such as `@0.a` means. */
  imported(scope: OpenScope, start: string): OpenScope[];
  /** The modules behind a scope's own `export *` statements. */
  stars(scope: OpenScope): OpenScope[];
  /** A scope and the modules whose exports it passes on with `export *`, however far away. */
  starClosure(scope: OpenScope): OpenScope[];
  /** False only where a module certainly has no such export. */
  mayExport(scope: OpenScope, name: string): boolean;
  /** The meanings in which a scope certainly has a name, and so hides the outer scopes' name. */
  certainMeanings(scope: OpenScope, name: string): number;
}

/** How many imports and exports `certainMeanings` follows, which ends any cycle of them. */
const MOST_LINKS = 12;

export function createScopes(files: FileSet, { blocksFor, augmenters }: Declarers): Scopes {
  const of = memoize((file: string) => {
    const opened: OpenScope[] = [];
    for (const scope of files.outline(file).scopes) {
      opened.push(openScope(file, scope, opened[scope.parent ?? -1]));
    }
    return opened;
  });

  const modulesFrom = memoize((file: string) =>
    memoize((specifier: string) => {
      const resolved = files.resolve(file, specifier);
      const blocks = [
        ...blocksFor(specifier),
        ...resolved.flatMap((each) => augmenters.get(each) ?? []),
      ];
      const inBlocks = blocks.flatMap((block) =>
        of(block.file).filter(({ scope }) => scope.module === block.name),
      );
      return [...resolved.map((each) => of(each)[0] as OpenScope), ...new Set(inBlocks)];
    }),
  );
  const imported: Scopes["imported"] = ({ file }, start) =>
    modulesFrom(file)(files.outline(file).specifiers[Number(start.slice(1))] as string);

  const stars = memoize((open: OpenScope) =>
    open.scope.stars.flatMap((star) => imported(open, star)),
  );
  const starClosure = memoize((start: OpenScope) => {
    const scopes = new Set([start]);
    for (const scope of scopes) for (const star of stars(scope)) scopes.add(star);
    return [...scopes];
  });

  const declares = ({ declarations, exports }: OpenScope, name: string): boolean =>
    declarations.has(name) || exports.has(name);
  /** Whether a module may be something other than the list of its exports. */
  const isAssigned = (scope: OpenScope): boolean =>
    declares(scope, WHOLE_EXPORT) || files.outline(scope.file).opaque === true;
  const offers = (scope: OpenScope, name: string): boolean =>
    declares(scope, name) || isAssigned(scope);

  function localMeanings(scope: OpenScope, name: string, links = MOST_LINKS): number {
    const declared = (scope.declarations.get(name) ?? []).map(([, meanings]) => meanings);
    const aliased = (scope.aliases.get(name) ?? []).map(([, target]) =>
      targetMeanings(scope, target, links),
    );
    return union([...declared, ...aliased]) & MeaningBit.any;
  }

  function targetMeanings(scope: OpenScope, target: Use, links: number): number {
    const [start = "", name, ...rest] = target.split(".");
    if (name === undefined) {
      const modules = start.startsWith("@") ? imported(scope, start) : [];
      const isNamespace = modules.length > 0 && !modules.some(isAssigned);
      return isNamespace ? MeaningBit.value | MeaningBit.namespace : MeaningBit.none;
    }
    if (rest.length > 0 || links === 0) return MeaningBit.none;
    // A default import can also be the module itself.
    if (name === "default") return MeaningBit.none;
    if (!start.startsWith("@")) return localMeanings(scope, name, links - 1);

    const [source, ...others] = imported(scope, start)
      .flatMap(starClosure)
      .filter((each) => offers(each, name));
    if (!source || others.length > 0) return MeaningBit.none;

    const declared = (source.declarations.get(name) ?? []).map(([, meanings]) => meanings);
    const passedOn = (source.exports.get(name) ?? []).map((use) =>
      targetMeanings(source, use, links - 1),
    );
    return union([...declared.filter((meanings) => meanings & EXPORTED), ...passedOn]);
  }

  return {
    of,
    modules: (file, specifier) => modulesFrom(file)(specifier),
    imported,
    stars,
    starClosure,
    mayExport: (start, name) => starClosure(start).some((scope) => offers(scope, name)),
    certainMeanings: localMeanings,
  };
}

function openScope(file: string, scope: OutlineScope, parent: OpenScope | undefined): OpenScope {
  const open: OpenScope = {
    file,
    scope,
    parent,
    declarations: new Map(),
    aliases: new Map(),
    exports: new Map(),
  };
  for (const declaration of scope.declarations)
    append(open.declarations, declaration[0], declaration);
  for (const alias of scope.aliases) append(open.aliases, alias[0], alias);
  for (const [name, target] of scope.exports) append(open.exports, name, target);
  return open;
}

function union(meanings: readonly number[]): number {
  return meanings.reduce((all, each) => all | each, 0);
}
