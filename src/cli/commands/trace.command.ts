import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import type { Installation } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { surroundingsOf } from "../../evaluate/query/input.ts";
import type { HotSpots } from "../../measure/hot-spots.ts";
import type { ProfileSubject } from "../../measure/profile.job.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { write } from "../../output/terminal.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import { writeFile } from "../../write-file.ts";
import { readInput } from "../input.ts";
import { configFor, measure, projectName, projectsIn, subjectName } from "../measure.ts";
import {
  createCommand,
  externalCodeOption,
  projectOption,
  typescriptOption,
  verboseOption,
  wholeProgramOption,
} from "../options.ts";
import { traceAsJson, traceAsText } from "../trace-report.ts";

interface Flags {
  eval?: string;
  project?: string;
  stdin?: boolean;
  out: string;
  json?: boolean;
  typescript?: string;
  verbose?: boolean;
}

interface Target {
  compiler: Installation;
  request: ProfileSubject;
}

const EXAMPLES = `
Examples:
  dtsr trace                            the nearest project
  dtsr trace src/routes.ts              one file
  dtsr trace -e 'Paths<App>' src/a.ts   a type, and then the file`;

export async function main(argv: string[]): Promise<number> {
  const command = createCommand("dtsr trace")
    .description("Check a project or a source, write a trace, and list what is slow.")
    .argument("[project-or-source]", "a folder, a config file, a TypeScript file, an alias, or -")
    .argument("[args...]", "the arguments of the source's Main, each as a string literal")
    .option("-e, --eval <expression>", "also time a type expression, in the source's scope")
    .addOption(projectOption())
    .addOption(wholeProgramOption())
    .option("--stdin", "pass standard input as Main's last argument")
    .option("--out <dir>", "the folder for trace.json", ".dtsr")
    .option("--json", "print the results as JSON")
    .addOption(typescriptOption())
    .addOption(externalCodeOption())
    .addOption(verboseOption())
    .addHelpText("after", EXAMPLES)
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  const { compiler, request } = namesSource(command)
    ? await sourceTarget(command)
    : await projectTarget(command);

  // The folder is made first, so that a wrong --out does not cost a whole check.
  const trace = absolute(flags.out, "trace.json");
  reportWriteError(trace, () => mkdirSync(dirname(trace), { recursive: true }));

  const { checkMs, instantiations, events, hotSpots } = await measure(compiler, request);
  const lines = events.map((event) => JSON.stringify(event));
  reportWriteError(trace, () => writeFile(trace, `[\n${lines.join(",\n")}\n]\n`));

  const report = {
    ...(hotSpots as HotSpots),
    subject: subjectName(request),
    typescript: compiler.version,
    checkMs,
    instantiations,
    trace,
  };
  write("stdout", flags.json ? traceAsJson(report) : traceAsText(report));
  return 0;
}

function namesSource(command: Command): boolean {
  const [operand] = command.args;
  if (operand === undefined) return command.opts<Flags>().eval !== undefined;
  return !/\.jsonc?$/.test(operand) && !stat(operand)?.isDirectory();
}

async function sourceTarget(command: Command): Promise<Target> {
  const source = await readInput(command);
  const compiler = await chooseOneCompiler(command.opts<Flags>(), surroundingsOf(source).home);
  return { compiler, request: { source } };
}

async function projectTarget(command: Command): Promise<Target> {
  const flags = command.opts<Flags>();
  const [operand, ...args] = command.args;
  if (args.length > 0 || flags.eval !== undefined || flags.stdin) {
    const hint = "To evaluate something, name a source file, and give its project with --project.";
    throw new DtsrError("usage", "a project takes no arguments, --eval or --stdin", hint);
  }
  if (operand !== undefined && flags.project !== undefined) {
    throw new DtsrError("usage", `a trace is of one project, not ${operand} and ${flags.project}`);
  }

  const file = configFor(operand ?? flags.project);
  const compiler = await chooseOneCompiler(flags, dirname(file));
  const projects = await projectsIn(compiler, file);
  const project = projects[0] as string;
  if (project !== file && projects.length > 1) {
    const hint = `Name one of them: ${projects.map(projectName).join(", ")}`;
    throw new DtsrError("usage", `${displayPath(file)} only references other projects`, hint);
  }
  return { compiler, request: { project, trace: true } };
}

async function chooseOneCompiler(flags: Flags, folder: string): Promise<Installation> {
  const [compiler, ...others] = await chooseCompilers(flags.typescript, folder, flags.verbose);
  if (compiler && others.length === 0) return compiler;

  const hint = "To compare several, use: dtsr stats --typescript";
  throw new DtsrError("usage", "a trace is of one compiler", hint);
}

function reportWriteError(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const message = `cannot write ${displayPath(file)}: ${(error as Error).message}`;
    throw new DtsrError("usage", message, "Choose another folder with --out.");
  }
}
