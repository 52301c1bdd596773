import { painter, remark, write } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { mergeCoverage } from "../../testing/host/coverage/conclude.ts";
import { coverageReport } from "../test/coverage.ts";
import { parseFlags, requestFor } from "../test/flags.ts";
import { listing } from "../test/list.ts";
import { findFiles, runAndReport, runnerFor } from "../test/once.ts";

export async function main(argv: string[]): Promise<number> {
  const flags = parseFlags(argv);
  const request = requestFor(flags);
  const { settings } = request;
  if (flags.verbose)
    remark(`config: ${settings.file ? displayPath(settings.file) : "none, so the defaults"}`);
  if (flags.watch) return (await import("../test/watch.ts")).watchTests(flags, settings);

  const runner = runnerFor(flags, settings);
  try {
    const run = { ...(await findFiles(runner, flags, request)), settings };
    if (flags.list) {
      write("stdout", await listing(runner, run, flags.verbose));
      return 0;
    }
    if (flags.mergeCoverage) {
      const coverage = mergeCoverage(await runner.listBranches({ ...run, files: [] }), settings);
      write("stdout", coverageReport(coverage, painter("stdout")));
      return coverage.missedThreshold ? 1 : 0;
    }
    return (await runAndReport(runner, flags, run)).success ? 0 : 1;
  } finally {
    await runner.close();
  }
}
