import { InvalidArgumentError, Option } from "commander";
import { projectFile } from "../../project/config-file.ts";
import schema from "../../static/config.schema.json";
import type { Shard } from "../../testing/host/find.ts";
import { loadSettings, type Settings } from "../../testing/host/settings/settings.ts";
import {
  createCommand,
  projectOption,
  typescriptOption,
  verboseOption,
  wholeNumber,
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
  reporter?: Settings["reporter"];
  config?: string;
  project?: string;
  typescript?: string;
  target?: string;
  timeout?: number;
  verbose?: boolean;
}

export function parseFlags(argv: string[]): Flags {
  const command = createCommand("dtsr test")
    .description("Check type tests with the compiler. Test files are never executed.")
    .argument("[search...]", "check only the files whose path holds one of these")
    .option("--only <text>", "run only the tests and groups whose name holds this, ignoring case")
    .option("--skip <text>", "skip the tests and groups whose name holds this, ignoring case")
    .addOption(new Option("--list", "print the test files, and check nothing").conflicts("watch"))
    .option("-w, --watch", "check again what a change affects")
    .option("-u, --update", "rewrite the snapshots and budgets that are outdated")
    .option("--fail-fast", "stop after the first file that fails")
    .option("--shard <i/n>", "check the i-th of n parts of the files", parseShard)
    .addOption(
      new Option("--reporter <name>", "the form of the report").choices(
        schema.properties.reporter.enum,
      ),
    )
    .option("--config <file>", "the config, in place of dtsr.config.json")
    .addOption(projectOption())
    .addOption(typescriptOption())
    .addOption(
      new Option("--target <spec>", "another name for --typescript").conflicts("typescript"),
    )
    .option("--timeout <seconds>", "give up on a file after this long", wholeNumber(0))
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  return { ...command.opts(), searches: command.args };
}

function parseShard(value: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It takes a part and the number of parts, from 1/n to n/n.");
}

/** The config file's settings, with the flags over them. */
export function settingsFor(flags: Flags): Settings {
  const settings = loadSettings(process.cwd(), flags.config);
  return {
    ...settings,
    ...(flags.project === undefined
      ? {}
      : { tsconfig: projectFile(flags.project), onlyIncluded: false }),
    target: flags.typescript ?? flags.target ?? settings.target,
    reporter: flags.reporter ?? settings.reporter,
    failFast: flags.failFast ?? settings.failFast,
    timeout: flags.timeout ?? settings.timeout,
  };
}
