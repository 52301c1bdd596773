// Checks an example, and gives the verdicts their places in the real file.
import type { Diagnostic } from "../../errors.ts";
import { isJavaScript, isMarkdown } from "../../project/source/kind.ts";
import { linesOf, type Position } from "../../project/source/lines.ts";
import { docs } from "../dialects/docs.ts";
import { countingBranches } from "../engine/branches.ts";
import { checkFile } from "../engine/file.ts";
import type { Session } from "../engine/session.ts";
import type { AssertionResult, FileResult } from "../model/results.ts";
import { fingerprint, type Snapshot } from "../model/snapshot.ts";
import type { Example } from "./examples.ts";
import { judgeClaim } from "./judge-result.ts";
import type { ExampleModule } from "./modules.ts";
import type { Documented } from "./read.ts";
import type { ExampleSessions } from "./sessions.ts";

export type ExampleVerdicts = Pick<FileResult, "assertions" | "failures" | "notes">;

/** JavaScript has no annotations, so a type that is implicitly `any` or `unknown` is no fault. */
const IMPLICIT_TYPES = [2683, 7005, 7006, 7008, 7010, 7011, 7018, 7019, 7031, 7034, 7053, 18046];
const FOR_SCRIPTS = { ...docs, ignoredErrors: [...docs.ignoredErrors, ...IMPLICIT_TYPES] };

/**
 * The order of a union's members, and so any type that walks over them, depends on what the checker
 * has seen before. So an example with a wrong result is checked again alone, as a reader tries it.
 */
export function checkExample(sessions: ExampleSessions, module: ExampleModule): ExampleVerdicts {
  const check = (session: Session): ExampleVerdicts =>
    countingBranches(session, module.source.file, () => checkIn(session, module));
  if (!sessions.isShared(module)) return sessions.alone(module, check);

  const verdicts = check(sessions.shared);
  const isWrong = verdicts.assertions.some(({ status }) => status === "failed");
  return isWrong ? sessions.alone(module, check) : verdicts;
}

/** The results of an example that does not compile are not judged, since errors change types. */
function checkIn(session: Session, { source, results }: ExampleModule): ExampleVerdicts {
  const { program } = session;
  const dialect = isJavaScript(source.file) ? FOR_SCRIPTS : docs;
  const checked = checkFile({ ...session, dialect }, source.file, "test");
  const failures = [...checked.failures, ...checked.tests.flatMap((test) => test.failures)];

  const mayJudge =
    failures.length === 0 && checked.status !== "skipped" && results.some(({ claim }) => claim);
  const tree = mayJudge ? program.sourceFile(source.file) : undefined;
  const example = tree && { program, source, tree, errors: program.typeErrors(source.file) };
  const verdicts = results.map(({ claim }) => claim && example && judgeClaim(claim, example));

  const lines = linesOf(source.original);
  const judged = results.map(({ start, end }, index): AssertionResult => {
    const verdict = verdicts[index];
    const { failure, snapshot } = verdict ?? {};
    return {
      matcher: "//=>",
      start: lines.positionAt(start),
      end: lines.positionAt(end),
      matcherAt: lines.positionAt(start),
      test: undefined,
      status: failure ? "failed" : verdict ? "passed" : "skipped",
      failures: failure
        ? [{ message: failure, location: lines.locate(source.file, start, end) }]
        : [],
      snapshot,
    };
  });
  return {
    failures,
    notes: checked.notes,
    assertions: [...checked.assertions, ...judged],
  };
}

/** Returns a function that moves the verdicts on an example from its code into its file. */
export function relocator({
  file,
  source: { text },
}: Documented): (verdicts: ExampleVerdicts, example: Example) => ExampleVerdicts {
  const real = linesOf(text);
  const basis = fingerprint(text);

  return ({ assertions, failures, notes }, { code, toOriginal }) => {
    const lines = linesOf(code);
    const offsetOf = (position: Position): number =>
      toOriginal(Math.min(lines.offsetOf(position), code.length - 1));
    const positionOf = (position: Position): Position => real.positionAt(offsetOf(position));

    function diagnosticOf({ location, ...rest }: Diagnostic): Diagnostic {
      const start = offsetOf(location ?? { line: 1, column: 1 });
      return { ...rest, location: real.locate(file, start, start + (location?.length ?? 0)) };
    }

    function snapshotOf(snapshot: Snapshot): Snapshot {
      const start = toOriginal(snapshot.start);
      const end = snapshot.end === snapshot.start ? start : toOriginal(snapshot.end - 1) + 1;
      const { line } = lines.positionAt(snapshot.start);
      const margin = text.slice(real.offsetOf({ line, column: 1 }), offsetOf({ line, column: 1 }));
      const value =
        typeof snapshot.value === "string" ? embedded(snapshot.value, margin) : snapshot.value;
      return { ...snapshot, start, end, basis, value };
    }

    return {
      failures: failures.map(diagnosticOf),
      notes: notes.map(diagnosticOf),
      assertions: assertions.map((each) => ({
        ...each,
        start: positionOf(each.start),
        end: positionOf(each.end),
        matcherAt: positionOf(each.matcherAt),
        failures: each.failures.map(diagnosticOf),
        snapshot: each.snapshot && snapshotOf(each.snapshot),
      })),
    };
  };

  /** Code as the file has to hold it: behind the block's margin, and not ending a doc comment. */
  function embedded(code: string, margin: string): string {
    const newLine = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
    const blank = margin.replace("/**", " * ").replace(/[^\s*>]/g, " ");
    const safe = isMarkdown(file) ? code : code.replaceAll("*/", "*\\/");
    return safe.replaceAll("\n", newLine + blank);
  }
}
