// Follows names through outlines as the compiler would look them up. Where an outline cannot tell
// which of two declarations a name means, both are followed.
import { memoize } from "../../../memoize.ts";
import { isInstalled, isJson } from "../../source/kind.ts";
import {
  keyOfUse,
  MeaningBit,
  nameUse,
  type OutlineScope,
  type Path,
  type Target,
  type Use,
  type UseId,
  WHOLE_EXPORT,
} from "../outline/outline.ts";
import { isLanguageLibrary } from "./built-ins.ts";
import { createCertain } from "./certain.ts";
import type { Declarers, FileSet } from "./file-set.ts";
import { createScopes, type OpenScope, type Scopes } from "./scopes.ts";

/** A path that asks for something to exist, and for none of its members. */
export const EXISTENCE: Path = [""];

/** A cycle of aliases would lengthen a path for ever. A shortened path only asks for more. */
const LONGEST_PATH = 5;

export interface NameTracer {
  /** The files that hold something that was reached, or that pass it on. */
  needed: Set<string>;
  scopes: Scopes;
  /** Makes a file needed, and none of its declarations. */
  load(file: string): void;
  /** `rest` are the members that are read of what the use names. */
  use(scope: OpenScope, target: Target, rest?: Path): void;
  useAll(scope: OpenScope, ids: readonly UseId[]): void;
  useGlobal(path: Path): void;
  useModule(file: string, specifier: string, path: Path): void;
  useExports(scope: OpenScope, path: Path): void;
  /** Makes the modules behind a scope's `export *` needed, so that their names can be listed. */
  loadStars(scope: OpenScope): void;
  /** Follows all that the calls above have found. */
  finish(): void;
  /** Whether each name that was followed from a package is certainly declared. */
  packagesResolve(): boolean;
}

