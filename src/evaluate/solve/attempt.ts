import type { Type } from "../../compiler/checker.ts";
import type { Node } from "../../compiler/syntax.ts";
import { type DtsrError, isDtsrError } from "../../errors.ts";
import { type Findings, noFindings } from "../../types/findings.ts";
import { canonical } from "../../types/tree/compare.ts";
import { detectByCheck } from "../faults/detect-by-check.ts";
import { detectByRecord } from "../faults/detect-by-record.ts";
import type { Detected } from "../faults/detector.ts";
import type { PrintedResult } from "../faults/suspect.ts";
import { judgeResult, type Verdict } from "../faults/verdict.ts";
import { scopeOfTarget } from "../place/type.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { type Build, evaluateQuery, queryNode } from "../program/build.ts";
import { isAction } from "./action.ts";
import { type Format, formatResult, type ResultLine } from "./format.ts";

/** A longer query is not repeated as the name of a cycle in its result. */
const LONGEST_NAME = 200;

/** Printing the fields of an action is what finds the faults behind them. */
const OPENED_ACTION: Format = { expand: true, depth: 2 };

/** One evaluation of a program, before it is known whether the result is sound. */
export interface Attempt extends Detected {
  prepared: Prepared;
  format: Format;
  type: Type;
  findings: Findings;
  /** An error in printing, such as a result that is not JSON, matters only if it is sound. */
  printed: ResultLine[] | DtsrError;
  /** The work of evaluating and printing the result. */
  work: { instantiations: number; types: number };
  /** Set by `verdictOn`. */
  verdict?: Verdict;
}

export function evaluateOnce(prepared: Prepared, wanted: Format): Attempt {
  const { program, plan, node } = prepared;
  const { secondChecker } = plan.workspace.compiler;
  const detector = secondChecker ? detectByCheck(prepared, secondChecker) : detectByRecord(program);
  const before = program.counts();

  const type = evaluateQuery(prepared, node);
  detector.evaluated();
  const format = wanted.acts && isAction(prepared, type) ? OPENED_ACTION : wanted;
  const { printed, findings } = print(prepared, node, type, format);
  const after = program.counts();

  const detected = detector.finish(findings, typeTextOf(printed, format));
  const instantiations = after.instantiations - before.instantiations;
  const work = { instantiations, types: after.types - before.types };
  return { ...detected, prepared, format, type, findings, printed, work };
}

/** Whether the result of an attempt stands. Finding out can take further evaluations. */
export function verdictOn(attempt: Attempt): Verdict {
  const { prepared, format, limits, errors } = attempt;
  const describe = ({ printed, findings }: Pick<Attempt, "printed" | "findings">) => ({
    hasErrorType: findings.error,
    form: () => formOf(printed),
  });

  function repeat(built: Build): PrintedResult {
    const node = queryNode(built) as Node;
    return describe(print(built, node, evaluateQuery(built, node), format));
  }
  attempt.verdict ??= judgeResult(prepared, { ...describe(attempt), limits, errors, repeat });
  return attempt.verdict;
}

function print(
  built: Build,
  node: Node,
  type: Type,
  format: Format,
): Pick<Attempt, "printed" | "findings"> {
  const { program, plan } = built;
  const scope = plan.query.target === undefined ? node : scopeOfTarget(program, node);
  const findings = noFindings();
  try {
    return {
      printed: formatResult(program, type, format, findings, nameOf(built, node), scope),
      findings,
    };
  } catch (error) {
    if (isDtsrError(error)) return { printed: error, findings };
    throw error;
  }
}

/** The result as one type, if it was printed as types. */
function typeTextOf(printed: Attempt["printed"], { json }: Format): string | undefined {
  if (isDtsrError(printed) || json || printed.some(({ raw }) => raw)) return undefined;
  return printed.map(({ text }) => `(${text})`).join(" | ");
}

/** A printed result in a form that ignores the order of a union's members, and nothing else. */
export function formOf(printed: Attempt["printed"]): string {
  if (isDtsrError(printed)) return printed.message;
  return JSON.stringify(printed.map(({ text, raw }) => (raw ? text : canonical(text))).sort());
}

/** The query as a type expression that can be indexed, if it is short and on one line. */
function nameOf({ program: { syntax }, plan: { query } }: Build, node: Node): string | undefined {
  const text = query.target === undefined ? node.getText() : query.expression;
  if (text === "" || text.length > LONGEST_NAME || /[\r\n]/.test(text)) return undefined;

  const isDottedName = /^[\p{ID_Continue}$.]+$/u.test(text);
  if (query.kind === "value") return isDottedName ? `(typeof ${text})` : undefined;
  const bindsTightly =
    isDottedName ||
    syntax.is(node, "TypeReference", "TupleType", "TypeLiteral", "IndexedAccessType", "ArrayType");
  return bindsTightly ? text : `(${text})`;
}
