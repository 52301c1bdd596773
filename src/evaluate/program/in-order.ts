import type { Program } from "../../compiler/seam.ts";
import { type Node, type NodeOf, type Syntax, walk } from "../../compiler/syntax.ts";
import { declaredBy } from "../../project/source/declared.ts";

// tsc checks a file from top to bottom, gives each written type a fresh budget of instantiations,
// and keeps what it has computed. Asking for the result alone puts all that work on one budget and
// one stack. Where those run out, dtsr evaluates the parts in tsc's order first.

/** Which written types are evaluated before the query. It holds no nodes, so it fits any build. */
export interface Order {
  /** In the order of the program, where imported files come first. */
  files: readonly string[];
  /** The declarations that the query can reach. */
  names: ReadonlySet<string>;
}

/**
 * The first statement of the probe. Asking for the type of any value renews the budget.
 * See `checkExpression` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
export const PROBE_VALUE = "declare const __dtsr_value = 0;";

export function evaluateInOrder(program: Program, order: Order, probe: string): void {
  const statement = program.sourceFile(probe)?.statements[0] as NodeOf<"VariableStatement">;
  const renewal = statement.declarationList.declarations[0]?.initializer as Node;
  program.checker.typesAt([
    ...partsInOrder(program, order).flatMap((part) => [renewal, part]),
    renewal,
  ]);
}

/**
 * The types in the named declarations, and the uses of those names elsewhere, whose results the
 * compiler keeps. Inner types come first, and those that wait for a type parameter are left out.
 */
export function partsInOrder({ syntax, sourceFile }: Program, { files, names }: Order): Node[] {
  const parts: Node[] = [];

  /** Returns whether the node mentions one of the type parameters. */
  function collect(node: Node, isNamed: boolean, parameters: ReadonlySet<string>): boolean {
    const name = syntax.is(node, "TypeReference") ? lastNameOf(syntax, node.typeName) : "";
    let isGeneric = parameters.has(name) || syntax.is(node, "ThisType");
    node.forEachChild((child) => {
      isGeneric = collect(child, isNamed, parameters) || isGeneric;
    });

    const isWork = syntax.is(node, "TypeReference", "IndexedAccessType", "TypeQuery", "ImportType");
    if (isWork && !isGeneric && (isNamed || names.has(name))) parts.push(node);
    return isGeneric;
  }

  for (const statement of files.flatMap((file) => [...(sourceFile(file)?.statements ?? [])])) {
    const isNamed = declaredBy(syntax, statement).some(({ name }) => names.has(name.text));
    collect(statement, isNamed, typeParametersIn(syntax, statement));
  }
  return parts;
}

function lastNameOf(syntax: Syntax, name: NodeOf<"Identifier" | "QualifiedName">): string {
  return syntax.is(name, "QualifiedName") ? name.right.text : name.text;
}

function typeParametersIn(syntax: Syntax, statement: Node): Set<string> {
  const names = new Set<string>();
  walk(statement, (node) => {
    if (syntax.is(node, "TypeParameter")) names.add(node.name.text);
  });
  return names;
}
