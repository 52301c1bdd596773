import type { Diagnostic } from "../../errors.ts";
import type { Lines } from "../model/lines.ts";
import type {
  AssertionResult,
  FileResult,
  Position,
  Status,
  TestResult,
} from "../model/results.ts";
import { type Item, lineage } from "./collect.ts";
import { type Attributed, findingsIn } from "./errors.ts";
import { trackFixmes } from "./fixme.ts";
import { judgeAll } from "./judge.ts";
import type { Finding, MatchContext, Outcome } from "./matchers/matcher.ts";
import type { Selection } from "./selection.ts";

export interface Examined {
  items: readonly Item[];
  selection: Selection;
  errors: Attributed;
  lines: Lines;
}

type Verdicts = Pick<FileResult, "tests" | "assertions" | "failures" | "notes">;

export function toDiagnostic(
  { source }: Pick<MatchContext, "source">,
  lines: Lines,
  { message, code, at }: Finding,
): Diagnostic {
  const [start, end] = at ? ["start" in at ? at.start : at.getStart(), at.end] : [0, 0];
  const location = lines.locate(
    source.file,
    source.toOriginal(start),
    source.toOriginal(Math.max(start, end - 1)) + 1,
  );
  return { message, code, location };
}

/** Runs the matchers, and gives each test and assertion its status. */
export function giveVerdicts(
  { items, selection, errors, lines }: Examined,
  context: MatchContext,
): Verdicts {
  const { runs, directives } = selection;
  const diagnose = (findings: readonly Finding[], at?: Finding["at"]): Diagnostic[] =>
    findings.map((finding) => toDiagnostic(context, lines, { ...finding, at: finding.at ?? at }));
  const positionAt = (offset: number): Position =>
    lines.positionAt(context.source.toOriginal(offset));
  const verdicts: Verdicts = {
    tests: [],
    assertions: [],
    failures: diagnose(findingsIn(errors, undefined)),
    notes: [],
  };
  const testIndexes = new Map<Item, number>();
  const testAround = (item: Item): number | undefined =>
    lineage(item)
      .map((each) => testIndexes.get(each))
      .find((index) => index !== undefined);
  const outcomes = judgeAll(
    items.filter((item) => runs(item) && directives(item).problems.length === 0),
    errors,
    context,
  );
  const fixmes = trackFixmes(selection);
  const snapshots = new Map<Item, AssertionResult["snapshot"]>();

  function assess(item: Item): { status: Status; failures: Diagnostic[] } {
    const failed = (findings: Finding[], at?: Finding["at"]) => ({
      status: "failed" as const,
      failures: diagnose(findings, at),
    });
    if (item.kind === "unfinished") return failed([{ message: item.problem, at: item.at }]);
    if (item.kind !== "assertion" || directives(item).problems.length > 0)
      return failed(directives(item).problems);
    const { written } = item;
    const outcome = outcomes.get(item) as Outcome;
    const isMeantToPass =
      !written.negated &&
      !lineage(item).some((each) => each.modifier === "fail" || directives(each).fixme);
    if (isMeantToPass) snapshots.set(item, outcome.snapshot);
    const comments = errors.comments(item);
    if ("invalid" in outcome) return failed([...outcome.invalid, ...comments], written.name);
    if (comments.length > 0) return failed(comments);
    verdicts.notes.push(...diagnose(outcome.notes ?? [], written.name));
    const passes = outcome.holds !== written.negated;
    if (item.modifier === "fail") {
      const message = "this passes, though expect.fail says that it fails\n  Remove .fail.";
      return passes ? failed([{ message }], written.name) : { status: "passed", failures: [] };
    }
    const isCovered = fixmes.cover(item, passes);
    if (passes) return { status: "passed", failures: [] };
    return isCovered
      ? { status: "skipped", failures: [] }
      : failed(outcome.explain(), written.name);
  }

  const results = new Map<Item, TestResult | AssertionResult>();
  for (const item of items) {
    const { node } = item;
    const start = positionAt(node.getStart());
    if ("title" in item) {
      const failures = runs(item)
        ? diagnose([...directives(item).problems, ...findingsIn(errors, item)])
        : [];
      const names = lineage(item)
        .flatMap((each) => ("title" in each ? [each.title] : []))
        .reverse();
      const result: TestResult = {
        names,
        line: start.line,
        status: runs(item) ? "passed" : "skipped",
        failures,
      };
      if (item.kind === "describe") verdicts.failures.push(...failures);
      else testIndexes.set(item, verdicts.tests.push(result) - 1);
      if (item.kind === "test") results.set(item, result);
      continue;
    }
    const name = item.kind === "assertion" ? item.written.name : undefined;
    const last = positionAt(node.end - 1);
    const result: AssertionResult = {
      matcher: name?.text ?? "",
      start,
      end: { line: last.line, column: last.column + 1 },
      matcherAt: name ? positionAt(name.getStart()) : start,
      test: testAround(item),
      ...(runs(item) ? assess(item) : { status: "skipped", failures: [] }),
      snapshot: snapshots.get(item),
    };
    verdicts.assertions.push(result);
    results.set(item, result);
  }

  for (const { item, stale } of fixmes.outcomes()) {
    const result = results.get(item);
    if (stale) (result ?? verdicts).failures.push(...diagnose([stale]));
    else if (result) result.status = "skipped";
  }
  for (const result of results.values()) if (result.failures.length > 0) result.status = "failed";
  for (const { status, test } of verdicts.assertions) {
    if (status === "failed") Object.assign(verdicts.tests[test ?? -1] ?? {}, { status });
  }
  return verdicts;
}
