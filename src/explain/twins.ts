import {
  closest,
  type Node,
  type NodeOf,
  type SourceFile,
  type Syntax,
} from "../compiler/syntax.ts";
import { applyEdits, type Edit } from "../edits.ts";
import type { Prepared } from "../evaluate/prepare.ts";
import { applied, type Callee, type Route, record, twinName } from "./route.ts";

/** The alias that holds the query's `result`, and its mirror as `body`. */
export const ROOT = "__dtsr_root";

/** The blocks around a statement, innermost first; undefined if one is a function's. */
function scopesOf(syntax: Syntax, statement: Node): NodeOf<"ModuleDeclaration">[] | undefined {
  const scopes: NodeOf<"ModuleDeclaration">[] = [];
  for (let node = statement.parent; !syntax.is(node, "SourceFile"); node = node.parent) {
    if (syntax.is(node, "ModuleDeclaration")) scopes.push(node);
    else if (!syntax.is(node, "ModuleBlock")) return undefined;
  }
  return scopes;
}

/** Whether a twin of this alias can be given a global name. Inside the augmentation of a module, it cannot. */
export function canHaveTwin(syntax: Syntax, declaration: Node): boolean {
  const scopes = scopesOf(syntax, declaration);
  const inAugmentation =
    syntax.is(scopes?.at(-1)?.name, "StringLiteral") &&
    syntax.isModule(declaration.getSourceFile());
  return scopes !== undefined && !inAugmentation;
}

/**
 * The texts of the files with a twin beside each alias, where it sees the same names. Other aliases hand each twin
 * out through the scopes around it, so that any file can call it, exported or not.
 */
export function withTwins(
  { program, node }: Prepared,
  root: Route | undefined,
  callees: Callee[],
): Map<string, string> {
  const { syntax } = program;
  const edits = new Map<SourceFile, Edit[]>();
  const insertAfter = (statement: Node, text: string): undefined => {
    const file = statement.getSourceFile();
    const list = edits.get(file) ?? [];
    edits.set(file, list);
    list.push({ start: statement.end, end: statement.end, text: `;${text}` });
  };

  for (const callee of callees) {
    const { declaration, inside, arities, id } = callee;
    if (!inside) continue;
    const parameters = [...(declaration.typeParameters ?? [])];
    const a = parameters.map(({ name }) => name.text);
    const members = record({
      a,
      result: applied(declaration.name.text, a),
      body: inside.body,
      d: inside.defaults,
    });
    const twin = `__dtsr_own${id}`;
    const list = parameters.map((each) => each.getText());
    insertAfter(declaration, `type ${applied(twin, list)} = ${members};`);
    for (const arity of arities) handOut(declaration, twin, twinName(callee, arity), arity);
  }
  const query = closest(node, (each) => syntax.is(each, "TypeAliasDeclaration")) as Node;
  insertAfter(query, `type ${ROOT} = ${record({ result: node.getText(), body: root })};`);
  return new Map([...edits].map(([file, list]) => [file.fileName, applyEdits(file.text, list)]));

  function handOut(declaration: Node, twin: string, name: string, arity: number): undefined {
    const parameters = Array.from({ length: arity }, (_, index) => `__dtsr_${index}`);
    const forward = (to: string): string =>
      `type ${applied(name, parameters)} = ${applied(to, parameters)};`;
    let [statement, target] = [declaration, twin];
    for (const scope of scopesOf(syntax, declaration) ?? []) {
      if (syntax.is(scope.name, "StringLiteral"))
        return insertAfter(statement, `global { ${forward(target)} }`);
      if (scope.name.text === "global") return insertAfter(statement, forward(target));
      // In `namespace A.B`, B has no block of A's around it to write in.
      const isBlock = syntax.is(scope.body, "ModuleBlock");
      if (isBlock) insertAfter(statement, `export ${forward(target)}`);
      [statement, target] = [scope, `${scope.name.text}.${isBlock ? name : target}`];
    }
    const isModule = syntax.isModule(declaration.getSourceFile());
    insertAfter(statement, isModule ? `declare global { ${forward(target)} }` : forward(target));
  }
}
