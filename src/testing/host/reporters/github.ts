import { resolve } from "node:path";
import { unicodeEscape } from "../../../quote.ts";
import type { FileResult } from "../../model/results.ts";
import { flatFailures } from "./json.ts";
import { reportedPath } from "./paths.ts";

const encode = (text: string, special: RegExp): string =>
  text.replace(special, encodeURIComponent).replace(/[^\P{Cc}\t]/gu, unicodeEscape);

/** A workflow command for each failure, which GitHub Actions shows beside the line. */
export function githubReport(results: readonly FileResult[]): string {
  const commands = flatFailures(results).map(
    ({ file, line, column, test, typescript, message }) => {
      const properties = {
        // GitHub looks a file up from the root of the checkout, wherever the step runs.
        file: reportedPath(resolve(file), process.env.GITHUB_WORKSPACE),
        line,
        col: column,
        title: `${test ?? "dtsr test"} (TypeScript ${typescript})`,
      };
      const pairs = Object.entries(properties).map(
        ([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`,
      );
      return `::error ${pairs.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
    },
  );
  return commands.join("");
}
