import type { Diagnostic } from "../../errors.ts";
import type { Position } from "../../project/source/lines.ts";
import type { AliasCall } from "./call-site.ts";
import type { Snapshot } from "./snapshot.ts";

export type Status = "passed" | "failed" | "skipped";

export interface AssertionResult {
  matcher: string;
  /** Where the whole assertion starts and ends, and where the matcher's name starts. */
  start: Position;
  end: Position;
  matcherAt: Position;
  /** The index in `FileResult.tests` of the test that holds it. */
  test: number | undefined;
  status: Status;
  failures: Diagnostic[];
  snapshot?: Snapshot;
}

export interface TestResult {
  /** The names of the groups around it, and its own. */
  names: string[];
  line: number;
  status: Status;
  /** What failed it outside its assertions, such as compile errors. */
  failures: Diagnostic[];
  /** The time that checking its code and judging its assertions took. */
  milliseconds: number;
}

/** The verdicts on one file from one compiler, as plain data. */
export interface FileResult {
  file: string;
  /** The compiler's full version. */
  typescript: string;
  /** A `support` file is one that tests rely on. It is reported if it fails or has assertions. */
  role: "test" | "support";
  status: Status;
  tests: TestResult[];
  assertions: AssertionResult[];
  /** What failed it outside its tests and assertions. */
  failures: Diagnostic[];
  /** What is worth telling, and fails nothing. */
  notes: Diagnostic[];
  /** How many tests and assertions were skipped only because another one has `.only`. */
  leftOutByOnly?: { tests: number; assertions: number };
  /** The calls of the `aliases`. Missing if the file could not be checked. */
  calls?: AliasCall[];
  milliseconds: number;
}

export type Counts = Record<Status, number>;
export type Summary = Record<"files" | "tests" | "assertions", Counts>;

/** The result of a file in which nothing was run: failed if there are failures, else skipped. */
export function unchecked(
  task: Pick<FileResult, "file" | "role">,
  typescript: string,
  failures: Diagnostic[],
): FileResult {
  const status = failures.length > 0 ? "failed" : "skipped";
  return {
    file: task.file,
    role: task.role,
    typescript,
    status,
    tests: [],
    assertions: [],
    failures,
    notes: [],
    milliseconds: 0,
  };
}

export function summarize(results: readonly FileResult[]): Summary {
  const files = results.filter(({ role }) => role === "test");
  const count = (items: readonly { status: Status }[]): Counts => {
    const counts = { passed: 0, failed: 0, skipped: 0 };
    for (const { status } of items) counts[status]++;
    return counts;
  };
  return {
    files: count(files),
    tests: count(results.flatMap(({ tests }) => tests)),
    assertions: count(results.flatMap(({ assertions }) => assertions)),
  };
}

export const succeeded = (results: readonly FileResult[]): boolean =>
  results.every(({ status }) => status !== "failed");

/** Whether any assertion has passed or failed. */
export const hasJudged = (results: readonly FileResult[]): boolean =>
  results.some(({ assertions }) => assertions.some(({ status }) => status !== "skipped"));

export const titleOf = (test: TestResult): string => test.names.join(" > ");

/** Everything that failed in a file, from top to bottom, each with the test that holds it. */
export function failuresOf({
  failures,
  tests,
  assertions,
}: FileResult): { diagnostic: Diagnostic; test?: TestResult }[] {
  const all = [
    ...failures.map((diagnostic) => ({ diagnostic })),
    ...tests.flatMap((test) => test.failures.map((diagnostic) => ({ diagnostic, test }))),
    ...assertions.flatMap((each) =>
      each.failures.map((diagnostic) => ({ diagnostic, test: tests[each.test ?? -1] })),
    ),
  ];
  const order = ({ location }: Diagnostic, key: "line" | "column"): number => location?.[key] ?? 0;
  return all.sort(
    ({ diagnostic: a }, { diagnostic: b }) =>
      order(a, "line") - order(b, "line") || order(a, "column") - order(b, "column"),
  );
}
