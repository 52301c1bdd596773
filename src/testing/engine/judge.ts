import type { Problem } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { LIMITS } from "../../evaluate/faults/codes.ts";
import { askAhead } from "../../types/ask-ahead.ts";
import { compilerText } from "../../types/print.ts";
import { judgeComment } from "./comments/judge.ts";
import type { Attributed } from "./errors.ts";
import { type Item, isNegated } from "./items.ts";
import {
  type Assertion,
  type Finding,
  fromProblem,
  indent,
  invalid,
  type MatchContext,
  type Matcher,
  type Outcome,
  type Written,
} from "./matchers/matcher.ts";
import type { Stopwatch } from "./stopwatch.ts";
import { isUnchecked } from "./suppressions.ts";
import { restsOnLimit, whyUncomputed } from "./uncomputed.ts";

const NOT_CHECKED =
  "this is judged by compile errors, which @ts-nocheck turns off\n  Remove that comment.";
const NOT_COMPUTED = "the compiler could not compute this type";

/** The types that make nearly any assertion hold, and the options that reject them. */
const VACUOUS = [
  { keyword: "any", kind: "AnyKeyword", option: "rejectAnyType" },
  { keyword: "never", kind: "NeverKeyword", option: "rejectNeverType" },
] as const;

const isLimit = ({ code }: Problem): boolean => LIMITS.has(code);

/** The subject, and what the matcher is given first. */
export function operandsOf({ subject, typeArguments, arguments: values }: Written): Node[] {
  const other = typeArguments[0] ?? values[0];
  return other ? [subject, other] : [subject];
}

/** The outcome of each assertion among the items. */
export function judgeAll(
  items: readonly Item[],
  errors: Attributed,
  context: MatchContext,
  { measure }: Stopwatch,
): Map<Item, Outcome> {
  type Task = () => [Item, Outcome];
  const [batched, single]: [Task[], Task[]] = [[], []];
  // Looking for what a limit has left behind takes so many questions that batches would not pay.
  const hasLimit = errors.written.some(isLimit);
  const taskFor =
    (item: Item, work: () => Outcome): Task =>
    () => [item, measure(item.node, work)];
  for (const item of items) {
    if (item.kind === "comment") {
      const { errors: onLine } = errors.evidence(item);
      single.push(taskFor(item, () => judgeComment(item.comment, onLine, context)));
    } else if (item.kind === "assertion") {
      const { matcher, written } = item;
      const assertion = { ...written, ...errors.evidence(item) };
      const compiled = { unclaimed: errors.failing(item), inFile: errors.written };
      const task = taskFor(item, () => judge(matcher, assertion, compiled, context));
      (matcher.pure && !hasLimit ? batched : single).push(task);
    }
  }
  const { program } = context;
  const outcomes = program.together(batched);
  const worded = program.isRemote ? wordFailures(outcomes, context) : [];
  return new Map([...outcomes, ...worded, ...single.map((task) => task())]);
}

/** The failing outcomes with their findings at hand, whose questions go out in batches. */
function wordFailures(
  outcomes: readonly [Item, Outcome][],
  { program, typeAt }: MatchContext,
): [Item, Outcome][] {
  const failing = outcomes.flatMap(([item, outcome]) =>
    "holds" in outcome && outcome.holds === isNegated(item) ? { item, outcome } : [],
  );
  const types = failing
    .flatMap(({ item }) =>
      item.kind === "assertion" && item.matcher.relates ? operandsOf(item.written) : [],
    )
    .map(typeAt);
  askAhead(program, types, () => false);
  program.checker.prefetch(() => types.map((type) => () => compilerText(program, type, {})));

  return program.together(
    failing.map(({ item, outcome }) => () => {
      const findings = outcome.explain();
      return [item, { ...outcome, explain: () => findings }];
    }),
  );
}

/** What a matcher says, unless a compile error or an accidental `any` makes that meaningless. */
function judge(
  matcher: Matcher,
  assertion: Assertion,
  { unclaimed, inFile }: Record<"unclaimed" | "inFile", readonly Problem[]>,
  context: MatchContext,
): Outcome {
  if (unclaimed.length > 0) return { invalid: explain(matcher, assertion, unclaimed, context) };
  if (matcher.restsOnErrors && isUnchecked(context.source)) return invalid(NOT_CHECKED);

  const hasErrorInSubject = assertion.errors.some(({ start }) => start < assertion.subject.end);
  const mayBeVacuous = !matcher.acceptsAny?.(assertion) && !hasErrorInSubject;
  const vacuous = mayBeVacuous ? findVacuous(assertion, inFile, context) : undefined;
  return vacuous ? { invalid: [vacuous] } : matcher.check(assertion, context);
}

/** The compile errors of an assertion. The first one gets what the matcher has to add. */
function explain(
  matcher: Matcher,
  assertion: Assertion,
  errors: readonly Problem[],
  context: MatchContext,
): Finding[] {
  return errors.map((error, index) => {
    const better = index === 0 ? matcher.explainError?.(assertion, error, context) : undefined;
    if (!better) return fromProblem(error);
    if (better.replaces) return { message: better.message, at: error };
    return { ...fromProblem(error), message: `${better.message}\n${indent(error.message)}` };
  });
}

/** The first operand that is `any` or `never`, though the assertion does not spell that out. */
function findVacuous(
  written: Written,
  errorsInFile: readonly Problem[],
  context: MatchContext,
): Finding | undefined {
  const { program, typeAt, settings } = context;
  const { checker, syntax } = program;
  const operands = operandsOf(written).filter((node) => !syntax.is(node, "SpreadElement"));
  const rejected = VACUOUS.filter(
    ({ kind, option }) => settings[option] && !operands.some((node) => syntax.is(node, kind)),
  );
  const limits = errorsInFile.filter(isLimit);

  for (const at of operands) {
    const type = typeAt(at);
    const isError = checker.isError(type) || restsOnLimit(at, limits, context);
    const keyword = isError ? "any" : checker.keywordOf(type);
    const option = rejected.find((each) => each.keyword === keyword)?.option;
    if (!option) continue;

    if (isError)
      return {
        message: `${NOT_COMPUTED}\n${indent(whyUncomputed(at, errorsInFile, context))}`,
        at,
      };
    const hint = `If that is meant, write .toBe<${keyword}>(), or turn off ${option}.`;
    return { message: `this is ${keyword}, which proves nothing\n  ${hint}`, at };
  }
  return undefined;
}
