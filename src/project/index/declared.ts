import { isLanguageLibrary } from "./built-ins.ts";
import type { Declarers, FileSet } from "./file-set.ts";
import { EXPORTED, MeaningBit, type OutlineScope, TENTATIVE, WHOLE_EXPORT } from "./outline.ts";
import type { OpenScope, Scopes } from "./scopes.ts";

/** Names that the language provides without a declaration. */
const UNDECLARED = ["undefined", "globalThis", "this", "const", "arguments"];

/**
 * Tells whether the first name of a use is certainly declared, from the use's scope, its start and
 * that name. Where the outlines do not show it, the answer is no.
 */
export function createIsDeclared(
  files: FileSet,
  { globals, members }: Declarers,
  scopes: Scopes,
): (scope: OpenScope, start: string, name: string) => boolean {
  /** The modules whose `export =` is being followed, which ends a cycle of them. */
  const followed = new Set<OpenScope>();

  function declares(scope: OpenScope, name: string, meaning: number): boolean {
    // A namespace that holds a value is a value too.
    const wanted = meaning & MeaningBit.value ? meaning | MeaningBit.namespace : meaning;
    const declarations = scope.declarations.get(name) ?? [];
    return scope.aliases.has(name) || declarations.some(([, meanings]) => meanings & wanted);
  }

  function isGlobal(name: string, meaning: number): boolean {
    if (members.has(name) && meaning !== MeaningBit.type) return true;
    return (globals.get(name) ?? []).some(
      (file) =>
        isLanguageLibrary(files, file) ||
        files.outline(file).globalNamespaces?.includes(name) ||
        scopes.of(file).some((open) => open.scope.global === "" && declares(open, name, meaning)),
    );
  }

  function isInScope(open: OpenScope | undefined, name: string, meaning: number): boolean {
    if (!open) return isGlobal(name, meaning);

    const { global, module }: OutlineScope = open.scope;
    return (
      declares(open, name, meaning) ||
      globals.has(`${global}.${name}`) ||
      (module !== undefined &&
        scopes.modules(open.file, module).some((each) => exports(each, name))) ||
      isInScope(open.parent, name, meaning)
    );
  }

  function exports(module: OpenScope, name: string): boolean {
    return scopes.starClosure(module).some((open) => {
      const declarations = open.declarations.get(name) ?? [];
      if (open.exports.has(name) || declarations.some(([, meanings]) => meanings & EXPORTED)) {
        return true;
      }

      const [whole] = open.exports.get(WHOLE_EXPORT) ?? [];
      if (name === "default") return declarations.length > 0 || whole !== undefined;
      return whole !== undefined && hasMember(open, whole.replace(/^\d+\./, ""), name);
    });
  }

  /** Whether what a module assigns with `export =` is a namespace, or a module, with a member. */
  function hasMember(open: OpenScope, owner: string, name: string): boolean {
    const [, alias = ""] = open.aliases.get(owner)?.[0] ?? [];
    if (/^@\d+$/.test(alias) && !followed.has(open)) {
      followed.add(open);
      const found = scopes.imported(open, alias).some((each) => exports(each, name));
      followed.delete(open);
      return found;
    }
    return (open.declarations.get(owner) ?? []).some(([, , , names]) => names?.includes(name));
  }

  return (scope, start, name) => {
    if (start.startsWith("@")) {
      return scopes.imported(scope, start).some((module) => name === "" || exports(module, name));
    }

    // A use without a meaning, or a tentative one, is only a guess, and needs no declaration.
    const meaning = Number(start) || MeaningBit.none;
    if (meaning === MeaningBit.none || meaning & TENTATIVE || UNDECLARED.includes(name))
      return true;
    return isInScope(scope, name, meaning);
  };
}
