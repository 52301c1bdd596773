// Explains the errors of one file, each by the kind of code that it is about.
import { COMPILER_DIED, type Problem } from "../../compiler/seam.ts";
import { callsAround, type SourceFile } from "../../compiler/syntax.ts";
import { toFailure } from "../../errors.ts";
import { append } from "../../lists.ts";
import { memoize } from "../../memoize.ts";
import type { StepBounds } from "../steps.ts";
import { explainCall } from "./calls.ts";
import { type ErrorContext, withEdits } from "./context.ts";
import { type Comparison, comparisonsBehind } from "./equality.ts";
import { stepsToLimit } from "./limits.ts";
import { explainComparison, explainMember } from "./members.ts";
import { notesOnMends } from "./mends.ts";
import type { Reload } from "./probes.ts";
import type { Diagnosis, ExplainedError, Mismatch } from "./report.ts";
import { type ErrorSite, sitesOf } from "./sites.ts";
import { inAuthorsTerms } from "./templates.ts";
import { explainHeritage, explainTypeArgument, explainValue } from "./values.ts";

/** The compiler reports each wrong property of a literal apart. Those make one explanation. */
export function explainProblems(
  context: ErrorContext,
  problems: readonly Problem[],
  bounds: StepBounds,
): ExplainedError[] {
  const { program, built } = context;
  const { entry } = built.plan.workspace;
  const file = program.sourceFile(entry) as SourceFile;
  const sites = memoize((problem: Problem) => sitesOf(program, file, problem));
  const reload: Reload = (edits) => withEdits(context, new Map([[entry, edits]])).program;
  const comparisons = comparisonsBehind(program, file, problems, reload);

  const groups = new Map<unknown, Problem[]>();
  for (const problem of problems) {
    const [site, other] = sites(problem);
    append(groups, site && !other && site.kind !== "limit" ? site.node : problem, problem);
  }

  return [...groups.values()].map((group) => {
    const [first, ...rest] = group as [Problem, ...Problem[]];
    const related = (first.related ?? []).map(built.diagnose);
    const others = rest.map(built.diagnose);
    return {
      ...built.diagnose(first),
      related,
      others,
      ...orCompilersWords(() => diagnose(first)),
    };
  });

  function diagnose(problem: Problem): Diagnosis {
    const comparison = comparisons.get(problem);
    const found = comparison
      ? describeComparison(context, comparison)
      : diagnosisAt(context, sites(problem), bounds);
    const mends = notesOnMends(context, problem, sites(problem)[0], found.summary !== undefined);
    return { ...found, notes: [...(found.notes ?? []), ...mends] };
  }
}

/** An error is still reported if explaining it fails, as on a type too deep for the stack. */
function orCompilersWords(diagnose: () => Diagnosis): Diagnosis {
  try {
    return diagnose();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === COMPILER_DIED) throw error;
    const [cause] = toFailure(error).diagnostics;
    return { mismatches: [], notes: [`No more can be said, since ${cause?.message}`] };
  }
}

function diagnosisAt(
  context: ErrorContext,
  sites: readonly ErrorSite[],
  bounds: StepBounds,
): Diagnosis {
  const { checker, syntax } = context.program;
  for (const site of sites) {
    checker.typesAt(callsAround(syntax, site.node));
    if (site.kind === "limit")
      return { mismatches: [], steps: stepsToLimit(context, site.node, bounds) };
    const findings = explainSite(context, site, sites.length > 1);
    if (findings) return inAuthorsTerms(syntax, site, findings);
  }
  return { mismatches: [] };
}

function explainSite(
  context: ErrorContext,
  site: Exclude<ErrorSite, { kind: "limit" }>,
  isOneOfSeveral: boolean,
): Diagnosis | undefined {
  switch (site.kind) {
    case "value":
      return explainValue(context, site);
    case "call":
      return explainCall(context, site, isOneOfSeveral);
    case "typeArgument":
      return explainTypeArgument(context, site.node);
    case "member":
      return explainMember(context, site.owner, site.name);
    case "comparison":
      return explainComparison(context, site.sides);
    case "heritage":
      return explainHeritage(context, site.node);
  }
}

function describeComparison(
  { print, printOpened }: ErrorContext,
  comparison: Comparison,
): Diagnosis {
  const { summary, actual, expected, difference } = comparison;
  const mismatch: Mismatch | undefined = difference && {
    kind: "different",
    path: difference.path,
    message: difference.reason(print),
    notes: [],
  };
  const compared = { actual: printOpened(actual), expected: printOpened(expected) };
  return { summary, compared, mismatches: mismatch ? [mismatch] : [] };
}
