import { dirname } from "node:path";
import { toFailure } from "../../errors.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { report } from "../../output/render.ts";
import { escapeControls, write } from "../../output/terminal.ts";
import { configFor, grouped, measure, projectName, projectsIn, table } from "../measure.ts";
import { createCommand, typescriptOption, verboseOption } from "../options.ts";

interface Row {
  project: string;
  /** Only where there are several compilers. */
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
    .addOption(typescriptOption())
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  const { json, typescript, verbose } = command.opts<{
    json?: boolean;
    typescript?: string;
    verbose?: boolean;
  }>();
  const rows: Row[] = [];
  const seen = new Set<string>();
  let exit = 0;
  /** One broken project says nothing about the others. */
  const carryOn = (error: unknown): undefined => {
    exit = Math.max(exit, report(toFailure(error)));
  };

  for (const file of (command.args.length > 0 ? command.args : [undefined]).map(configFor)) {
    const compilers = await chooseCompilers(typescript, dirname(file), verbose);
    for (const compiler of compilers) {
      for (const project of (await projectsIn(compiler, file).catch(carryOn)) ?? []) {
        const key = `${compiler.version} ${project}`;
        if (seen.has(key)) continue;
        seen.add(key);
        const output = await measure(compiler, project, false).catch(carryOn);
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
  if (rows.length > 0)
    write("stdout", json ? `${JSON.stringify(rows, undefined, 2)}\n` : forPeople(rows));
  return exit;
}

function forPeople(rows: readonly Row[]): string {
  const cells = rows.map(({ project, typescript, checkMs, instantiations, types }) => [
    escapeControls(project) + (typescript ? ` on ${typescript}` : ""),
    `${grouped(checkMs)} ms`,
    grouped(instantiations),
    grouped(types),
  ]);
  return table(
    [["project", "check time", "instantiations", "types"], ...cells],
    (column) => column > 0,
  );
}
