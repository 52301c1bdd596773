import {
  type Kind,
  type Node,
  type NodeOf,
  type SourceFile,
  type Syntax,
  walk,
} from "../../compiler/syntax.ts";
import { insertion } from "../../edits.ts";
import { innermostAround, type Slot } from "../query/query.ts";
import type { Line } from "./position.ts";
import { declaredOn } from "./target.ts";

const FUNCTIONS = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
] satisfies Kind[];

const BLOCKS = [
  "SourceFile",
  "Block",
  "ModuleBlock",
  "CaseClause",
  "DefaultClause",
] satisfies Kind[];

const LOOPS = [
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "WhileStatement",
] satisfies Kind[];

type Block = NodeOf<(typeof BLOCKS)[number]>;

/**
 * The slot for a whole line. A line that opens a function, or declares one, stands for the inside
 * of that function, where its parameters are visible too.
 */
export function slotOnLine(syntax: Syntax, tree: SourceFile, line: Line): Slot {
  const { source, start, end } = line;
  let opened: Node | undefined;
  walk(tree, (node) => {
    if (opened || node.end < start || node.pos > end) return false;
    if (!syntax.is(node, ...FUNCTIONS) || !line.columnOf(node.getStart())) {
      return true;
    }
    const isDeclared =
      !syntax.is(node, "ArrowFunction", "FunctionExpression") ||
      (node.parent as { initializer?: Node }).initializer === node;
    if (isDeclared || node.end > end) opened = node;
    return true;
  });

  const isParameter = (name: Node): boolean => syntax.is(name.parent, "Parameter");
  const declared = declaredOn(syntax, tree, line).find((name) => !isParameter(name));
  const firstWord = start + source.text.slice(start, end).search(/\S|$/);
  return slotAt(syntax, tree, (opened ?? declared)?.getStart() ?? firstWord);
}

/** The slot in which an expression sees what code at an offset sees, narrowed in the same way. */
export function slotAt(syntax: Syntax, tree: SourceFile, offset: number): Slot {
  const typeParameters = new Map<string, string>();
  let child: Node | undefined;

  for (let node = innermostAround(tree, offset, offset + 1); ; node = node.parent) {
    // A comment or a blank line before a node is outside it.
    const isInside = syntax.is(node, "SourceFile") || node.getStart() <= offset;
    const slot = isInside ? slotIn(syntax, node, child, offset) : undefined;
    if (slot) return { ...slot, typeParameters: [...typeParameters.values()] };

    for (const [name, text] of isInside ? typeParametersOf(syntax, node, child) : []) {
      if (!typeParameters.has(name)) typeParameters.set(name, text);
    }
    child = node;
  }
}

/** The slot that a node offers for an offset in `child`, or in none of its children. */
function slotIn(
  syntax: Syntax,
  node: Node,
  child: Node | undefined,
  offset: number,
): Slot | undefined {
  if (syntax.is(node, ...BLOCKS)) return amongStatements(syntax, node, offset);
  if (syntax.is(node, ...FUNCTIONS)) return node.body && atStartOf(syntax, node.body);
  if (syntax.is(node, ...LOOPS)) return atStartOf(syntax, node.statement);
  if (syntax.is(node, "CatchClause")) return atStartOf(syntax, node.block);

  if (syntax.is(node, "ClassDeclaration", "ClassExpression")) {
    // The compiler leaves a method out of the class's type if its name is not a known key.
    const modifier = child && syntax.hasModifier(child, "StaticKeyword") ? "static " : "";
    return { offset: node.members.pos, before: `${modifier}[void 0]() { `, after: " };" };
  }

  if (!child) return undefined;
  if (syntax.is(node, "IfStatement") && child !== node.expression) return atStartOf(syntax, child);
  if (isConditionalOperand(syntax, child)) return around(child, "(", ", ", ")");
  return undefined;
}

function amongStatements(syntax: Syntax, block: Block, offset: number): Slot {
  // The native compiler makes statements of JavaScript's doc comments, which hold no slot.
  const statements = [...block.statements].filter((each) => !syntax.kindOf(each).startsWith("JS"));
  const statement = statements.find((each) => offset < each.end);
  if (!statement) return asStatement(statements.at(-1)?.end ?? startOfEmpty(syntax, block));

  // A variable can be used only after its declaration.
  const isDeclaring = syntax.is(statement, "VariableStatement") && statement.getStart() <= offset;
  // A shebang or a triple-slash directive must stay first in the file.
  const at = isDeclaring || statement.pos === 0 ? statement.end : statement.pos;

  // An implementation is hidden by its overloads only if it follows them at once.
  const previous = statements.find((each) => each.end === at);
  const next = statements.find((each) => each.pos === at);
  const followsOverload = syntax.is(previous, "FunctionDeclaration") && !previous.body;
  const isImplementation = followsOverload && syntax.is(next, "FunctionDeclaration") && next.body;
  return asStatement(isImplementation ? next.end : at);
}

function startOfEmpty(syntax: Syntax, block: Block): number {
  return syntax.is(block, "SourceFile") ? block.end : block.statements.pos;
}

/** The slot before all else in the body of a function, a loop or a branch. */
function atStartOf(syntax: Syntax, body: Node): Slot {
  if (syntax.is(body, "Block")) {
    // A constructor has no `this` before it calls `super`.
    const superCall = body.statements.find((each) => /^super\s*\(/.test(each.getText()));
    return asStatement(superCall?.end ?? body.statements.pos);
  }
  const isExpression = syntax.is(body.parent, "ArrowFunction");
  return isExpression ? around(body, "{ ", "; return (", ") }") : around(body, "{ ", ";", " }");
}

function asStatement(offset: number): Slot {
  return { offset, before: "\n;", after: ";" };
}

function around(node: Node, before: string, after: string, closing: string): Slot {
  return { offset: node.pos, before, after, closing: insertion(node.end, closing) };
}

/** Whether an expression is evaluated only under a condition, which may narrow what it sees. */
function isConditionalOperand(syntax: Syntax, node: Node): boolean {
  const { parent } = node;
  if (syntax.is(parent, "ConditionalExpression")) {
    return parent.whenTrue === node || parent.whenFalse === node;
  }
  return (
    syntax.is(parent, "BinaryExpression") &&
    parent.right === node &&
    syntax.is(
      parent.operatorToken,
      "AmpersandAmpersandToken",
      "BarBarToken",
      "QuestionQuestionToken",
    )
  );
}

/** The type parameters that a node brings into scope for `child`: each name, and its text. */
function typeParametersOf(syntax: Syntax, node: Node, child?: Node): [string, string][] {
  if (syntax.is(node, "MappedType")) {
    const { name, constraint } = node.typeParameter;
    return [[name.text, `${name.text} extends ${constraint?.getText() ?? "unknown"}`]];
  }

  type Generic = { typeParameters?: readonly NodeOf<"TypeParameter">[] };
  const parameters = [...((node as Generic).typeParameters ?? [])];
  if (syntax.is(node, "ConditionalType") && child !== node.falseType) {
    walk(node.extendsType, (each) => {
      if (syntax.is(each, "InferType")) parameters.push(each.typeParameter);
    });
  }
  return parameters.map(({ name, constraint }) => [
    name.text,
    constraint ? `${name.text} extends ${constraint.getText()}` : name.text,
  ]);
}
