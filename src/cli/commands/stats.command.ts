import { dirname } from "node:path";
import { toFailure } from "../../errors.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { report } from "../../output/render.ts";
import { escapeControls, write } from "../../output/terminal.ts";
import {
  configFor,
  formatCount,
  formatTable,
  measure,
  projectName,
  projectsIn,
} from "../measure.ts";
import { createCommand, externalCodeOption, typescriptOption, verboseOption } from "../options.ts";

interface Flags {
  json?: boolean;
  typescript?: string;
  verbose?: boolean;
}

interface Row {
  project: string;
  /** Set only where there are several compilers. */
  typescript: string | undefined;
  checkMs: number;
  instantiations: number;
  types: number;
}

export async function main(argv: string[]): Promise<number> {
  const command = createCommand("dtsr stats")
    .description("Check projects, and report the time, instantiations and types that each takes.")
    .argument(
      "[dirs...]",
      "folders that hold a tsconfig.json, or config files; by default, the nearest",
    )
    .option("--json", "print the figures as JSON")
    .option("--whole-program", "changes nothing, since a project is always loaded whole")
    .addOption(typescriptOption())
    .addOption(externalCodeOption())
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  const files = command.args.length > 0 ? command.args.map(configFor) : [configFor(undefined)];

  const { rows, exit } = await measureAll(files, flags);
  if (rows.length > 0) {
    write("stdout", flags.json ? `${JSON.stringify(rows, undefined, 2)}\n` : statsAsText(rows));
  }
  return exit;
}

/** A project that cannot be checked is reported and sets the exit code. The others still run. */
async function measureAll(
  files: readonly string[],
  flags: Flags,
): Promise<{ rows: Row[]; exit: number }> {
  const rows: Row[] = [];
  const measured = new Set<string>();
  let exit = 0;
  const reportFailure = (error: unknown): undefined => {
    exit = Math.max(exit, report(toFailure(error)));
  };

  for (const file of files) {
    const compilers = await chooseCompilers(flags.typescript, dirname(file), flags.verbose);
    for (const compiler of compilers) {
      const projects = (await projectsIn(compiler, file).catch(reportFailure)) ?? [];
      for (const project of projects) {
        const key = `${compiler.version} ${project}`;
        if (measured.has(key)) continue;
        measured.add(key);

        const output = await measure(compiler, { project, trace: false }).catch(reportFailure);
        if (!output) continue;
        rows.push({
          project: projectName(project),
          typescript: compilers.length > 1 ? compiler.version : undefined,
          checkMs: Math.round(output.checkMs),
          instantiations: output.instantiations,
          types: output.types,
        });
      }
    }
  }
  return { rows, exit };
}

function statsAsText(rows: readonly Row[]): string {
  const heading = ["project", "check time", "instantiations", "types"];
  const cells = rows.map(({ project, typescript, checkMs, instantiations, types }) => [
    escapeControls(project) + (typescript ? ` on ${typescript}` : ""),
    `${formatCount(checkMs)} ms`,
    formatCount(instantiations),
    formatCount(types),
  ]);
  return formatTable([heading, ...cells], (column) => column > 0);
}
