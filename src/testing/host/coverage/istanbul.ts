import type { FileCoverageData, Range } from "istanbul-lib-coverage";
import { peekText } from "../../../project/source/read.ts";
import { writingTo } from "../../../write-file.ts";
import type { CodeRange } from "../../model/coverage.ts";
import type { FileTally, Tally } from "./tally.ts";

/** Writes `lcov.info` into a folder, and the HTML report into its `lcov-report`. */
export function writeCoverageReports({ files }: Tally, folder: string, root: string): void {
  const { createCoverageMap } =
    require("istanbul-lib-coverage") as typeof import("istanbul-lib-coverage");
  const { createContext } = require("istanbul-lib-report") as typeof import("istanbul-lib-report");
  const { create } = require("istanbul-reports") as typeof import("istanbul-reports");

  const coverageMap = createCoverageMap(
    Object.fromEntries(files.map((each) => [each.file, toIstanbul(each)])),
  );
  const context = createContext({ dir: folder, coverageMap, sourceFinder: peekText });
  writingTo(folder, () => create("lcov", { projectRoot: root }).execute(context));
}

/** Each branch is a statement too, because many tools show only the coverage of lines. */
function toIstanbul({ file, conditionals, counts }: FileTally): FileCoverageData {
  const branchMap = conditionals.map((each) => ({
    type: "cond-expr",
    line: each.start.line,
    loc: toRange(each),
    locations: each.branches.map(toRange),
  }));
  return {
    path: file,
    branchMap: byIndex(branchMap),
    b: byIndex(conditionals.map((_, at) => counts.slice(2 * at, 2 * at + 2))),
    statementMap: byIndex(branchMap.flatMap(({ locations }) => locations)),
    s: byIndex(counts),
    fnMap: {},
    f: {},
  };
}

const byIndex = <Item>(items: readonly Item[]): Record<string, Item> =>
  Object.fromEntries(items.entries());

/** Istanbul counts columns from 0. */
const toRange = ({ start, end }: CodeRange): Range => ({
  start: { line: start.line, column: start.column - 1 },
  end: { line: end.line, column: end.column - 1 },
});
