import type { Name, Type } from "../../compiler/checker.ts";
import { type Node, walk } from "../../compiler/syntax.ts";
import type { Printer } from "./printer.ts";
import type { Meaning } from "./scope.ts";

/**
 * The source text of a type parameter's constraint, if that text means `constraint` in the scope
 * too. Newer compilers print such a text as it is, whether its names are in scope or not.
 */
export function writtenConstraint(
  printer: Printer,
  parameter: Name,
  constraint: Type,
): string | undefined {
  const { checker, program } = printer;
  const [declaration] = checker.declarations(parameter);
  const node = program.syntax.is(declaration, "TypeParameter") && declaration.constraint;
  if (!node || checker.typeAt(node) !== constraint) return undefined;

  let meansTheSame = true;
  walk(node, (each) => {
    meansTheSame &&= isReadable(printer, each);
  });
  return meansTheSame ? node.getText() : undefined;
}

/** Whether one node, leaving its children aside, means in the scope what it means in its place. */
function isReadable({ checker, namer, program }: Printer, node: Node): boolean {
  const { syntax } = program;
  const { scope } = namer;
  if (!scope) return true;
  if (syntax.is(node, "ImportType", "ThisType", "ComputedPropertyName")) return false;
  if (!syntax.is(node, "TypeReference", "TypeQuery")) return true;

  const isQuery = syntax.is(node, "TypeQuery");
  let head = isQuery ? node.exprName : node.typeName;
  let meaning: Meaning = isQuery ? "value" : "type";
  while (syntax.is(head, "QualifiedName")) {
    head = head.left;
    if (!isQuery) meaning = "namespace";
  }

  const [name] = checker.namesAt([head]);
  if (!name) return false;
  if (syntax.is(checker.declarations(name)[0], "TypeParameter")) return true;

  namer.mention(head.text, meaning);
  return scope.lookUp(head.text, meaning) === checker.follow(name);
}
