import type { Type } from "../../compiler/checker.ts";
import type { Problem } from "../../compiler/seam.ts";
import { callsAround, type Node } from "../../compiler/syntax.ts";
import { linesOf } from "../../project/source/lines.ts";
import { printType } from "../../types/print.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { usesReporter } from "../model/settings.ts";
import { aliasCalls } from "./call-sites.ts";
import { collect } from "./collect.ts";
import { withComparisons } from "./comparisons.ts";
import { componentProblems } from "./components.ts";
import { readDirectives } from "./directives.ts";
import { attribute } from "./errors.ts";
import { wasChecked } from "./instrument.ts";
import type { Item } from "./items.ts";
import { operandsOf } from "./judge.ts";
import { type Finding, fromProblem, type MatchContext } from "./matchers/matcher.ts";
import { candidatesIn } from "./recognize.ts";
import { withRedeclared } from "./redeclared.ts";
import { select } from "./selection.ts";
import type { Session } from "./session.ts";
import type { Instrumented } from "./source.ts";
import { createStopwatch, type Stopwatch } from "./stopwatch.ts";
import { giveVerdicts, locateFinding } from "./verdicts.ts";

const NOT_LOADED = "the compiler does not load this file: check its extension and its tsconfig";
const NO_ERRORS_REPORTED = [
  "the compiler does not report errors in this file, so no test in it can be trusted",
  "  Look for a directive or a setting that turns checking off.",
].join("\n");

/** Errors about what would be emitted, and where. dtsr emits nothing. */
const ABOUT_OUTPUT = [5011, 5053, 5055, 5056, 5069, 5096, 6059, 6307];

export function countsAsError({ dialect }: Session, { code }: Problem): boolean {
  return !ABOUT_OUTPUT.includes(code) && !dialect.ignoredErrors.includes(code);
}

/** A file's errors in writing its `.d.ts`. Whether a type can be named depends on all files. */
export function declarationErrors(session: Session, file: string): Problem[] {
  const { compiler, program, dialect, group } = session;
  const count = !group.loadsOnDemand && dialect.reportsDeclarationErrors(compiler, group.config);
  return count ? program.declarationErrors(file) : [];
}

/** Starts a compiler in another process on a file that `checkFile` will be given. */
export function startAhead({ compiler, program }: Session, file: string): void {
  compiler.ahead(() => program.sourceFile(file));
  compiler.ahead(() => program.syntaxErrors([file]));
  program.checkAhead(file);
}

/** Does the part of checking such a file that asks no checker anything. */
export function readAhead({ program, sourceOf }: Session, file: string): void {
  const tree = program.sourceFile(file);
  if (tree) candidatesIn(program.syntax, tree, sourceOf(file));
}

/**
 * Checks one file of a session's program, and judges its assertions.
 * `meanwhile` is called when a compiler in another process is at work on the file.
 * It must not ask the checker anything.
 */
export function checkFile(
  session: Session,
  file: string,
  role: FileResult["role"],
  meanwhile?: () => void,
): FileResult {
  const { compiler, program, filter } = session;
  const source = session.sourceOf(file);
  if (source.unreadable) return unchecked({ file, role }, compiler.version, [source.unreadable]);

  const lines = linesOf(source.original);
  const stop = (findings: Finding[]): FileResult =>
    unchecked(
      { file, role },
      compiler.version,
      findings.map((finding) => locateFinding(source, lines, finding)),
    );

  const { excluded, problems } = readDirectives(source.text, 0, compiler.version);
  if (excluded || problems.length > 0) return stop(problems);
  const tree = program.sourceFile(file);
  if (!tree) return stop([{ message: NOT_LOADED }]);

  const syntaxErrors = program.syntaxErrors([file]);
  if (syntaxErrors.length > 0) {
    const written = syntaxErrors.filter(({ start }) => !source.insertedAt(start));
    return stop((written.length > 0 ? written : syntaxErrors).map((error) => fromProblem(error)));
  }

  const { failures, notes } = componentProblems(session, file);
  if (failures.length > 0) return { ...stop([]), status: "failed", failures };

  const stopwatch = createStopwatch();
  // The classic compiler checks the file before dtsr asks it anything, so that it meets the types
  // in the same order as tsc.
  const early = compiler.secondChecker ? undefined : program.typeErrors(file, stopwatch.measure);
  const items = collect(session, tree, source);
  const selection = select(items, source, compiler.version, filter);
  const context = createContext(
    session,
    source,
    items.filter(selection.runs),
    stopwatch,
    meanwhile,
  );

  const all = [...(early ?? program.typeErrors(file)), ...declarationErrors(session, file)];
  if (!wasChecked(source, all)) return stop([{ message: NO_ERRORS_REPORTED }]);
  const counts = (error: Problem): boolean => countsAsError(session, error);
  const { checksMessages } = session;
  const own = attribute(program.syntax, all, items, source, lines, { checksMessages, counts });
  const errors = withRedeclared(session, tree, items, own);
  const explained = withComparisons(session, tree, context, [undefined, ...items], errors);
  const verdicts = giveVerdicts({ items, selection, errors: explained, lines, stopwatch }, context);

  const failed =
    verdicts.failures.length > 0 ||
    [...verdicts.tests, ...verdicts.assertions].some(({ status }) => status === "failed");
  const isEmpty = tree.statements.length === 0;
  return {
    ...stop([]),
    ...verdicts,
    notes: [...notes, ...verdicts.notes],
    calls: aliasCalls(context, tree, lines, all.filter(counts)),
    status: failed ? "failed" : isEmpty ? "skipped" : "passed",
  };
}

/** The context of a file's matchers. The types that they will need are fetched in one call. */
function createContext(
  { compiler, program, dialect, settings }: Session,
  source: Instrumented,
  items: readonly Item[],
  stopwatch: Stopwatch,
  meanwhile: (() => void) | undefined,
): MatchContext {
  const { checker, syntax } = program;
  const around = (node: Node): Node[] => (compiler.secondChecker ? callsAround(syntax, node) : []);

  // The native compiler does not tell how long each part of its check took. JUnit reports need a
  // time for each test, so the types of each assertion are then fetched and timed separately.
  const timesEach = compiler.secondChecker && usesReporter(settings, "junit");

  function needs(item: Item): Node[] {
    if (item.kind === "comment" && "expected" in item.comment)
      return [...around(item.comment.target), item.comment.target];
    if (item.kind !== "assertion") return [];
    if (item.matcher.restsOnErrors) return timesEach ? [...around(item.node), item.node] : [];
    return [...around(item.node), ...operandsOf(item.written)];
  }

  const types = new Map<Node | undefined, Type>();
  function fetch(wanted: readonly Item[], whileWaiting?: () => void): void {
    const nodes = [...new Set(wanted.flatMap(needs))].filter((node) => !types.has(node));
    compiler.ahead(() => checker.typesAt(nodes));
    whileWaiting?.();
    for (const [index, type] of checker.typesAt(nodes).entries()) types.set(nodes[index], type);
  }
  if (timesEach) for (const item of items) stopwatch.measure(item.node, () => fetch([item]));
  else fetch(items, meanwhile);

  return {
    compiler,
    program,
    dialect,
    settings,
    source,
    typeAt: (node) => types.get(node) ?? (checker.typesAt([...around(node), node]).at(-1) as Type),
    print: (type) => printType(program, type),
  };
}
