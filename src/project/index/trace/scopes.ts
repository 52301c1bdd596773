import { append, reachable } from "../../../lists.ts";
import { memoize } from "../../../memoize.ts";
import {
  type OutlinedDeclaration,
  type OutlineScope,
  type Target,
  WHOLE_EXPORT,
} from "../outline/outline.ts";
import type { Declarers, FileSet } from "./file-set.ts";

/** A scope of an outline, arranged for looking names up. */
export interface OpenScope {
  file: string;
  scope: OutlineScope;
  parent: OpenScope | undefined;
  declarations: Map<string, OutlinedDeclaration[]>;
  imports: Map<string, Target[]>;
  exports: Map<string, Target[]>;
}

/** The scopes of all files, and how imports and exports connect them. */
export interface Scopes {
  /** The first is the file's top level. */
  of(file: string): OpenScope[];
  /**
   * The top level of each file that a specifier means, and each block that declares or augments it.
   */
  modules(file: string, specifier: string): OpenScope[];
  /** The modules behind a scope's own `export *` statements. */
  stars(scope: OpenScope): OpenScope[];
  /** A scope and the modules whose exports it passes on with `export *`, however far away. */
  starClosure(scope: OpenScope): OpenScope[];
  /** False only where a module certainly has no such export. */
  mayExport(scope: OpenScope, name: string): boolean;
  /** Whether a module may be something other than the list of its exports. */
  isAssigned(scope: OpenScope): boolean;
  /** False only where a module certainly has no such export of its own. */
  offers(scope: OpenScope, name: string): boolean;
}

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

  const stars = memoize((open: OpenScope) => open.scope.stars.flatMap(modulesFrom(open.file)));
  const starClosure = memoize((start: OpenScope) => [...reachable([start], stars)]);

  const declares = ({ declarations, exports }: OpenScope, name: string): boolean =>
    declarations.has(name) || exports.has(name);
  const isAssigned = (scope: OpenScope): boolean =>
    declares(scope, WHOLE_EXPORT) || files.outline(scope.file).opaque === true;
  const offers = (scope: OpenScope, name: string): boolean =>
    declares(scope, name) || isAssigned(scope);

  return {
    of,
    modules: (file, specifier) => modulesFrom(file)(specifier),
    stars,
    starClosure,
    mayExport: (start, name) => starClosure(start).some((scope) => offers(scope, name)),
    isAssigned,
    offers,
  };
}

function openScope(file: string, scope: OutlineScope, parent: OpenScope | undefined): OpenScope {
  const open: OpenScope = {
    file,
    scope,
    parent,
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
  };
  for (const each of scope.declarations) append(open.declarations, each.name, each);
  for (const { name, target } of scope.imports) append(open.imports, name, target);
  for (const { name, target } of scope.exports) append(open.exports, name, target);
  return open;
}
