// An outline holds what one file declares and which names each declaration uses. It is plain data,
// so that the cache can store it, and it says nothing about types.

/** The meanings that a name can have, as bits. A declaration hides outer names of its meanings. */
export const MeaningBit = { none: 0, type: 1, value: 2, namespace: 4, any: 7 } as const;

/** A further bit in the meanings of a declaration that is exported under its own name. */
export const EXPORTED = 8;

/** A further bit in the meaning of a use that may find nothing in the scopes, and yet be right. */
export const TENTATIVE = 16;

/**
 * A use of a name, as dotted text whose first part says where the name is looked up.
 * - `1.Box` and `2.config.port` start with a `Meaning`, and are looked up in the scopes around.
 * - `@0.core.output` is an export of the module `specifiers[0]`, and `@0` is that whole module.
 * - `?.onmessage` asks whether a global is declared, and not for its type.
 * - `JSX_USE` and `GENERIC_THIS_USE` stand for syntax that uses names without spelling them.
 */
export type Use = string;

export const PRESENCE = "?";

export const JSX_USE: Use = "#jsx";

/** A signature such as `<T>(this: T) => T`, which sees all of a namespace that it is called on. */
export const GENERIC_THIS_USE: Use = "#this";

/** A file's top level, a `declare module` or `declare global` block, or a global namespace. */
export interface OutlineScope {
  /** The index of the scope around it. */
  parent?: number;
  /** For a scope whose names are global: `""`, or the name of the namespace that holds them. */
  global?: string;
  /** For a `declare module` block, the name in its quotes. */
  module?: string;
  /** Whether that block adds to a module that is declared elsewhere. */
  augments?: boolean;
  /** `members` are the names in a namespace. */
  declarations: [name: string, meanings: number, uses: Use[], members?: string[]][];
  /** Names that stand for something else, such as imports. */
  aliases: [name: string, target: Use][];
  /** The names in `export { a as b }`, `export default a` and `export = a`. */
  exports: [name: string, target: Use][];
  /** What its namespaces export without declaring it, at any depth, by the outermost one's name. */
  nestedExports: [name: string, target: Use][];
  /** The modules of `export *`. */
  stars: Use[];
  /** What the statements use that can narrow a variable or add a property to a function. */
  effects: Use[];
}

/** The name under which `export = a` is listed among a scope's exports. */
export const WHOLE_EXPORT = "export=";

export interface Outline {
  specifiers: string[];
  /** The first is the file's top level. */
  scopes: OutlineScope[];
  /** The names of its `export as namespace` statements. */
  globalNamespaces?: string[];
  /** The names in its `@jsx` and `@jsxFrag` comments. */
  jsxFactories?: string[];
  /** The packages in its `@jsxImportSource` comments. */
  jsxSources?: string[];
  /** Its declarations could not be told apart, so all of it is needed when any of it is. */
  opaque?: boolean;
  /** It can change what other files mean in ways that its scopes do not show. */
  alwaysNeeded?: boolean;
  /** A short text that brings the same files into a program. An opaque file has none. */
  skeleton?: string;
}

/** The part of an outline that is needed of every file, to know whether the rest is. */
export interface OutlineSummary {
  /** Its global names. A member of a global namespace is written `Namespace.Member`. */
  globals?: string[];
  globalNamespaces?: string[];
  /** Those of `globals` that stand for something declared elsewhere, or have a member that does. */
  globalAliases?: string[];
  /** The names of its `declare module` blocks. */
  modules?: string[];
  /** Those of `modules` that add to a module declared elsewhere. */
  augments?: string[];
  /** The specifiers whose exports it passes on. `""` stands for a global that it exports. */
  reexports?: string[];
  alwaysNeeded?: boolean;
  /** It has a `/// <reference lib>` or `no-default-lib`, which holds for the whole program. */
  choosesLibraries?: boolean;
}

export function emptyScope(fields: Partial<OutlineScope> = {}): OutlineScope {
  const links = { aliases: [], exports: [], nestedExports: [], stars: [] };
  return { ...fields, ...links, declarations: [], effects: [] };
}

export function summaryOf(outline: Outline): OutlineSummary {
  const { scopes, globalNamespaces, alwaysNeeded, skeleton = "" } = outline;
  const blocks = scopes.filter((scope) => scope.module !== undefined);
  const namesOf = (some: OutlineScope[]): string[] => some.map((scope) => scope.module as string);

  return {
    globals: distinct([...scopes.flatMap(globalNamesOf), ...(globalNamespaces ?? [])]),
    globalNamespaces,
    globalAliases: distinct(scopes.flatMap(globalAliasesOf)),
    modules: distinct(namesOf(blocks)),
    augments: distinct(namesOf(blocks.filter((scope) => scope.augments))),
    reexports: distinct(reexportsOf(outline)),
    alwaysNeeded,
    choosesLibraries:
      /^\/\/\/ <reference .*\b(lib|no-default-lib)\s*=/im.test(skeleton) || undefined,
  };
}

/** Every name that a scope declares, imports or exports. */
export function namesOfScope({ declarations, aliases, exports }: OutlineScope): string[] {
  return [...declarations, ...aliases, ...exports].map(([name]) => name);
}

export function globalNamesOf(scope: OutlineScope): string[] {
  if (scope.global === undefined) return [];
  if (scope.global === "") return namesOfScope(scope);

  // The entry without a member keeps an empty namespace from being overlooked.
  return ["", ...namesOfScope(scope)].map((name) => `${scope.global}.${name}`);
}

/** The names in a scope that lead to a declaration elsewhere. Whatever merges with one, goes there. */
export function aliasNamesIn({ aliases, exports, nestedExports }: OutlineScope): string[] {
  return [...aliases, ...exports, ...nestedExports].map(([name]) => name);
}

function globalAliasesOf(scope: OutlineScope): string[] {
  if (scope.global === undefined) return [];
  return aliasNamesIn(scope).map((name) => (scope.global ? `${scope.global}.${name}` : name));
}

function reexportsOf({ specifiers, scopes: [top], opaque }: Outline): string[] {
  if (opaque) return [...specifiers, ""];

  const { aliases, declarations, exports, nestedExports, stars } = top as OutlineScope;
  const declared = new Set(declarations.map(([name]) => name));
  const targets = new Map(aliases);
  const uses = new Set([...stars, ...[...exports, ...nestedExports].map(([, target]) => target)]);
  const found: string[] = [];
  for (const use of uses) {
    const [start = "", name = ""] = use.split(".");
    const target = targets.get(name);
    if (start.startsWith("@")) found.push(specifiers[Number(start.slice(1))] as string);
    else if (target) uses.add(target);
    else if (!declared.has(name)) found.push("");
  }
  return found;
}

/** Leaves an empty list out, which keeps the stored summaries short. */
function distinct(names: readonly string[]): string[] | undefined {
  return names.length > 0 ? [...new Set(names)] : undefined;
}
