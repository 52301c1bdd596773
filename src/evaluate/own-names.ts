import type { Name } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Edit } from "../edits.ts";
import type { Build, Plan } from "./build.ts";
import { type Declared, declaredIn } from "./declared.ts";

/** The DOM's interfaces that a script declares in order to add to them. Any other such name is a coincidence. */
export const DOM_EXTENSION = /^(Window|ImportMeta|HTML\w+|\w+EventMap)$/;

const isDom = (program: Program, file: string): boolean =>
  program.isLibrary(file) && /\/lib\.dom\b[^/]*$/.test(file);

/**
 * A script's names are global, and lose to those that were declared first. If any of the entry's did, this is a plan
 * in which it does not: one with the entry first, or failing that, one in which the entry is a module.
 */
export function planForOwnNames({ plan, program }: Build): Plan | undefined {
  const { workspace } = plan;
  const { checker, syntax } = program;
  const file = program.sourceFile(workspace.entry);
  if (plan.isModule || !file) return undefined;

  const meanings = ({ name, meaning, statement }: Declared): (Name | undefined)[] => [
    meaning === "type" ? checker.typeNamed(name.text, file) : undefined,
    meaning === "value" || syntax.is(statement, "ClassDeclaration", "EnumDeclaration")
      ? checker.valueNamed(name.text, file)
      : undefined,
  ];
  const declared = declaredIn(syntax, file).map((each) => {
    const owners = meanings(each).flatMap((name) => (name ? [checker.declaringFiles(name)] : []));
    const others = owners.flat().filter((owner) => owner !== workspace.entry);
    const mayMerge =
      syntax.is(each.statement, "InterfaceDeclaration") && DOM_EXTENSION.test(each.name.text);
    const lost =
      owners.some((files) => !files.includes(workspace.entry)) ||
      (!mayMerge && others.some((owner) => isDom(program, owner))) ||
      // A class merges with an interface, but nobody writes one to that end.
      (syntax.is(each.statement, "ClassDeclaration") && others.some(program.isLibrary));
    return { ...each, others, lost };
  });
  const lost = declared.filter((each) => each.lost);
  if (lost.length === 0) return undefined;

  if (
    workspace.roots[0] !== workspace.entry &&
    !lost.some(({ others }) => others.some(program.isLibrary))
  ) {
    const roots = [workspace.entry, ...workspace.roots.filter((root) => root !== workspace.entry)];
    return { ...plan, workspace: { ...workspace, roots } };
  }
  const merging = declared.filter(({ lost, others, statement, name }) => {
    if (!syntax.is(statement, "ModuleDeclaration"))
      return !lost && others.length > 0 && isInterface(statement);
    const [namespace] = checker.namesAt([name]);
    return (
      namespace && checker.declaringFiles(namespace).some((owner) => owner !== workspace.entry)
    );
  });
  const edits = merging.flatMap(({ statement }): Edit[] => {
    const start = statement.getStart();
    const modifier = /^declare\b/.exec(statement.getText())?.[0] ?? "";
    return [
      { start, end: start + modifier.length, text: "declare global { " },
      { start: statement.end, end: statement.end, text: " }" },
    ];
  });
  const end = workspace.parts[0]?.text.length ?? 0;
  return { ...plan, isModule: true, edits: [...edits, { start: end, end, text: "\n;export {};" }] };

  function isInterface(statement: Declared["statement"]): boolean {
    return syntax.is(statement, "InterfaceDeclaration");
  }
}
