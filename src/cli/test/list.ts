import { escapeLine } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { escapeCommands } from "../../quote.ts";
import type { Runner, RunRequest } from "../../testing/host/run.ts";
import type { Group, Suite } from "../../testing/model/plan.ts";
import { isInlineConfig } from "../../testing/model/settings.ts";

/** The text of `--list`. With `verbose`, each file has its dialect, its config and the reason. */
export async function listing(
  runner: Runner,
  request: RunRequest,
  verbose = false,
): Promise<string> {
  const groups = verbose ? await runner.group(request) : [];
  const keyOf = (file: string, suite: Suite): string => JSON.stringify([file, suite]);
  const groupOf = new Map(
    groups.flatMap((group) => group.files.map((file) => [keyOf(file, group.suite), group])),
  );

  // Several suites may check one file.
  const lines = request.files.flatMap(({ file, suite, reason }, index) => {
    const group = groupOf.get(keyOf(file, suite));
    if (!group) return request.files[index - 1]?.file === file ? [] : displayPath(file);

    const version = suite.version === undefined ? "" : ` ${suite.version}`;
    const runnerConfig = suite.configFile ? `, with ${displayPath(suite.configFile)}` : "";
    return [
      displayPath(file),
      `  found:    ${reason}`,
      `  dialect:  ${suite.dialect}${version}${runnerConfig}`,
      `  tsconfig: ${describeConfig(group)}`,
    ];
  });
  return lines.map((line) => `${escapeCommands(escapeLine(line))}\n`).join("");
}

function describeConfig({ config, settings }: Group): string {
  if (config.file) return displayPath(config.file);
  return isInlineConfig(settings.tsconfig) ? "inline" : "none, so the dialect's default options";
}
