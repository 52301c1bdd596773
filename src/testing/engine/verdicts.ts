import type { Diagnostic } from "../../errors.ts";
import type { Lines, Position } from "../../project/source/lines.ts";
import type { AssertionResult, FileResult, Status, TestResult } from "../model/results.ts";
import { type Attributed, findingsIn } from "./errors.ts";
import { type Fixmes, trackFixmes } from "./fixme.ts";
import { type Item, isNegated, lineage } from "./items.ts";
import { judgeAll } from "./judge.ts";
import type { Finding, MatchContext, Outcome } from "./matchers/matcher.ts";
import type { Selection } from "./selection.ts";
import type { Instrumented } from "./source.ts";
import type { Stopwatch } from "./stopwatch.ts";

export interface Examined {
  items: readonly Item[];
  selection: Selection;
  errors: Attributed;
  lines: Lines;
  stopwatch: Stopwatch;
}

type Verdicts = Pick<FileResult, "tests" | "assertions" | "failures" | "notes" | "leftOutByOnly">;

/** What an assertion comes to, once its modifiers and comments are applied. */
interface Assessment {
  status: Status;
  failures?: Finding[];
  notes?: Finding[];
}

const FAIL_PASSES = "this passes, though expect.fail says that it fails\n  Remove .fail.";
const FORBIDDEN_ONLY = "this has .only, which forbidOnly does not allow\n  Remove .only.";

/** A finding with its place in the text on disk. */
export function locateFinding(
  { file, toOriginal }: Instrumented,
  lines: Lines,
  { message, code, at }: Finding,
): Diagnostic {
  const [start, end] = at ? ["start" in at ? at.start : at.getStart(), at.end] : [0, 0];
  const last = toOriginal(Math.max(start, end - 1));
  return { message, code, location: lines.locate(file, toOriginal(start), last + 1) };
}

/** Runs the matchers, and gives each test and assertion its status. */
export function giveVerdicts(examined: Examined, context: MatchContext): Verdicts {
  const { items, selection, errors, lines, stopwatch } = examined;
  const { runs, directives } = selection;
  const diagnose = (findings: readonly Finding[] = [], at?: Finding["at"]): Diagnostic[] =>
    findings.map((each) => locateFinding(context.source, lines, { ...each, at: each.at ?? at }));
  const positionAt = (offset: number): Position =>
    lines.positionAt(context.source.toOriginal(offset));

  const judged = items.filter((item) => runs(item) && directives(item).problems.length === 0);
  const outcomes = judgeAll(judged, errors, context, stopwatch);
  const fixmes = trackFixmes(selection);
  const forbidden = items.flatMap(({ modifier, node }) =>
    modifier === "only" && context.settings.forbidOnly
      ? { message: FORBIDDEN_ONLY, at: { start: node.getStart(), end: node.end } }
      : [],
  );
  const verdicts: Verdicts = {
    tests: [],
    assertions: [],
    failures: diagnose([...findingsIn(errors, undefined), ...forbidden]),
    notes: [],
    leftOutByOnly: countByKind(items.filter(selection.isLeftOutByOnly)),
  };
  const results = new Map<Item, TestResult | AssertionResult>();
  const testIndexes = new Map<Item, number>();

  function addTest(item: Item): void {
    const findings = runs(item) ? [...directives(item).problems, ...findingsIn(errors, item)] : [];
    if (item.kind === "describe") {
      verdicts.failures.push(...diagnose(findings));
      return;
    }

    const titles = lineage(item).flatMap((each) => ("title" in each ? [each.title] : []));
    const result: TestResult = {
      names: titles.reverse(),
      line: positionAt(item.node.getStart()).line,
      status: runs(item) ? "passed" : "skipped",
      failures: diagnose(findings),
      milliseconds: stopwatch.within(item.node),
    };
    testIndexes.set(item, verdicts.tests.push(result) - 1);
    results.set(item, result);
  }

  function addAssertion(item: Item): void {
    const outcome = outcomes.get(item);
    const assessed = runs(item) ? assess(item, outcome, examined, fixmes) : undefined;
    const name = item.kind === "assertion" ? item.written.name : undefined;
    const start = positionAt(item.node.getStart());
    const last = positionAt(item.node.end - 1);
    const result: AssertionResult = {
      matcher: item.kind === "comment" ? item.comment.name : (name?.text ?? ""),
      start,
      end: { line: last.line, column: last.column + 1 },
      matcherAt: name ? positionAt(name.getStart()) : start,
      test: testIndexes.get(lineage(item).find((each) => testIndexes.has(each)) ?? item),
      status: assessed?.status ?? "skipped",
      failures: diagnose(assessed?.failures, name),
      snapshot: outcome?.snapshot && isMeantToPass(item, selection) ? outcome.snapshot : undefined,
    };
    verdicts.notes.push(...diagnose(assessed?.notes, name));
    verdicts.assertions.push(result);
    results.set(item, result);
  }

  for (const item of items) {
    if ("title" in item) addTest(item);
    else addAssertion(item);
  }

  for (const { item, stale } of fixmes.outcomes()) {
    const result = results.get(item);
    if (stale) (result ?? verdicts).failures.push(...diagnose([stale]));
    else if (result) result.status = "skipped";
  }
  for (const result of results.values()) if (result.failures.length > 0) result.status = "failed";
  for (const { status, test } of verdicts.assertions) {
    const holder = test === undefined ? undefined : verdicts.tests[test];
    if (holder && status === "failed") holder.status = "failed";
  }
  return verdicts;
}

function countByKind(items: readonly Item[]): FileResult["leftOutByOnly"] {
  const tests = items.filter(({ kind }) => kind === "test").length;
  const assertions = items.filter((item) => !("title" in item)).length;
  return tests + assertions > 0 ? { tests, assertions } : undefined;
}

function assess(
  item: Item,
  outcome: Outcome | undefined,
  { selection, errors }: Examined,
  fixmes: Fixmes,
): Assessment {
  const failed = (failures: Finding[]): Assessment => ({ status: "failed", failures });
  if (item.kind === "unfinished") return failed([{ message: item.problem, at: item.at }]);
  if (!outcome) return failed(selection.directives(item).problems);

  const comments = errors.comments(item);
  if ("invalid" in outcome) return failed([...outcome.invalid, ...comments]);
  if (comments.length > 0) return failed(comments);

  const { notes } = outcome;
  const passes = outcome.holds !== isNegated(item);
  if (item.modifier === "fail")
    return passes ? { ...failed([{ message: FAIL_PASSES }]), notes } : { status: "passed", notes };

  const isCovered = fixmes.cover(item, passes);
  if (passes) return { status: "passed", notes };
  return isCovered ? { status: "skipped", notes } : { ...failed(outcome.explain()), notes };
}

/** A snapshot must not be rewritten where the assertion is expected not to hold. */
function isMeantToPass(item: Item, { directives }: Selection): boolean {
  const isKnownBug = (each: Item): boolean => each.modifier === "fail" || !!directives(each).fixme;
  return !isNegated(item) && !lineage(item).some(isKnownBug);
}
