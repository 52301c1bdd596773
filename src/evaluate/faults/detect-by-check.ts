// For a compiler that tells errors only when its second checker checks a file. That checker is
// given code which makes it evaluate the query, and then the parts of the result that were printed.

import type { Forcing } from "../../compiler/forcing.ts";
import type { Problem, SecondChecker } from "../../compiler/seam.ts";
import { fileOf, isWithin, type Node } from "../../compiler/syntax.ts";
import type { Edit } from "../../edits.ts";
import type { Findings } from "../../types/findings.ts";
import type { Prepared } from "../prepare/prepare.ts";
import {
  build,
  type Changes,
  GLOBAL_RESULT,
  hasGlobalResult,
  type Plan,
} from "../program/build.ts";
import type { Query } from "../query/query.ts";
import { callsToCheck } from "./calls.ts";
import { HARMLESS, isLimit, UNUSED } from "./codes.ts";
import type { Detector } from "./detector.ts";

export function detectByCheck(prepared: Prepared, second: SecondChecker): Detector {
  const { program, probe, plan } = prepared;
  const isProbed = hasGlobalResult(plan) && !plan.order;
  let instantiations = 0;

  // Starts checking the files with calls, whose errors `judgeResult` will need. The probe must be
  // checked first, because the compiler reports a limit only where it first meets it.
  function checkCallsAhead(): void {
    for (const file of new Set(callsToCheck(prepared).map(fileOf))) program.checkAhead(file);
  }

  function findLimits(findings: Findings, text: string | undefined): Problem[] {
    if (isProbed) {
      // The probe has no error of its own, so any that it gets is a limit, even under a new code.
      const limits = program
        .typeErrors(probe)
        .filter((each) => isLimit(each) || !HARMLESS.has(each.code));
      if (limits.length > 0) return limits;

      checkCallsAhead();
      const membersDidWork = findings.error || program.counts().instantiations > instantiations;
      if (!membersDidWork) return [];
    }
    return limitsInPrintedParts(prepared, second, findings, text);
  }

  if (isProbed) program.checkAhead(probe);
  else checkCallsAhead();
  return {
    evaluated() {
      instantiations = program.counts().instantiations;
    },
    finish(findings, text) {
      const limits = findLimits(findings, text).map((problem) => ({
        ...problem,
        limit: second.limitBehind(problem, program.counts().instantiations),
      }));
      return { limits, errors: "unknown" };
    },
  };
}

/**
 * Forcing by keys can also come to a member that was not printed, inside a type that was left by
 * name. So a limit that it meets is dropped if comparing the result with its text meets none. That
 * comparison cannot do the work alone: it needs a text that compiles, and it ignores setters.
 */
function limitsInPrintedParts(
  prepared: Prepared,
  second: SecondChecker,
  findings: Findings,
  text: string | undefined,
): Problem[] {
  const limits = limitsByKeys(prepared, second, findings);
  if (limits.length === 0 || text === undefined || findings.error || findings.accessors) {
    return limits;
  }

  const { problems, isAdded } = checkInEntry(prepared, second.forceText(text));
  const isFailure = (problem: Problem): boolean =>
    isLimit(problem) || (isAdded(problem) && !UNUSED.has(problem.code));
  return problems.some(isFailure) ? limits : [];
}

/** Checks a program that evaluates the query, and the members that printing looked at. */
function limitsByKeys(prepared: Prepared, second: SecondChecker, findings: Findings): Problem[] {
  const { plan, program, probe, wholeReach } = prepared;
  const forced = second.forceParts(
    program,
    findings,
    findings.accessors ? wholeReach().setters : [],
  );
  const flags = { noErrorTruncation: !findings.bounded };

  if (hasGlobalResult(plan) && !plan.order) {
    const levels = `declare namespace __dtsr_levels { ${forced.statementsFor(GLOBAL_RESULT)} }`;
    const built = build(plan, { probe: `${forced.helpers}\n${levels}`, flags });
    return built.program.typeErrors(probe).filter(isLimit);
  }
  return checkInEntry(prepared, forced, flags).problems.filter(isLimit);
}

/** Puts the forcing beside the query, and checks the entry without what cannot matter. */
function checkInEntry(
  prepared: Prepared,
  forced: Forcing,
  flags?: Changes["flags"],
): { problems: Problem[]; isAdded(problem: Problem): boolean } {
  const { plan, question } = prepared;
  const files = [...new Set([...(plan.order?.files ?? []), plan.workspace.entry])];
  const forcedPlan: Plan = {
    ...plan,
    query: forcingQuery(plan.query, forced),
    edits: plan.order ? plan.edits : [...plan.edits, ...withoutUnreached(prepared)],
  };
  const built = build(forcedPlan, { probe: forced.helpers, flags, unsilenced: files, question });
  return {
    problems: files.flatMap((file) => built.program.typeErrors(file)),
    isAdded: ({ file, start }) => file === plan.workspace.entry && built.isAdded(start),
  };
}

/**
 * A query that runs the forcing code in a function which is called on the spot. Such a function
 * keeps the narrowing of the place where it stands.
 */
function forcingQuery(query: Query, forced: Forcing): Query {
  const { kind, expression, slot } = query;
  if (expression === "") return query;

  const subject = kind === "type" ? `0 as never as (${expression}\n)` : `(${expression}\n)`;
  const parameters = kind === "type" ? (slot?.typeParameters ?? []) : [];
  const generic = parameters.length > 0 ? `<${parameters.join(", ")},>` : "";
  const levels = forced.statementsFor("typeof __dtsr_subject");
  const body = `const __dtsr_subject = ${subject}; ${levels}`;
  return {
    ...query,
    kind: "value",
    target: undefined,
    expression: `(${generic}() => { ${body} })()`,
  };
}

/** Edits that remove the entry's aliases, variables, functions and classes that are unreached. */
function withoutUnreached(prepared: Prepared): Edit[] {
  const { program, reach, plan, node, isAdded, originalOffset } = prepared;
  const { syntax } = program;
  const file = node.getSourceFile();
  const reached = [...reach.declarations].filter((each) => each.getSourceFile() === file);

  const isUnreached = (statement: Node): boolean =>
    syntax.is(
      statement,
      "TypeAliasDeclaration",
      "VariableStatement",
      "FunctionDeclaration",
      "ClassDeclaration",
    ) &&
    !isAdded(statement.getStart()) &&
    !reached.some((each) => isWithin(each, statement));

  // A module must stay one, even if its only export is removed.
  return [...file.statements].filter(isUnreached).map((statement) => ({
    start: originalOffset(statement.getStart()),
    end: originalOffset(statement.end),
    text: plan.isModule ? ";export {};" : ";",
  }));
}
