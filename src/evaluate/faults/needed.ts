import type { Type } from "../../compiler/checker.ts";
import { closest, fileOf, type Node, type NodeOf, type Syntax } from "../../compiler/syntax.ts";
import { type Edit, insertion } from "../../edits.ts";
import { type Build, build } from "../build.ts";
import { dottedNameOf } from "../place/type.ts";
import type { Prepared } from "../prepare.ts";
import { isWithin, wordsOf } from "../query/query.ts";
import { type Call, calleeOf, isCall } from "./contents.ts";
import type { Suspect } from "./suspect.ts";

/** A suspect, and the node that is replaced to learn whether the compiler needs it. */
interface Mark {
  suspect: Suspect;
  node: Node;
}

/** The suspects that the compiler needs while `evaluate` evaluates and prints the query. */
export function neededSuspects(
  prepared: Prepared,
  suspects: readonly Suspect[],
  evaluate: (built: Build) => void,
): Suspect[] {
  const { program, plan, node: query } = prepared;
  const isAsked = (suspect: Suspect): boolean =>
    plan.query.target !== undefined && isAboutTarget(program.syntax, suspect, query);

  // The query cannot depend on a name or a callee that it is a part of.
  const holdsQuery = ({ node }: Mark): boolean =>
    isWithin(query, node) && (plan.query.target !== undefined || node !== query);
  const marks = suspects
    .filter((suspect) => !isIrrelevantCallStatement(prepared, suspect))
    .map((suspect) => {
      const isByCallee = suspect.position === "callee";
      return { suspect, node: isByCallee ? calleeOf(suspect.node as Call) : suspect.node };
    })
    .filter((mark) => !holdsQuery(mark));

  const needed = neededMarks(prepared, withoutNesting(marks), evaluate);
  // A call may fail only because a call in its callee has, so those are reported too.
  const withInnerCalls = needed.flatMap(({ suspect, node }) => [
    ...suspects.filter((each) => suspect.causes && each.causes && isWithin(each.node, node)),
    suspect,
  ]);
  return [...withInnerCalls, ...suspects.filter(isAsked)];
}

/** Whether a suspect is the name at the place that is asked about. */
function isAboutTarget(syntax: Syntax, { node, reference }: Suspect, target: Node): boolean {
  const name = dottedNameOf(syntax, target);
  const isTypeName =
    node === name.parent &&
    syntax.is(node, "TypeReference", "TypeQuery", "ImportType", "ExpressionWithTypeArguments");
  return node === name || isTypeName || (reference?.head === target && reference.unresolved);
}

/**
 * Whether a suspect is the callee of a statement such as `log(x);`. The compiler looks at each of
 * those on the way to a variable, in case it asserts a type or never returns. That is likely only
 * of an unknown function that ends a branch, or of an imported one that is given the variable.
 */
function isIrrelevantCallStatement(
  { program: { syntax }, node: query }: Prepared,
  suspect: Suspect,
): boolean {
  let callee = suspect.position === "callee" ? calleeOf(suspect.node as Call) : suspect.node;
  while (syntax.is(callee.parent, "PropertyAccessExpression")) callee = callee.parent;
  const call = callee.parent;
  if (!syntax.is(call, "CallExpression") || call.expression !== callee) return false;
  const statement = call.parent;
  if (!syntax.is(statement, "ExpressionStatement") || isWithin(query, call)) return false;
  if (suspect.sign === "call") return true;

  const { parent } = statement;
  const isLast = syntax.is(parent, "Block") && parent.statements.at(-1) === statement;
  const endsBranch = syntax.is(isLast ? parent.parent : parent, "IfStatement", "CatchClause");
  const words = wordsOf(query.getText());
  const isImported = (suspect.reference?.trail.length ?? 0) > 0;
  const mayAssert = isImported && call.arguments.some((each) => mentions(each, words));
  return !endsBranch && !mayAssert;
}

function mentions(node: Node, words: ReadonlySet<string>): boolean {
  return [...wordsOf(node.getText())].some((word) => words.has(word));
}

/**
 * Marks that do not overlap. Of two that nest, the inner one stays, as the likelier cause. But the
 * parts of an unresolved name are never looked at, and a failed call is a fault of its own.
 */
