import type { Problem } from "../compiler/seam.ts";
import { type Node, type Syntax, walk } from "../compiler/syntax.ts";
import { type Diagnostic, DtsrError } from "../errors.ts";
import { HARMLESS, hintFor, LIMITS, MISPLACED_AWAIT, UNUSED } from "../evaluate/faults/codes.ts";
import { prepare } from "../evaluate/prepare/prepare.ts";
import { build, entryText } from "../evaluate/program/build.ts";
import { withRedefinitions } from "../evaluate/program/redefine.ts";
import type { Workspace } from "../evaluate/program/workspace.ts";
import type { Input, NamedText } from "../evaluate/query/input.ts";
import { isBlank } from "./classify.ts";
import { withoutUnusedAliases } from "./used.ts";

/** A name that nothing declares. A later line may still do so. */
const UNDECLARED = new Set([2304, 2503, 2552]);

/** Rules for code that runs, and for declaration files. A REPL's lines are neither. */
const IGNORED_ERRORS = new Set([
  ...UNUSED,
  ...MISPLACED_AWAIT,
  ...[1036, 1039, 1040, 1046, 1155, 1183, 1254, 1286, 1287, 1294, 1295, 1484, 2391, 2846, 5097],
]);

export interface Accepted {
  /** All that is declared now, beyond the file. */
  additions: NamedText[];
  /** Names that the new declarations use, and that nothing declares yet. */
  undeclared: Diagnostic[];
  /** Their other errors. */
  errors: Diagnostic[];
}

/**
 * Adds declarations, and tells what is wrong with them. Throws instead if an import leads nowhere,
 * or if what is broken would replace something, so that an error loses nothing.
 */
export function declare(workspace: Workspace, input: Input, part: NamedText): Accepted {
  const { compiler, entry } = workspace;
  const { syntax } = compiler;
  const parts = withRedefinitions(compiler, entry, [...workspace.parts, part]);
  const replaces = workspace.parts.some(({ text }, index) => text !== parts[index]?.text);
  const extended = { ...workspace, parts: withoutUnusedAliases(compiler, entry, parts) };

  const prepared = prepare(extended, { ...input, position: undefined, expression: "0" });
  const { plan, node: query, isAdded, originalOffset } = prepared;
  const partStart = entryText(extended).length - part.text.length;
  const statements = query
    .getSourceFile()
    .statements.filter(
      (each) => !isAdded(each.getStart()) && originalOffset(each.getStart()) >= partStart,
    );

  const statementOf = ({ start }: Problem): Node | undefined =>
    statements.find((each) => each.pos <= start && start < each.end);
  const matters = (problem: Problem): boolean =>
    statementOf(problem) !== undefined && !IGNORED_ERRORS.has(problem.code);

  // Without a config the DOM is left out at first, and it may declare what is missing.
  let problems = prepared.program.typeErrorsIn(entry, statements).filter(matters);
  if (prepared.textOf(entry).includes("@ts-nocheck") || (problems.length > 0 && !plan.dom)) {
    const whole = build({ ...plan, dom: true }, { unsilenced: [entry] });
    problems = whole.program.typeErrors(entry).filter(matters);
  }

  const isFatal = (problem: Problem): boolean => {
    const statement = statementOf(problem) as Node;
    if (syntax.is(statement, "ImportDeclaration", "ImportEqualsDeclaration")) return true;
    // A generic type can meet a limit, or break a constraint, in a way that no use of it does.
    if (LIMITS.has(problem.code)) return !isGeneric(syntax, statement);
    return replaces && !(HARMLESS.has(problem.code) && isGeneric(syntax, statement));
  };
  const fatal = problems.find(isFatal);
  if (fatal) {
    const advice = fatal.limit ? `${hintFor(fatal)}\n` : "";
    const hint = `${advice}Nothing was declared or replaced.`;
    throw new DtsrError("evaluation", problems.map(prepared.diagnose), hint);
  }

  const isUndeclared = ({ code }: Problem): boolean => UNDECLARED.has(code);
  return {
    additions: parts.slice(1).filter(({ text }) => !isBlank(text)),
    undeclared: problems.filter(isUndeclared).map(prepared.diagnose),
    errors: problems.filter((each) => !isUndeclared(each)).map(prepared.diagnose),
  };
}

function isGeneric(syntax: Syntax, statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||= syntax.is(node, "TypeParameter");
    return !found;
  });
  return found;
}
