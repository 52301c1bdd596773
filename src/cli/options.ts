import { Command, InvalidArgumentError, Option } from "commander";
import { escapeControls, write } from "../output/terminal.ts";
import { EXTERNAL_CODE } from "../project/components/plugins.ts";

/**
 * The headings of `--help`, each with its flags. A flag that is not here comes under "Options:".
 */
const HELP_GROUPS = {
  "What to evaluate:": "eval typeof stdin",
  "What to show:": "errors why only full max-steps html",
  "How to print it:": "raw json each expand-own expand depth pretty",
  "What to check:": "docs coverage merge-coverage skip shard list update",
  "Reports and CI:": "reporter fail-fast forbid-only",
  "Errors and limits:": "force check timeout unlimited",
  "Project and compiler:":
    "project no-project config whole-program typescript target run-external-code",
  "Running often:": "watch resident stop",
  "For tsd's scripts:": "files typings show-diff",
};

/** A command whose help lists its flags by task. */
class GroupedCommand extends Command {
  override addOption(option: Option): this {
    const groups = Object.entries(HELP_GROUPS);
    const [heading] = groups.find(([, names]) => names.split(" ").includes(option.name())) ?? [];
    super.addOption(heading && !option.helpGroupHeading ? option.helpGroup(heading) : option);

    // The groups are shown in the order of their first options.
    const rank = ({ helpGroupHeading }: Option): number =>
      helpGroupHeading ? Object.keys(HELP_GROUPS).indexOf(helpGroupHeading) : groups.length;
    (this.options as Option[]).sort((a, b) => rank(a) - rank(b));
    return this;
  }
}

/** A command that throws on wrong usage, which `main` turns into exit code 2. */
export function createCommand(name: string): Command {
  // Engines inherit the flag through the environment.
  const allowExternalCode = (): unknown => Object.assign(process.env, { [EXTERNAL_CODE]: "1" });
  return new GroupedCommand(name)
    .on("option:run-external-code", allowExternalCode)
    .exitOverride()
    .helpOption("-h, --help", "show this help")
    .configureOutput({
      writeOut: (text) => write("stdout", text),
      writeErr: (text) => write("stderr", escapeControls(text)),
    });
}

export function projectOption(): Option {
  return new Option("-p, --project <path>", "a tsconfig file, or its folder");
}

export function noProjectOption(): Option {
  return new Option(
    "--no-project",
    "use no tsconfig, and the bundled compiler unless -t names one",
  );
}

export function wholeProgramOption(): Option {
  return new Option("--whole-program", "load all that tsc -p loads, and use no index");
}

export function typescriptOption(): Option {
  return new Option(
    "-t, --typescript <spec>",
    "the compiler: a version, range, tag, package, path or list",
  );
}

export function unlimitedOption(): Option {
  return new Option("--unlimited", "lift the compiler's limits on recursion and size");
}

export function residentOption(): Option {
  return new Option("--resident", "use an engine that stays alive, so that the next run is fast");
}

export function externalCodeOption(): Option {
  return new Option("--run-external-code", "run the plugins that the config names for components");
}

export function verboseOption(): Option {
  return new Option("--verbose", "say which compiler and config are used, and why");
}

/** Parses a flag's value as a whole number from `least` up. */
export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`It takes a whole number from ${least} up.`);
  };
}
