// What the outlines show for certain. These answers only spare work, so in doubt each says no.

import { MeaningBit, type Target, WHOLE_EXPORT } from "../outline/outline.ts";
import { isLanguageLibrary } from "./built-ins.ts";
import type { Declarers, FileSet } from "./file-set.ts";
import type { OpenScope, Scopes } from "./scopes.ts";

export interface Certain {
  /** The meanings in which a scope has a name, and so hides that name in the scopes around it. */
  meanings(scope: OpenScope, name: string): number;
  /** Whether the first name of a use is declared. */
  isDeclared(scope: OpenScope, use: Target): boolean;
}

/** How many imports and exports are followed, which ends any cycle of them. */
const MOST_LINKS = 12;

/** Names that the language provides without a declaration. */
const UNDECLARED = ["undefined", "globalThis", "this", "const", "arguments"];

export function createCertain(
  files: FileSet,
  { globals, members }: Declarers,
  scopes: Scopes,
): Certain {
  const { modules, starClosure } = scopes;

  /** The meanings of a name among a scope's own names, or among its exports. */
  function meaningsIn(
    scope: OpenScope,
    name: string,
    side: "imports" | "exports",
    links: number,
  ): number {
    const declared = (scope.declarations.get(name) ?? [])
      .filter(({ isExported }) => isExported || side === "imports")
      .map(({ meanings }) => meanings);
    const aliased = (scope[side].get(name) ?? []).map((each) => meaningsOf(scope, each, links));
    return [...declared, ...aliased].reduce((all, each) => all | each, MeaningBit.none);
  }

  function meaningsOf(scope: OpenScope, target: Target, links: number): number {
    const [name, ...rest] = target.path;
    const imported = target.kind === "module" ? modules(scope.file, target.specifier) : [];
    if (name === undefined) {
      const isNamespace = imported.length > 0 && !imported.some(scopes.isAssigned);
      return isNamespace ? MeaningBit.value | MeaningBit.namespace : MeaningBit.none;
    }
    // A default import can also be the module itself.
    if (rest.length > 0 || links === 0 || name === "default") return MeaningBit.none;
    if (target.kind === "name") return meaningsIn(scope, name, "imports", links - 1);

    const [source, other] = imported
      .flatMap(starClosure)
      .filter((each) => scopes.offers(each, name));
    return source && !other ? meaningsIn(source, name, "exports", links - 1) : MeaningBit.none;
  }

  /** An import counts, since what it stands for is a use of its own. */
  function declares(scope: OpenScope, name: string, meaning: number): boolean {
    // A namespace that holds a value is a value too.
    const wanted = meaning & MeaningBit.value ? meaning | MeaningBit.namespace : meaning;
    const declarations = scope.declarations.get(name) ?? [];
    return scope.imports.has(name) || declarations.some(({ meanings }) => meanings & wanted);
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

    const { global, module } = open.scope;
    return (
      declares(open, name, meaning) ||
      globals.has(`${global}.${name}`) ||
      (module !== undefined && exports(modules(open.file, module), name)) ||
      isInScope(open.parent, name, meaning)
    );
  }

  function exports(among: readonly OpenScope[], name: string, links = MOST_LINKS): boolean {
    return among.flatMap(starClosure).some((open) => {
      const declarations = open.declarations.get(name) ?? [];
      if (open.exports.has(name) || declarations.some(({ isExported }) => isExported)) return true;

      const [whole] = open.exports.get(WHOLE_EXPORT) ?? [];
      if (name === "default") return declarations.length > 0 || whole !== undefined;
      if (whole?.kind !== "name") return false;

      // What a module assigns with `export =` has the name if it is a module or a namespace with
      // it.
      const owner = whole.path.join(".");
      const [imported] = open.imports.get(owner) ?? [];
      if (imported?.kind === "module" && imported.path.length === 0 && links > 0) {
        return exports(modules(open.file, imported.specifier), name, links - 1);
      }
      return open.declarations.get(owner)?.some((each) => each.members?.includes(name));
    });
  }

  return {
    meanings: (scope, name) => meaningsIn(scope, name, "imports", MOST_LINKS),
    isDeclared(scope, use) {
      const [name = ""] = use.path;
      if (use.kind === "module") {
        const imported = modules(scope.file, use.specifier);
        return name === "" ? imported.length > 0 : exports(imported, name);
      }
      const needsNone =
        use.meanings === MeaningBit.none || use.isGuess || UNDECLARED.includes(name);
      return needsNone || isInScope(scope, name, use.meanings);
    },
  };
}
