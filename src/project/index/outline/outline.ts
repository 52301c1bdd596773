// An outline holds what one file declares and which names each declaration uses. It is plain data,
// so that the cache can store it, and it says nothing about types.
import { reachable } from "../../../lists.ts";

/** The meanings that a name can have, as bits. A declaration hides outer names of its meanings. */
export const MeaningBit = { none: 0, type: 1, value: 2, namespace: 4, any: 7 } as const;

/** The members that are read of something, outermost first. An empty path asks for all of it. */
export type Path = readonly string[];

/** `Box` or `config.port`, which is looked up in the scopes around it. */
export interface NameUse {
  kind: "name";
  path: Path;
  /** Its `MeaningBit`s. With none, no declaration hides the outer ones from it. */
  meanings: number;
  /** It may find nothing in the scopes and yet be right, as the name of a local variable does. */
  isGuess?: boolean;
}

/** An export of a module. With an empty path, it is the whole module. */
export interface ModuleUse {
  kind: "module";
  path: Path;
  specifier: string;
}

/** What an import or an export stands for. */
export type Target = NameUse | ModuleUse;

export type Use =
  | Target
  /** A test for whether a global is declared, which does not read its type. */
  | { kind: "presence"; name: string }
  /** A JSX element, which uses names without spelling them. */
  | { kind: "jsx" }
  /**
   * A signature such as `<T>(this: T) => T`, which sees all of a namespace that it is called on.
   */
  | { kind: "genericThis" };

/** The position of a use in `Outline.uses`. Many declarations have the same uses. */
export type UseId = number;

export interface OutlinedDeclaration {
  name: string;
  meanings: number;
  /** Whether it is exported under its own name. */
  isExported?: boolean;
  uses: UseId[];
  /** The names in a namespace. */
  members?: string[];
}

/** A name that stands for something declared elsewhere. */
export interface Alias {
  name: string;
  target: Target;
}

export function nameUse(meanings: number, ...path: string[]): NameUse {
  return { kind: "name", meanings, path };
}

/** A text that is equal for equal uses. */
export function keyOfUse(use: Use): string {
  if (use.kind === "name") return `${use.meanings}${use.isGuess ? "?" : ""} ${use.path.join(".")}`;
  return JSON.stringify(use);
}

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
  declarations: OutlinedDeclaration[];
  imports: Alias[];
  /** The names in `export { a as b }`, `export default a` and `export = a`. */
  exports: Alias[];
  /** What its namespaces export without declaring it, at any depth, by the outermost one's name. */
  nestedExports: Alias[];
  /** The specifiers of `export *`. */
  stars: string[];
  /** What the statements use that can narrow a variable or add a property to a function. */
  effects: UseId[];
}

/** The name under which `export = a` is listed among a scope's exports. */
export const WHOLE_EXPORT = "export=";

export interface Outline {
  specifiers: string[];
  uses: Use[];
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
  const links = { imports: [], exports: [], nestedExports: [], stars: [] };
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
export function namesOfScope({ declarations, imports, exports }: OutlineScope): string[] {
  return [...declarations, ...imports, ...exports].map(({ name }) => name);
}

export function globalNamesOf(scope: OutlineScope): string[] {
  if (scope.global === undefined) return [];
  if (scope.global === "") return namesOfScope(scope);

  // The entry without a member keeps an empty namespace from being overlooked.
  return ["", ...namesOfScope(scope)].map((name) => `${scope.global}.${name}`);
}

/**
 * The names in a scope that lead to a declaration elsewhere. Whatever merges with one, goes there.
 */
export function aliasNamesIn({ imports, exports, nestedExports }: OutlineScope): string[] {
  return [...imports, ...exports, ...nestedExports].map(({ name }) => name);
}

function globalAliasesOf(scope: OutlineScope): string[] {
  if (scope.global === undefined) return [];
  return aliasNamesIn(scope).map((name) => (scope.global ? `${scope.global}.${name}` : name));
}

function reexportsOf({ specifiers, scopes: [top], opaque }: Outline): string[] {
  if (opaque) return [...specifiers, ""];

  const { imports, declarations, exports, nestedExports, stars } = top as OutlineScope;
  const declared = new Set(declarations.map(({ name }) => name));
  const targets = new Map(imports.map(({ name, target }) => [name, target]));
  const importedAs = ({ kind, path: [name = ""] }: Target): Target | undefined =>
    kind === "name" ? targets.get(name) : undefined;

  const exported = [...exports, ...nestedExports].map(({ target }) => target);
  const sources = [...reachable(exported, (each) => [importedAs(each) ?? each])].flatMap((each) => {
    if (each.kind === "module") return each.specifier;
    return importedAs(each) || declared.has(each.path[0] ?? "") ? [] : "";
  });
  return [...stars, ...sources];
}

/** Leaves an empty list out, which keeps the stored summaries short. */
function distinct(names: readonly string[]): string[] | undefined {
  return names.length > 0 ? [...new Set(names)] : undefined;
}