function withoutNesting(marks: readonly Mark[]): Mark[] {
  // The native compiler has two nodes for a type in a doc comment, so nodes are told by range.
  const keyOf = (node: Node): string => `${node.kind} ${node.pos} ${node.end} ${fileOf(node)}`;
  const byKey = new Map(marks.toReversed().map((mark) => [keyOf(mark.node), mark]));
  const outerOf = ({ node }: Mark): Node | undefined =>
    closest(node.parent, (each) => byKey.has(keyOf(each)));

  for (const mark of marks) {
    const outer = outerOf(mark);
    if (!outer) continue;
    const { sign } = (byKey.get(keyOf(outer)) as Mark).suspect;
    byKey.delete(keyOf(sign === "unresolved" || sign === "call" ? mark.node : outer));
  }
  return [...byKey.values()].filter((mark) => !outerOf(mark)).reverse();
}

/**
 * Replaces each mark by a literal type of its own, and evaluates the query. The compiler is lazy,
 * and numbers types as it makes them. So a literal that it needed has a lower number than one that
 * is first asked for afterwards.
 */
function neededMarks(
  { plan, program, node: query }: Prepared,
  marks: readonly Mark[],
  evaluate: (built: Build) => void,
): Mark[] {
  if (marks.length === 0) return [];
  const edits = new Map([[fileOf(query), annotatingCallbacks(program.syntax, query)]]);
  for (const [index, mark] of marks.entries()) {
    const { node } = mark;
    const text = standIn(program.syntax, mark, `__dtsr_${index}`);
    const inFile = edits.get(fileOf(node)) ?? [];
    inFile.push({ start: node.getStart(), end: node.end, text });
    edits.set(fileOf(node), inFile);
  }

  const constants = ["late", ...marks.keys()].map(
    (id) => `declare const __dtsr_${id}: "__dtsr_${id}";`,
  );
  const built = build(plan, { edits, probe: `type __dtsr_base<Mark> = {};${constants.join("")}` });
  evaluate(built);

  const statements = [...(built.program.sourceFile(built.probe)?.statements ?? [])];
  const literals = (statements.slice(-constants.length) as NodeOf<"VariableStatement">[]).map(
    (each) => each.declarationList.declarations[0]?.type as Node,
  );
  const [late, ...types] = built.program.checker.typesAt(literals) as [Type, ...Type[]];
  return marks.filter((_, index) => (types[index] as Type).id < late.id);
}

/**
 * To type a callback's parameter, the compiler resolves the call, and for that infers what the
 * callback returns. The parameter does not depend on that, so these edits give the callbacks around
 * the query a return type. One that returns a function or an object around the query is left alone,
 * since that takes its expected type from the callback's.
 */
function annotatingCallbacks(syntax: Syntax, query: Node): Edit[] {
  const edits: Edit[] = [];
  let needsExpectedType = false;

  for (let node = query.parent; node; node = node.parent) {
    if (isCall(syntax, node)) needsExpectedType = false;
    if (syntax.is(node, "ObjectLiteralExpression")) needsExpectedType = true;
    if (!syntax.is(node, "ArrowFunction", "FunctionExpression")) continue;

    const isAssigned = syntax.is(node.parent, "VariableDeclaration");
    if (!needsExpectedType && !node.type && !isAssigned) {
      const headEnd = syntax.is(node, "ArrowFunction") ? node.equalsGreaterThanToken : node.body;
      const [first] = node.parameters;
      const isBare = first !== undefined && first.end === headEnd.pos;
      if (isBare) edits.push(insertion(first.getStart(), "("));
      edits.push(insertion(headEnd.pos, isBare ? "): any" : ": any"));
    }
    needsExpectedType = true;
  }
  return edits;
}

/** Code for a mark's place, which needs the literal type of the constant `name`. */
function standIn(syntax: Syntax, { node, suspect }: Mark, name: string): string {
  if (suspect.position === "type") return `"${name}"`;
  if (suspect.position === "base") return `__dtsr_base<"${name}">`;
  const isShorthand = syntax.is(node.parent, "ShorthandPropertyAssignment");
  return isShorthand ? `${node.getText()}: ${name}` : name;
}
