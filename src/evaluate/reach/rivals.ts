import type { Program } from "../../compiler/seam.ts";
import { fileOf, type Node, type Syntax } from "../../compiler/syntax.ts";
import { type Declared, declaredBy } from "../../project/source/declared.ts";

/**
 * The global names that several of these files declare in different words, so that what one means
 * may depend on the order of the files. Each declared name leads to all that are written like it.
 * This only reads the syntax: whether two of them merge, the compiler's errors tell.
 */
export function rivalNames(program: Program, files: readonly string[]): Map<Node, Node[]> {
  const { syntax } = program;
  const byPath = new Map<string, Declared[]>();

  /** `prefix` names the global namespace around the statement. In a module it is undefined. */
  function add(statement: Node, prefix: string | undefined): void {
    if (syntax.is(statement, "ModuleDeclaration")) {
      const { name, body } = statement;
      const inner = name.text === "global" ? "" : prefix?.concat(name.text, ".");
      if (!body || inner === undefined || syntax.is(name, "StringLiteral")) return;
      for (const each of syntax.is(body, "ModuleBlock") ? body.statements : [body])
        add(each, inner);
    } else if (prefix !== undefined) {
      for (const each of declaredBy(syntax, statement)) {
        const path = prefix + each.name.text;
        byPath.set(path, [...(byPath.get(path) ?? []), each]);
      }
    }
  }

  for (const file of files.length > 1 ? files : []) {
    const tree = program.sourceFile(file);
    const prefix = tree && syntax.isModule(tree) ? undefined : "";
    for (const statement of tree?.statements ?? []) add(statement, prefix);
  }

  const rivals = [...byPath.values()].filter((all) => areRivals(syntax, all));
  const names = rivals.map((all) => all.map(({ name }) => name));
  return new Map(names.flatMap((all) => all.map((name) => [name, all])));
}

function areRivals(syntax: Syntax, all: readonly Declared[]): boolean {
  const statements = all.map(({ statement }) => statement);
  const differ = (describe: (node: Node) => string): boolean =>
    new Set(statements.map(describe)).size > 1;
  return (
    differ(fileOf) &&
    !statements.every((each) => syntax.is(each, "InterfaceDeclaration")) &&
    differ((each) => each.getText())
  );
}

/** The name of a declaration, as `rivalNames` has it. */
export function nameOf(declaration: Node): Node {
  return (declaration as { name?: Node }).name ?? declaration;
}
