import type { Program } from "../../compiler/seam.ts";
import type { SourceFile } from "../../compiler/syntax.ts";
import { type Edit, insertion } from "../../edits.ts";
import { type Declared, declaredIn } from "../../project/source/declared.ts";
import type { Build, Plan } from "../program/build.ts";

/** The DOM's interfaces that scripts declare in order to extend them, and not by coincidence. */
export const DOM_EXTENSION = /^(Window|ImportMeta|HTML\w+|\w+EventMap)$/;

/** A name that the entry declares, and how it fares among the global ones. */
interface OwnName extends Declared {
  /** The other files that declare it. */
  rivals: string[];
  /** The name means another file's declaration, or is merged with one by accident. */
  isLost: boolean;
}

/**
 * A script's names are global, and lose to those that were declared first. If one of the entry's
 * has lost, this is a plan in which it wins: with the entry first, or else with it as a module.
 */
export function planForOwnNames({ plan, program, originalOffset }: Build): Plan | undefined {
  const { workspace } = plan;
  const { entry, roots, parts } = workspace;
  const file = program.sourceFile(entry);
  if (plan.isModule || !file) return undefined;

  const names = declaredIn(program.syntax, file).map((each) => withRivals(program, file, each));
  const lost = names.filter(({ isLost }) => isLost);
  if (lost.length === 0) return undefined;

  // The libraries come before all roots, so no order helps against those.
  const lostToLibrary = lost.some(({ rivals }) => rivals.some(program.isLibrary));
  if (roots[0] !== entry && !lostToLibrary) {
    const entryFirst = [entry, ...roots.filter((root) => root !== entry)];
    return { ...plan, workspace: { ...workspace, roots: entryFirst } };
  }

  // What the script means to merge with other files must stay global.
  const edits = names
    .filter((each) => isMeantToMerge(program, entry, each))
    .flatMap(({ statement }): Edit[] => {
      const start = originalOffset(statement.getStart());
      const modifier = /^declare\b/.exec(statement.getText())?.[0] ?? "";
      return [
        { start, end: start + modifier.length, text: "declare global { " },
        insertion(originalOffset(statement.end), " }"),
      ];
    });
  const asModule = insertion(parts[0]?.text.length ?? 0, "\n;export {};");
  return { ...plan, isModule: true, edits: [...plan.edits, ...edits, asModule] };
}

function withRivals(program: Program, file: SourceFile, declared: Declared): OwnName {
  const { checker, syntax } = program;
  const { name, meaning, statement } = declared;
  const isValue =
    meaning === "value" || syntax.is(statement, "ClassDeclaration", "EnumDeclaration");
  const meanings = [
    meaning === "type" ? checker.typeNamed(name.text, file) : undefined,
    isValue ? checker.valueNamed(name.text, file) : undefined,
  ];
  const filesByMeaning = meanings.flatMap((each) => (each ? [checker.declaringFiles(each)] : []));
  const rivals = filesByMeaning.flat().filter((each) => each !== file.fileName);

  const isDom = (each: string): boolean =>
    program.isLibrary(each) && /\/lib\.dom\b[^/]*$/.test(each);
  const extendsDom = syntax.is(statement, "InterfaceDeclaration") && DOM_EXTENSION.test(name.text);
  const isLost =
    filesByMeaning.some((files) => !files.includes(file.fileName)) ||
    (!extendsDom && rivals.some(isDom)) ||
    // A class merges with a built-in interface of its name, but nobody writes one to that end.
    (syntax.is(statement, "ClassDeclaration") && rivals.some(program.isLibrary));
  return { ...declared, rivals, isLost };
}

function isMeantToMerge({ checker, syntax }: Program, entry: string, own: OwnName): boolean {
  const { name, statement, rivals, isLost } = own;
  if (syntax.is(statement, "InterfaceDeclaration")) return !isLost && rivals.length > 0;
  if (!syntax.is(statement, "ModuleDeclaration")) return false;

  const [namespace] = checker.namesAt([name]);
  return Boolean(namespace && checker.declaringFiles(namespace).some((file) => file !== entry));
}
