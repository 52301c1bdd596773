import { escapeLine, type Paint } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { escapeCommands } from "../../quote.ts";
import type { Coverage } from "../../testing/host/coverage/conclude.ts";
import { percentOf } from "../../testing/host/coverage/tally.ts";
import type { BranchTotal } from "../../testing/model/coverage.ts";

export const belowThreshold = (percent: number): string =>
  `the coverage is below the threshold of ${percent}%`;

/** A table with a row for each file, and what follows from the total. */
export function coverageReport(coverage: Coverage, paint: Paint): string {
  const { files, branches, missingShards, missedThreshold } = coverage;
  const lines = branches > 0 ? table() : ["coverage: no source has a conditional type"];
  if (missingShards.length > 0)
    lines.push(paint("yellow", `still without the counts of shard ${missingShards.join(", ")}`));
  if (missedThreshold) lines.push(`${paint("red", "FAIL")} ${belowThreshold(missedThreshold)}`);
  return escapeCommands(lines.map((line) => `${line}\n`).join(""));

  function table(): string[] {
    const figures = (total: BranchTotal): string[] => [
      `${total.covered}/${total.branches}`,
      `${Math.floor(percentOf(total))}%`,
    ];
    const rows = [
      ["file", "branches", "covered", "missed on lines"],
      ...files.map((each) => [
        escapeLine(displayPath(each.file)),
        ...figures(each),
        runsOf(each.missedLines),
      ]),
      ["all files", ...figures(coverage), ""],
    ];
    const widthOf = (column: number): number =>
      Math.max(...rows.map((row) => row[column]?.length ?? 0));
    const [first, second, third] = [widthOf(0), widthOf(1), widthOf(2)];
    return rows.map(([file = "", counts = "", percent = "", missed = ""]) =>
      [file.padEnd(first), counts.padStart(second), percent.padStart(third), missed]
        .join("  ")
        .trimEnd(),
    );
  }
}

/** Rising numbers, with `3-5` for 3, 4 and 5. */
function runsOf(numbers: readonly number[]): string {
  const runs: number[][] = [];
  for (const number of numbers) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)?.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join(", ");
}
