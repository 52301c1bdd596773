// Follows names through outlines as the compiler would look them up. Where an outline cannot tell
// which of two declarations a name means, both are followed.
import { memoize } from "../../memoize.ts";
import { isLanguageLibrary } from "./built-ins.ts";
import { append, type Declarers, type FileSet } from "./file-set.ts";
import {
  GENERIC_THIS_USE,
  JSX_USE,
  Meaning,
  type Scope,
  type Use,
  WHOLE_EXPORT,
} from "./outline.ts";

/** The members that are read of something, outermost first. An empty path asks for all of it. */
export type Path = readonly string[];

/** A path that asks for something to exist, and for none of its members. */
export const EXISTENCE: Path = [""];

/** A cycle of aliases would lengthen a path for ever. A shortened path only asks for more. */
const LONGEST_PATH = 5;

/** A scope of an outline, arranged for looking names up. */
export interface OpenScope {
  file: string;
  scope: Scope;
  parent: OpenScope | undefined;
  declarations: Map<string, Use[][]>;
  aliases: Map<string, Use[]>;
  exports: Map<string, Use[]>;
  meanings: Map<string, number>;
  /** The requests that have been made of it. */
  done: Set<string>;
}

export interface NameTracer {
  /** The files that hold something that was reached, or that pass it on. */
  needed: Set<string>;
  scopesOf(file: string): OpenScope[];
  /** Makes a file needed, and none of its declarations. */
  load(file: string): void;
  use(scope: OpenScope, use: Use, rest?: Path): void;
  useGlobal(path: Path): void;
  useModule(file: string, specifier: string, path: Path): void;
  useExports(scope: OpenScope, path: Path): void;
  /** Makes the modules behind a scope's `export *` needed, so that their names can be listed. */
  loadStars(scope: OpenScope): void;
  /** Follows all that the calls above have found. */
  finish(): void;
}

