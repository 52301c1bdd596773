import { chooseCompilers } from "../../output/compilers.ts";
import { escapeControls, remark, write } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { createRunner } from "../../testing/host/run.ts";
import { succeeded } from "../../testing/model/results.ts";
import { parseFlags, settingsFor } from "../test/flags.ts";
import { pickFiles, runAndReport } from "../test/once.ts";

export async function main(argv: string[]): Promise<number> {
  const flags = parseFlags(argv);
  const settings = settingsFor(flags);
  if (flags.verbose)
    remark(`config: ${settings.file ? displayPath(settings.file) : "none, so the defaults"}`);
  if (flags.watch) return (await import("../test/watch.ts")).watchTests(flags, settings);

  const { all, files } = pickFiles(flags, settings);
  if (flags.list) {
    write("stdout", files.map((file) => `${escapeControls(displayPath(file))}\n`).join(""));
    return 0;
  }
  const compilers = await chooseCompilers(settings.target, settings.root, flags.verbose);
  const runner = createRunner(compilers);
  try {
    return succeeded(await runAndReport(runner, compilers, flags, { files, all, settings }))
      ? 0
      : 1;
  } finally {
    await runner.close();
  }
}
