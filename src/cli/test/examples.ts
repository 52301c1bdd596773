// What a run of `--docs` says beside its report.
import { escapeLine } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { type FileResult, failuresOf } from "../../testing/model/results.ts";

const MISSING_NAME_OR_MODULE = [2304, 2307, 2552];

const HINT = `note: each example compiles alone, so it needs its own imports. Mark a fragment as \`\`\`ts ignore.
  If your package is not found by its name, map it to its source with paths in the tsconfig.`;

export function remarksOnExamples(results: readonly FileResult[], verbose = false): string[] {
  const lacksName = results
    .flatMap(failuresOf)
    .some(({ diagnostic }) => MISSING_NAME_OR_MODULE.includes(diagnostic.code ?? 0));
  return [...(verbose ? new Set(results.flatMap(skippedIn)) : []), ...(lacksName ? [HINT] : [])];
}

function skippedIn({ file, tests, assertions }: FileResult): string[] {
  const name = escapeLine(displayPath(file));
  return [
    ...tests.flatMap(({ status, line }) =>
      status === "skipped" ? `skipped: ${name}:${line}` : [],
    ),
    ...assertions.flatMap(({ status, start }) =>
      status === "skipped" ? `not judged: ${name}:${start.line}:${start.column}` : [],
    ),
  ];
}
