import type { Problem, Program } from "../../compiler/seam.ts";
import { fileOf, isWithin, type Kind, type Node, type Syntax } from "../../compiler/syntax.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { innermostAround } from "../query/query.ts";
import { type CallNode, calleeOf, isCall } from "../reach/contents.ts";
import { LIMITS, UNUSED } from "./codes.ts";
import { type FileErrors, isChecked } from "./file-errors.ts";
import type { Suspect } from "./suspect.ts";

// A call that does not compile still gets a type: the compiler picks some signature, and guesses
// its type arguments. Nothing in the type shows that, so such calls are found by their errors.

/** Errors that span a whole call and are about it. Others there are about the use of its result. */
const ON_WHOLE_CALL = new Set([
  ...LIMITS,
  ...[2347, 2348, 2350, 2351, 2511, 2554, 2555, 2556, 2575, 2673, 2674, 2679, 2684, 2769, 7009],
]);

/** The parts of an argument that the compiler points into, to say where the argument misfits. */
const PARTS_OF_ARGUMENTS: Kind[] = [
  "ParenthesizedExpression",
  "ConditionalExpression",
  "ArrayLiteralExpression",
  "ObjectLiteralExpression",
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
  "ComputedPropertyName",
  "SpreadElement",
  "SpreadAssignment",
  "LiteralType",
  "TypeReference",
  "TemplateExpression",
  "TemplateSpan",
  "JsxAttributes",
  "JsxAttribute",
  "JsxSpreadAttribute",
  "JsxExpression",
];

/** The calls within reach that must compile: those in the user's files, where tsc checks them. */
export function callsToCheck(prepared: Prepared): CallNode[] {
  const { calls } = prepared.reach;
  const checked = [...new Set(calls.map(fileOf))].filter((file) => isChecked(prepared, file));
  return calls.filter((call) => checked.includes(fileOf(call)));
}

/** The calls within reach that do not compile, each with its errors. */
export function failedCalls(prepared: Prepared, errors: FileErrors): Suspect[] {
  const { program, node: query } = prepared;
  const calls = new Set(callsToCheck(prepared));
  const failed = new Map<CallNode, Problem[]>();

  for (const problem of errors.around([...calls])) {
    const file = problem.file === undefined ? undefined : program.sourceFile(problem.file);
    if (!file || UNUSED.has(problem.code)) continue;
    for (const call of callsBlamedBy(program.syntax, file, problem)) {
      if (calls.has(call)) failed.set(call, [...(failed.get(call) ?? []), problem]);
    }
  }

  // A failed call around the query affects it only through the types that it expects of its
  // arguments. So it counts only if the compiler had to choose an overload or infer type arguments.
  const givesContext = (call: CallNode): boolean =>
    (call !== query && isWithin(query, call)) ||
    program.syntax.is(call, "JsxOpeningElement", "JsxSelfClosingElement");
  return [...failed]
    .filter(([call]) => !givesContext(call) || hasChoice(program, call))
    .map(([node, causes]) => ({ node, position: "callee", sign: "call", causes }));
}

/** The calls that an error is about: one, or two if it spans a call that is itself an argument. */
function callsBlamedBy(syntax: Syntax, file: Node, { code, start, end }: Problem): CallNode[] {
  let node = innermostAround(file, start, end);
  const blamed: CallNode[] = [];
  if (isCall(syntax, node)) {
    const spansCall = start <= node.getStart();
    if (!spansCall || ON_WHOLE_CALL.has(code)) blamed.push(node);
    if (!spansCall) return blamed;
  }

  const { parent } = node;
  const isMethodName = syntax.is(parent, "PropertyAccessExpression") && parent.name === node;
  if (isMethodName) {
    const call = parent.parent;
    return isCall(syntax, call) && calleeOf(call) === parent ? [call] : [];
  }

  while (node.parent && isPartOfArgument(syntax, node)) node = node.parent;
  const owner = syntax.is(node.parent, "JsxElement") ? node.parent.openingElement : node.parent;
  return owner && isCall(syntax, owner) ? [...blamed, owner] : blamed;
}

function isPartOfArgument(syntax: Syntax, node: Node): boolean {
  const { parent } = node;
  if (syntax.is(parent, "ArrowFunction")) return parent.body === node && !parent.type;
  if (syntax.is(parent, "FunctionExpression", "MethodDeclaration")) return parent.name === node;
  return syntax.is(parent, ...PARTS_OF_ARGUMENTS);
}

/** Whether the compiler has to choose among overloads, or to infer type arguments, for a call. */
function hasChoice({ checker, syntax }: Program, call: CallNode): boolean {
  const { calls, constructs } = checker.members(checker.apparent(checker.typeAt(calleeOf(call))));
  const signatures = syntax.is(call, "NewExpression") || calls.length === 0 ? constructs : calls;
  return signatures.length !== 1 || signatures.some((each) => each.typeParameters().length > 0);
}