/** `jsxNames` are the names that the config makes JSX elements call. */
export function createNameTracer(files: FileSet, declarers: Declarers, jsxNames: Path): NameTracer {
  const scopes = createScopes(files, declarers);
  const certain = createCertain(files, declarers, scopes);
  const needed = new Set<string>();
  const pending: (() => void)[] = [];
  /** For each `a.b` that may be called, a step that uses all of `a`, which is then its `this`. */
  let widenings: (() => void)[] | undefined = [];

  const usesInPackages: [OpenScope, Target][] = [];
  const isPackage = memoize((file: string) => isInstalled(file) && !files.isLibrary(file));
  const isLanguage = memoize((file: string) => isLanguageLibrary(files, file));
  const globalScopesIn = memoize((file: string) =>
    scopes.of(file).filter(({ scope }) => scope.global !== undefined),
  );

  const requestsTo = memoize((_: OpenScope | "global") => new Set<unknown>());
  function isNew(receiver: OpenScope | "global", request: unknown): boolean {
    const requests = requestsTo(receiver);
    return !requests.has(request) && Boolean(requests.add(request));
  }

  function load(file: string): void {
    if (needed.has(file)) return;
    needed.add(file);

    const { opaque, specifiers } = files.outline(file);
    if (!opaque) return;
    useEffects(scopes.of(file)[0] as OpenScope);
    for (const specifier of [...specifiers, ...files.impliedImports(file)]) {
      pending.push(() => useModule(file, specifier, []));
    }
  }

  function useEffects(scope: OpenScope): void {
    if (!isNew(scope, scope.scope.effects)) return;
    useAll(scope, scope.scope.effects);
    if (scope.parent) useEffects(scope.parent);
  }

  function useAll(scope: OpenScope, ids: readonly UseId[]): void {
    const { uses } = files.outline(scope.file);
    for (const id of ids) if (isNew(scope, id)) pending.push(() => follow(scope, uses[id] as Use));
  }

  function use(scope: OpenScope, target: Target, rest: Path = []): void {
    const longer = { ...target, path: [...target.path, ...rest] };
    if (isNew(scope, keyOfUse(longer))) pending.push(() => follow(scope, longer));
  }

  function follow(scope: OpenScope, used: Use): void {
    if (used.kind === "jsx") useJsx(scope);
    else if (used.kind === "genericThis") widenNamespaces();
    else if (used.kind === "presence") loadDeclarers(used.name);
    else followTarget(scope, used);
  }

  function followTarget(scope: OpenScope, target: Target): void {
    const path = target.path.slice(0, LONGEST_PATH);
    if (isPackage(scope.file)) usesInPackages.push([scope, target]);
    if (target.kind === "module") {
      useModule(scope.file, target.specifier, path);
      return;
    }

    const { meanings } = target;
    lookUp(scope, meanings, path);
    if (meanings & MeaningBit.value && meanings !== MeaningBit.any && path.length > 1) {
      (widenings ?? pending).push(() => lookUp(scope, MeaningBit.value, path.slice(0, -1)));
    }
  }

  function lookUp(innermost: OpenScope, meaning: number, path: Path): void {
    const [name = ""] = path;
    const isGlobal =
      name === "globalThis" || declarers.globals.has(name) || declarers.members.has(name);

    for (let open: OpenScope | undefined = innermost; open; open = open.parent) {
      const { global, module }: OutlineScope = open.scope;
      // In `declare global`, the globals of the file come before the names of its module.
      if (global === "" && declaresGlobal(open.file, name)) useGlobal(path);
      // A block sees what the other declarations of its namespace or module export.
      if (global && declarers.globals.has(`${global}.${name}`)) useGlobal([global, ...path]);
      for (const other of module === undefined ? [] : scopes.modules(open.file, module)) {
        if (other !== open && scopes.mayExport(other, name)) useExports(other, path);
      }

      useLocal(open, path);
      if (isGlobal && global === undefined && certain.meanings(open, name) & meaning) return;
    }
    if (isGlobal) useGlobal(path);
  }

  function declaresGlobal(file: string, name: string): boolean {
    return [name, `${name}.`].some((each) => declarers.globals.get(each)?.includes(file));
  }

  function useLocal(scope: OpenScope, path: Path): void {
    const [name = ""] = path;
    for (const target of scope.imports.get(name) ?? []) use(scope, target, path.slice(1));

    const declarations = scope.declarations.get(name);
    if (!declarations || !isNew(scope, declarations)) return;
    for (const { uses } of declarations) useAll(scope, uses);
    useEffects(scope);
  }

  /** Uses what a scope declares, imports or exports under the first name of a path. */
  function useMember(scope: OpenScope, path: Path): void {
    useLocal(scope, path);
    for (const target of scope.exports.get(path[0] as string) ?? [])
      use(scope, target, path.slice(1));
  }

  function useGlobal(path: Path): void {
    const [name] = path;
    if (!isNew("global", `${path.length} ${path.join(".")}`)) return;

    if (name === "globalThis") useGlobal(path.slice(1));
    else if (name !== undefined) useNamedGlobal(path);
    else for (const each of declarers.globals.keys()) useGlobal(each.split(".", 1));
  }

  function useNamedGlobal(path: Path): void {
    const [name = "", member] = path;
    useGlobalDeclarations(name, "", path);

    const members = declarers.members.get(name) ?? [];
    const isOnlyNamespace = !declarers.globals.has(name);
    if (isOnlyNamespace && members.includes(`${name}.${member}`)) {
      useGlobalDeclarations(`${name}.${member}`, name, path.slice(1));
    } else {
      for (const each of members) useGlobalDeclarations(each, name, [each.slice(name.length + 1)]);
    }
  }

  /** `path` starts with the name as it is written inside `namespace`. */
  function useGlobalDeclarations(fullName: string, namespace: string, path: Path): void {
    for (const file of declarers.globals.get(fullName) ?? []) {
      if (isLanguage(file)) continue;

      load(file);
      for (const open of globalScopesIn(file)) {
        if (open.scope.global === namespace) useMember(open, path);
      }
      if (files.outline(file).globalNamespaces?.includes(fullName))
        useExports(scopes.of(file)[0] as OpenScope, path.slice(1));
    }
  }

  function loadDeclarers(name: string): void {
    for (const each of [name, ...(declarers.members.get(name) ?? [])]) {
      for (const file of declarers.globals.get(each) ?? []) load(file);
    }
  }

  function useModule(file: string, specifier: string, path: Path): void {
    for (const module of scopes.modules(file, specifier)) useExports(module, path);
  }

  function useExports(scope: OpenScope, path: Path): void {
    if (!isNew(scope, JSON.stringify(path))) return;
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
    // The default import of a CommonJS module can be the module itself.
    if (name === "default") pending.push(() => useExports(scope, path.slice(1)));
    for (const star of scopes.stars(scope)) {
      if (scopes.mayExport(star, name)) pending.push(() => useExports(star, path));
    }
    // The error for a missing export suggests a name from the others.
    if (name !== "default" && !scopes.mayExport(scope, name)) loadStars(scope);
  }

  function useAllExports(scope: OpenScope): void {
    const { declarations, exports } = scope;
    for (const name of [...declarations.keys(), ...exports.keys()]) useMember(scope, [name]);
    for (const star of scopes.stars(scope)) pending.push(() => useExports(star, []));
  }

  function loadStars(scope: OpenScope): void {
    for (const { file } of scopes.starClosure(scope)) load(file);
  }

  function useJsx(scope: OpenScope): void {
    const { file } = scope;
    const factories = [...jsxNames, ...(files.outline(file).jsxFactories ?? [])];
    for (const name of ["JSX", "React", ...factories]) use(scope, nameUse(MeaningBit.none, name));
    for (const specifier of files.impliedImports(file)) useModule(file, specifier, []);
  }

  function widenNamespaces(): void {
    for (const widen of widenings ?? []) pending.push(widen);
    widenings = undefined;
  }

  function finish(): void {
    for (let next = pending.pop(); next; next = pending.pop()) next();
  }

  function packagesResolve(): boolean {
    const isUnread = (file: string): boolean =>
      isPackage(file) && !isJson(file) && files.outline(file).opaque === true;
    return (
      ![...needed].some(isUnread) && usesInPackages.every((each) => certain.isDeclared(...each))
    );
  }

  return {
    needed,
    scopes,
    load,
    use,
    useAll,
    useGlobal,
    useModule,
    useExports,
    loadStars,
    finish,
    packagesResolve,
  };
}
