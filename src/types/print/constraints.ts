import type { Name, Type } from "../../compiler/checker.ts";
import { type Node, walk } from "../../compiler/syntax.ts";
import type { Meaning } from "../scope/scope.ts";
import { parse } from "../tree/parse.ts";
import type { Printed } from "./printed.ts";
import type { Printer } from "./printer.ts";

/**
 * A type parameter's constraint. Newer compilers copy its text from the source, whether its names
 * are in scope or not. With `copiesConstraints` this does so too, if the text means the same here.
 * See `typeParameterToDeclaration` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
export function constraintText(
  printer: Printer,
  parameter: Name | undefined,
  constraint: Type,
): Printed {
  const { checker, program } = printer;
  const printed = printer.print(constraint);
  const [declaration] =
    parameter && printer.copiesConstraints ? checker.declarations(parameter) : [];
  const node = program.syntax.is(declaration, "TypeParameter") && declaration.constraint;
  if (!node || checker.typeAt(node) !== constraint) return printed;

  let isCopyable = true;
  walk(node, (each) => {
    isCopyable &&= canCopy(printer, each);
  });
  return isCopyable ? { ...printed, parts: parse(node.getText()) } : printed;
}

/**
 * Whether this node can be copied to the query's scope unchanged. Its children are checked
 * separately.
 */
function canCopy({ checker, namer: { scope }, program: { syntax } }: Printer, node: Node): boolean {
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
  const isTypeParameter = syntax.is(checker.declarations(name)[0], "TypeParameter");
  return isTypeParameter || scope.lookUp(head.text, meaning) === checker.follow(name);
}