/** `jsxNames` are the names that the config makes JSX elements call. */
export function createNameTracer(files: FileSet, declarers: Declarers, jsxNames: Path): NameTracer {
  const needed = new Set<string>();
  const globalsDone = new Set<string>();
  const pending: (() => void)[] = [];
  /** Uses of one member of a namespace, to be repeated for all of it once `this` can be generic. */
  let partialUses: (() => void)[] | undefined = [];

  const scopesOf = memoize((file: string) => {
    const opened: OpenScope[] = [];
    for (const scope of files.outline(file).scopes) {
      opened.push(openScope(file, scope, opened[scope.parent ?? -1]));
    }
    return opened;
  });

  /** The top level of each file that a specifier means, and each block that declares it. */
  function modulesOf(file: string, specifier: string): OpenScope[] {
    const blocks = declarers
      .blocksFor(specifier)
      .flatMap((block) => scopesOf(block.file).filter(({ scope }) => scope.module === block.name));
    return [
      ...files.resolve(file, specifier).map((each) => scopesOf(each)[0] as OpenScope),
      ...blocks,
    ];
  }

  const specifierOf = ({ file }: OpenScope, start: string): string =>
    files.outline(file).specifiers[Number(start.slice(1))] as string;

  const starsOf = memoize((scope: OpenScope) =>
    scope.scope.stars.flatMap((star) => modulesOf(scope.file, specifierOf(scope, star))),
  );

  function load(file: string): void {
    if (needed.has(file)) return;
    needed.add(file);

    const { opaque, specifiers } = files.outline(file);
    if (!opaque) return;
    // A comment can import a module in ways that the outline does not list.
    const all = [...specifiers, ...files.impliedImports(file)];
    useEffects(scopesOf(file)[0] as OpenScope);
    for (const specifier of all) pending.push(() => useModule(file, specifier, []));
  }

  function useEffects(scope: OpenScope): void {
    if (!isFirst(scope.done, "effects")) return;
    for (const effect of scope.scope.effects) use(scope, effect);
    if (scope.parent) useEffects(scope.parent);
  }

  function use(scope: OpenScope, text: Use, rest: Path = []): void {
    if (!isFirst(scope.done, rest.length > 0 ? `${text}.${rest.join(".")}` : text)) return;
    pending.push(() => {
      if (text === JSX_USE) return useJsx(scope);
      if (text === GENERIC_THIS_USE) return widenPartialUses();

      const [start = "", ...names] = text.split(".");
      const path = [...names, ...rest].slice(0, LONGEST_PATH);
      if (start.startsWith("@")) useModule(scope.file, specifierOf(scope, start), path);
      else lookUp(scope, Number(start), path);
    });
  }

  function lookUp(innermost: OpenScope, meaning: number, path: Path): void {
    const [name = ""] = path;
    for (let scope: OpenScope | undefined = innermost; scope; scope = scope.parent) {
      const { global, module }: Scope = scope.scope;
      // A block sees what the other declarations of its namespace or module export.
      if (global && declarers.globals.has(`${global}.${name}`)) useGlobal([global, ...path]);
      for (const other of module === undefined ? [] : modulesOf(scope.file, module)) {
        if (other !== scope && mayExport(other, name)) useExports(other, path);
      }

      useLocal(scope, path);
      if (global === undefined && (scope.meanings.get(name) ?? 0) & meaning) return;
    }
    useGlobal(path);
  }

  function useLocal(scope: OpenScope, [name = "", ...rest]: Path): void {
    for (const target of scope.aliases.get(name) ?? []) use(scope, target, rest);

    const declarations = scope.declarations.get(name);
    if (!declarations || !isFirst(scope.done, `declaration ${name}`)) return;
    for (const uses of declarations) for (const each of uses) use(scope, each);
    useEffects(scope);
  }

  function useGlobal(path: Path): void {
    const [name] = path;
    if (!isFirst(globalsDone, `${path.length} ${path.join(".")}`)) return;

    if (name === "globalThis") useGlobal(path.slice(1));
    else if (name !== undefined) useNamedGlobal(path);
    else for (const each of declarers.globals.keys()) useGlobal(each.split(".", 1));
  }

  function useNamedGlobal(path: Path): void {
    const [name = "", member, ...rest] = path;
    useGlobalDeclarations(name, "", path);
    const members = declarers.members.get(name) ?? [];
    const isOneMember = members.includes(`${name}.${member}`) && !declarers.globals.has(name);
    if (isOneMember) {
      useGlobalDeclarations(`${name}.${member}`, name, [member as string, ...rest]);
      onGenericThis(() => useGlobal([name]));
    } else {
      for (const each of members) useGlobalDeclarations(each, name, [each.slice(name.length + 1)]);
    }
  }

  /** `path` starts with the name as it is written inside `namespace`. */
  function useGlobalDeclarations(fullName: string, namespace: string, path: Path): void {
    for (const file of declarers.globals.get(fullName) ?? []) {
      if (isLanguageLibrary(files, file)) continue;

      load(file);
      const scopes = scopesOf(file);
      for (const scope of scopes) if (scope.scope.global === namespace) useMember(scope, path);
      if (files.outline(file).globalAlias === fullName) {
        useExports(scopes[0] as OpenScope, path.slice(1));
      }
    }
  }

  function useMember(scope: OpenScope, path: Path): void {
    useLocal(scope, path);
    for (const target of scope.exports.get(path[0] as string) ?? []) {
      use(scope, target, path.slice(1));
    }
  }

  function useModule(file: string, specifier: string, path: Path): void {
    for (const scope of modulesOf(file, specifier)) useExports(scope, path);
  }

  function useExports(scope: OpenScope, path: Path): void {
    if (!isFirst(scope.done, `exports ${path.length} ${path.join(".")}`)) return;
    load(scope.file);

    if (path.length === 0) useAllExports(scope);
    else useOneExport(scope, path);
  }

  function useOneExport(scope: OpenScope, path: Path): void {
    const [name = ""] = path;
    // With `export =`, the members of one thing are the exports.
    useMember(scope, [WHOLE_EXPORT, ...path]);
    if (name === "") return;

    useMember(scope, path);
    onGenericThis(() => useExports(scope, []));
    // The default import of a CommonJS module can be the module itself.
    if (name === "default") pending.push(() => useExports(scope, path.slice(1)));
    const sources = starsOf(scope).filter((star) => mayExport(star, name));
    for (const source of sources) pending.push(() => useExports(source, path));
    // The error for a missing export suggests a name from the others.
    if (name !== "default" && !mayExport(scope, name)) loadStars(scope);
  }

  function useAllExports(scope: OpenScope): void {
    const { declarations, exports } = scope;
    for (const name of [...declarations.keys(), ...exports.keys()]) useMember(scope, [name]);
    for (const star of starsOf(scope)) pending.push(() => useExports(star, []));
  }

  /** A scope and those whose exports it passes on with `export *`, however far away. */
  const starClosure = memoize((start: OpenScope) => {
    const scopes = new Set([start]);
    for (const scope of scopes) for (const star of starsOf(scope)) scopes.add(star);
    return [...scopes];
  });

  function mayExport(start: OpenScope, name: string): boolean {
    return starClosure(start).some(
      ({ file, declarations, exports }) =>
        declarations.has(name) ||
        exports.has(name) ||
        declarations.has(WHOLE_EXPORT) ||
        exports.has(WHOLE_EXPORT) ||
        files.outline(file).opaque,
    );
  }

  function loadStars(scope: OpenScope): void {
    for (const { file } of starClosure(scope)) load(file);
  }

  function useJsx(scope: OpenScope): void {
    const { file } = scope;
    const factories = [...jsxNames, ...(files.outline(file).jsxFactories ?? [])];
    for (const name of ["JSX", "React", ...factories]) use(scope, `${Meaning.none}.${name}`);
    for (const specifier of files.impliedImports(file)) useModule(file, specifier, []);
  }

  function onGenericThis(widen: () => void): void {
    (partialUses ?? pending).push(widen);
  }

  function widenPartialUses(): void {
    for (const widen of partialUses ?? []) pending.push(widen);
    partialUses = undefined;
  }

  function finish(): void {
    for (let next = pending.pop(); next; next = pending.pop()) next();
  }

  return { needed, scopesOf, load, use, useGlobal, useModule, useExports, loadStars, finish };
}

function openScope(file: string, scope: Scope, parent: OpenScope | undefined): OpenScope {
  const open: OpenScope = {
    file,
    scope,
    parent,
    declarations: new Map(),
    aliases: new Map(),
    exports: new Map(),
    meanings: new Map(),
    done: new Set(),
  };
  for (const [name, , uses] of scope.declarations) append(open.declarations, name, uses);
  for (const [name, , target] of scope.aliases) append(open.aliases, name, target);
  for (const [name, target] of scope.exports) append(open.exports, name, target);
  for (const [name, meanings] of [...scope.declarations, ...scope.aliases]) {
    open.meanings.set(name, meanings | (open.meanings.get(name) ?? 0));
  }
  return open;
}

function isFirst(done: Set<string>, key: string): boolean {
  return !done.has(key) && Boolean(done.add(key));
}
