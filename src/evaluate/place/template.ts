// What a transformer makes of the names in a template.
import { latestMapped } from "../../compiler/content-mapper.ts";
import type { Compiler } from "../../compiler/seam.ts";
import {
  closest,
  fileOf,
  type Node,
  type SourceFile,
  type Syntax,
  walk,
} from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import { copiedFrom, isCopied } from "../../project/source/mapped.ts";
import { isMadeUp } from "../../types/names.ts";
import type { Query } from "../query/query.ts";

/**
 * The generated code that a name in a Vue template stands for, where that is not the name alone.
 */
export function codeForName(syntax: Syntax, name: Node): Node | undefined {
  const { parent } = name;
  const mapped = latestMapped(fileOf(name));
  if (!mapped) return undefined;
  const isAdded = (offset: number): boolean => !isCopied(mapped, offset);

  // A ref is read as `count.value`, or as `__VLS_unwrap(count, …)[0]`.
  if (syntax.is(parent, "PropertyAccessExpression") && parent.expression === name)
    return parent.name.text === "value" && isAdded(parent.end - 1) ? parent : undefined;
  if (syntax.is(parent, "CallExpression") && parent.expression.getText() === "__VLS_unwrap")
    return syntax.is(parent.parent, "ElementAccessExpression") ? parent.parent : parent;

  // A tag and its closing tag are `Badge || Badge`, and a global one is `Components["RouterLink"]`.
  if (syntax.is(parent, "BinaryExpression") && isAdded(parent.operatorToken.getStart()))
    return parent.left.getText() === name.getText() && parent.left !== name
      ? parent.left
      : undefined;
  const lookup = syntax.is(parent, "LiteralType") ? parent.parent : parent;
  const isLookup =
    syntax.is(name, "StringLiteral") &&
    syntax.is(lookup, "IndexedAccessType", "ElementAccessExpression");
  return isLookup && isAdded(lookup.end - 1) ? lookup : undefined;
}

/** Whether a name or a literal is the transformer's, as is the string that stands for `<div`. */
export function isGeneratedTarget(syntax: Syntax, node: Node): boolean {
  const mapped = latestMapped(fileOf(node));
  if (!mapped) return false;
  if (!syntax.is(node, "StringLiteral")) return isMadeUp(node.getText(), [mapped.original]);

  const last = copiedFrom(mapped, node.end - 2);
  const isMarkup =
    last !== undefined && /[<:]/.test(mapped.original[last - node.text.length] ?? "");
  return isMarkup && syntax.is(node.parent, "CallExpression");
}

/**
 * A query's expression at an offset of a Vue template, with each name spelled as the transformer
 * spells it in that template. A name that the template does not use stays as it is.
 */
export function inTemplatesTerms(
  compiler: Compiler,
  tree: SourceFile,
  offset: number,
  { kind, expression }: Pick<Query, "kind" | "expression">,
): string {
  const { syntax } = compiler;
  const spellings = spellingsAt(syntax, tree, offset);
  if (spellings.size === 0) return expression;

  const head = kind === "type" ? "type _ = " : "0, ";
  const names = identifiersIn(syntax, compiler.parse("/expression.ts", head + expression));
  const own = names.filter((each) => isVariable(syntax, each)).map((each) => each.getText());
  const edits = names.flatMap((name): Edit[] => {
    const { parent } = name;
    const { name: key, right } = parent as { name?: Node; right?: Node };
    const isShorthand = syntax.is(parent, "ShorthandPropertyAssignment");
    const isMember = syntax.is(parent, "QualifiedName") ? right === name : key === name;
    const text = name.getText();
    const spelled = spellings.get(text);
    if (!spelled || own.includes(text) || (isMember && !isShorthand)) return [];
    if (syntax.is(parent, "TypeReference")) return [];
    const [start, end] = [name.getStart() - head.length, name.end - head.length];
    return [{ start, end, text: isShorthand ? `${text}: ${spelled}` : spelled }];
  });
  return applyEdits(expression, edits);
}

function spellingsAt(syntax: Syntax, tree: SourceFile, offset: number): Map<string, string> {
  const mapped = latestMapped(tree.fileName);
  const [from, to] = mapped?.template ?? [0, 0];
  function isInTemplate(at: number): boolean {
    const original = mapped && copiedFrom(mapped, at);
    return original !== undefined && from <= original && original < to;
  }

  const spellings = new Map<string, string>();
  const names = isInTemplate(offset) ? identifiersIn(syntax, tree) : [];
  const written = names.filter((name) => isInTemplate(name.getStart()));
  for (const name of written) {
    const isOfComponent = name.parent.getText() === `__VLS_ctx.${name.getText()}`;
    const code = (isOfComponent ? name.parent : codeForName(syntax, name))?.getText();
    const known = spellings.get(name.getText());
    // The shortest is a dotted name if any is, which narrows, and can follow `typeof`.
    if (code && code.length < (known?.length ?? code.length + 1))
      spellings.set(name.getText(), code);
  }

  // The variable of a loop or of a slot hides the component's.
  const isScope = (node: Node): boolean =>
    syntax.is(node, "Block", "ForOfStatement", "ArrowFunction", "FunctionExpression");
  for (const name of written.filter((each) => isVariable(syntax, each))) {
    const scope = closest(name, isScope);
    if (scope && scope.pos <= offset && offset < scope.end) spellings.delete(name.getText());
  }
  return spellings;
}

function identifiersIn(syntax: Syntax, tree: SourceFile): Node[] {
  const found: Node[] = [];
  walk(tree, (node) => {
    if (syntax.is(node, "Identifier")) found.push(node);
    return true;
  });
  return found;
}

function isVariable(syntax: Syntax, name: Node): boolean {
  const { parent } = name;
  return (
    syntax.is(parent, "VariableDeclaration", "BindingElement", "Parameter") && parent.name === name
  );
}
