import { domNames } from "../../compiler/common/dom.ts";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import type { Build } from "../program/build.ts";
import type { Reach, Reference } from "../reach/reach.ts";
import { DOM_EXTENSION } from "./own-names.ts";

/**
 * Whether the DOM could change what any name within reach means. A source without a config is built
 * without the DOM first, since parsing it would take longer than most evaluations.
 */
export function needsDom({ program, plan }: Build, reach: Reach): boolean {
  const { checker, syntax } = program;
  const { compiler, entry } = plan.workspace;
  const isDomFile = (file: string): boolean =>
    program.isLibrary(file) && file.endsWith("/lib.dom.d.ts");
  if (!program.files().some(isDomFile)) return false;
  if (reach.seesGlobalObject) return true;

  const isDomName = (text: string): boolean => domNames(compiler.libraryDirectory).has(text);
  const judged = new Set<unknown>();

  function mayChange({ head, trail: [name] }: Reference): boolean {
    if (!syntax.is(head, "Identifier") || judged.has(name ?? head)) return false;
    judged.add(name ?? head);
    if (!name) return isDomName(head.text);
    if (head.text === "ImportMeta") return true;

    const files = checker.declaringFiles(name);
    const isLanguageLibrary = (file: string): boolean =>
      program.isLibrary(file) && !file.includes("/lib.webworker.");
    if (files.every(isLanguageLibrary)) return false;
    if (!checker.declarations(name).some((each) => isGlobal(syntax, each))) return false;

    // A global name may be the DOM's too. A script's own name wins, unless it extends the DOM's.
    const isScriptsOwn =
      !plan.isModule &&
      files.every((file) => file === entry) &&
      head.getSourceFile().fileName === entry;
    return (!isScriptsOwn || DOM_EXTENSION.test(head.text)) && isDomName(head.text);
  }
  return reach.references.some(mayChange);
}

function isGlobal(syntax: Syntax, declaration: Node): boolean {
  let scope = declaration.parent;
  while (syntax.is(scope, "VariableDeclarationList", "VariableStatement")) scope = scope.parent;
  if (syntax.is(scope, "SourceFile")) return !syntax.isModule(scope);
  return syntax.is(scope, "ModuleBlock") && scope.parent.name.text === "global";
}
