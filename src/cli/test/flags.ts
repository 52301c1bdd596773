import { InvalidArgumentError, Option } from "commander";
import { DtsrError } from "../../errors.ts";
import { remark } from "../../output/terminal.ts";
import { absolute, realPathOf } from "../../paths.ts";
import { projectFile } from "../../project/config-file.ts";
import schema from "../../static/config.schema.json";
import type { Shard } from "../../testing/host/pick.ts";
import { loadSettings } from "../../testing/host/settings.ts";
import type { FindRequest } from "../../testing/model/plan.ts";
import { parseReport, type Reporter } from "../../testing/model/settings.ts";
import {
  createCommand,
  externalCodeOption,
  projectOption,
  residentOption,
  typescriptOption,
  unlimitedOption,
  verboseOption,
  wholeNumber,
  wholeProgramOption,
} from "../options.ts";

export interface Flags {
  searches: string[];
  only?: string;
  skip?: string;
  list?: boolean;
  watch?: boolean;
  update?: boolean;
  failFast?: boolean;
  shard?: Shard;
  docs?: boolean;
  coverage?: boolean;
  mergeCoverage?: boolean;
  forbidOnly?: boolean;
  reporter?: { reporter: Reporter; file?: string }[];
  config?: string;
  project?: string;
  wholeProgram?: boolean;
  typescript?: string;
  target?: string;
  timeout?: number;
  unlimited?: boolean;
  resident?: boolean;
  verbose?: boolean;
  files?: string[];
  typings?: string;
}

const REPORTERS = schema.properties.reporter.enum.join(", ");

export function parseFlags(argv: string[]): Flags {
  const command = createCommand("dtsr test")
    .description("Check type tests with the compiler. Test files are never executed.")
    .argument("[search...]", "files to check, or parts of their paths")
    .option("--docs", "check the examples in doc comments and Markdown, in place of test files")
    .option("--coverage", "show which branches of conditional types no test takes")
    .addOption(
      new Option(
        "--merge-coverage",
        "report the coverage that shards stored, and check nothing",
      ).conflicts(["watch", "list", "shard"]),
    )
    .addOption(
      new Option(
        "--only <text>",
        "run only the tests and groups whose name holds this, ignoring case",
      ).helpGroup("What to check:"),
    )
    .option("--skip <text>", "skip the tests and groups whose name holds this, ignoring case")
    .addOption(new Option("--list", "print the test files, and check nothing").conflicts("watch"))
    .option("-w, --watch", "check again what a change affects")
    .option("-u, --update", "rewrite the snapshots and budgets that are outdated")
    .option("--fail-fast", "stop after the first file that fails")
    .option("--forbid-only", "fail a file that has a .only")
    .option("--shard <i/n>", "check the i-th of n parts of the files", parseShard)
    .option(
      "--reporter <name[=file]>",
      `the form of the report: ${REPORTERS}; repeat it to write further ones to files`,
      addReporter,
    )
    .option("--config <file>", "the config, in place of dtsr.config.json")
    .addOption(projectOption())
    .addOption(wholeProgramOption())
    .addOption(typescriptOption())
    .addOption(externalCodeOption())
    .addOption(
      new Option("--target <spec>", "another name for --typescript").conflicts("typescript"),
    )
    .option("--timeout <seconds>", "give up on a file after this long", wholeNumber(0))
    .option("-f, --files <glob>", "as in tsd: the files to check; may be repeated", append)
    .option("--typings <file>", "as in tsd: the declaration file whose test to check")
    .option("--show-diff", "as in tsd; dtsr always shows the difference")
    .addOption(unlimitedOption())
    .addOption(residentOption())
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  const flags: Flags = { ...command.opts(), searches: command.args };

  const shown = reportersForStdout(flags);
  if (shown.length > 1) {
    const way = `To write another to a file, pass --reporter ${shown[0]}=<file>.`;
    remark(`note: only the last reporter, ${shown.at(-1)}, writes to stdout. ${way}`);
  }
  return flags;
}

function addReporter(value: string, earlier: Flags["reporter"] = []): Flags["reporter"] {
  const report = parseReport(value);
  const path = report?.file && absolute(report.file);
  if (earlier.some(({ file }) => file && absolute(file) === path))
    throw new InvalidArgumentError("An earlier reporter writes to that file.");
  if (report) return [...earlier, report];
  throw new InvalidArgumentError(`Allowed choices are ${REPORTERS}, each with =<file> or without.`);
}

function reportersForStdout({ reporter: given = [] }: Flags): Reporter[] {
  const names = given.flatMap(({ reporter, file }) => (file ? [] : reporter));
  return names.filter((name, at) => names.lastIndexOf(name) === at);
}

const append = (value: string, values: string[] = []): string[] => [...values, value];

function parseShard(value: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It takes a part and the number of parts, from 1/n to n/n.");
}

/** What the flags ask to find, with the config file's settings under them. */
export function requestFor(flags: Flags): FindRequest {
  const { project, failFast, forbidOnly, timeout, searches, files, typings, docs, coverage } =
    flags;
  const reports = flags.reporter?.flatMap(({ reporter, file }) =>
    file ? `${reporter}=${absolute(file)}` : [],
  );
  const settings = loadSettings(process.cwd(), flags.config, {
    tsconfig: project === undefined ? undefined : realPathOf(projectFile(project)),
    target: flags.typescript ?? flags.target,
    reporter: reportersForStdout(flags).at(-1),
    reports: reports?.length ? reports : undefined,
    failFast,
    forbidOnly,
    unlimited: flags.unlimited,
    timeout,
  });
  if (coverage && settings.unlimited) {
    const hint = "Count coverage on the tests that keep within the compiler's limits.";
    throw new DtsrError("usage", "--coverage cannot be used with --unlimited", hint);
  }
  // Any other run may be what decides whether a change is merged, so it takes no short cut.
  const mayUseIndex = !flags.wholeProgram && (flags.watch === true || searches.length > 0);
  return {
    settings: { ...settings, mayUseIndex, docs, coverage },
    searches,
    tsd: { files, typings },
  };
}
