import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { DtsrError } from "../../errors.ts";
import type { HotSpot, HotSpots } from "../../measure/hot-spots.ts";
import { RESOLUTION_MS } from "../../measure/spans.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { renderPlace } from "../../output/render.ts";
import { escapeControls, write } from "../../output/terminal.ts";
import { absolute, displayPath } from "../../paths.ts";
import {
  configFor,
  grouped,
  measure,
  projectName,
  projectsIn,
  spokenName,
  table,
} from "../measure.ts";
import { createCommand, typescriptOption, verboseOption } from "../options.ts";

/** How much of an expression is shown. */
const EXCERPT = 60;

const LIBRARIES = "(the compiler's libraries, which skipLibCheck leaves out)";

export async function main(argv: string[]): Promise<number> {
  const command = createCommand("dtsr trace")
    .description(
      "Check a project, write a trace of it, and list the files, expressions and types that are slow.",
    )
    .argument(
      "[dir]",
      "a folder that holds a tsconfig.json, or a config file; by default, the nearest",
    )
    .option("--out <dir>", "the folder for trace.json", ".dtsr")
    .addOption(typescriptOption())
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  const { out, typescript, verbose } = command.opts<{
    out: string;
    typescript?: string;
    verbose?: boolean;
  }>();
  const file = configFor(command.args[0]);
  const [compiler, ...more] = await chooseCompilers(typescript, dirname(file), verbose);
  if (!compiler || more.length > 0) {
    throw new DtsrError(
      "usage",
      "a trace is of one compiler",
      "To compare several, use: dtsr stats --typescript",
    );
  }
  const projects = await projectsIn(compiler, file);
  const project = projects[0] as string;
  if (project !== file && projects.length > 1) {
    const hint = `Name one of them: ${projects.map(projectName).join(", ")}`;
    throw new DtsrError("usage", `${displayPath(file)} only references other projects`, hint);
  }

  const target = absolute(out, "trace.json");
  writing(target, () => mkdirSync(dirname(target), { recursive: true }));
  const { checkMs, instantiations, events, hotSpots } = await measure(compiler, project, true);
  writing(target, () =>
    writeFileAtomic.sync(
      target,
      `[\n${events.map((each) => JSON.stringify(each)).join(",\n")}\n]\n`,
    ),
  );
  const figures = `${grouped(checkMs)} ms and ${grouped(instantiations)} instantiations`;
  const blocks = [
    `Checking ${escapeControls(spokenName(project))} on TypeScript ${compiler.version} took ${figures}.\n`,
    ...sections(hotSpots as HotSpots),
    `Open ${escapeControls(displayPath(target))} in https://ui.perfetto.dev to see the timeline.\n`,
  ];
  write("stdout", blocks.join("\n"));
  return 0;
}

function writing(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const hint = "Choose another folder with --out.";
    throw new DtsrError(
      "usage",
      `cannot write ${displayPath(file)}: ${(error as Error).message}`,
      hint,
    );
  }
}

function sections({ files, expressions, types }: HotSpots): string[] {
  const section = (heading: string, rows: string[][]): string[] =>
    rows.length > 0 ? [table([["time", heading], ...rows], (column) => column === 0)] : [];
  const time = (milliseconds: number): string => `${grouped(milliseconds)} ms`;
  const row = ({ milliseconds, location, text }: HotSpot): string[] => {
    const line = text.replace(/\s+/g, " ");
    const excerpt = line.length > EXCERPT ? `${line.slice(0, EXCERPT - 3)}...` : line;
    return [time(milliseconds), renderPlace(location), escapeControls(excerpt)];
  };
  return [
    ...section(
      "hottest files",
      files.map(({ milliseconds, file }) => [
        time(milliseconds),
        file ? escapeControls(displayPath(file)) : LIBRARIES,
      ]),
    ),
    ...section("hottest expressions", expressions.map(row)),
    ...section("hottest types", types.map(row)),
    ...(expressions.length + types.length === 0
      ? [`No expression or type took ${RESOLUTION_MS} ms or more.\n`]
      : []),
  ];
}
