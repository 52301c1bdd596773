import { DtsrError } from "../../errors.ts";
import { projectFile } from "../../project/config-file.ts";
import { atKey, type Json, parseJson } from "./json.ts";
import { isChosenConfig, isInlineConfig } from "./settings.ts";

/**
 * The `tsconfig` option with its path made absolute, or with its inline config as strict JSON.
 * Throws if the file is missing or the JSON is malformed. `from` is the config that holds it.
 */
export function resolveTsconfig(tsconfig: string, folder: string, from?: Json): string {
  if (!isChosenConfig(tsconfig)) return tsconfig;
  if (!isInlineConfig(tsconfig)) return projectFile(tsconfig, folder);

  try {
    return JSON.stringify(parseJson(tsconfig));
  } catch (error) {
    const cause = (error as Error).message.replace(/^JSON5: /, "");
    const message = `the inline tsconfig is not valid JSON: ${cause}`;
    throw new DtsrError("usage", [from ? atKey(from, "tsconfig", message) : { message }]);
  }
}
