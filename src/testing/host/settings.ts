import { basename, dirname } from "node:path";
import { DtsrError } from "../../errors.ts";
import { absolute, realPathOf, stat } from "../../paths.ts";
import schema from "../../static/config.schema.json";
import { atKey, readJson, validate } from "../model/json.ts";
import {
  CONFIG_FILE,
  DEFAULT_OPTIONS,
  type Options,
  parseReport,
  type Settings,
} from "../model/settings.ts";
import { resolveTsconfig } from "../model/tsconfig-option.ts";

/** The names of the config files that belong to another runner. */
const RUNNER_CONFIG = /^tstyche|\.[cm]?[jt]s$/;

/**
 * The settings for a folder. They come from the config file `given`, or else from the folder's
 * dtsr.config.json. `overrides` win over the file.
 */
export function loadSettings(
  folder: string,
  given: string | undefined,
  overrides: Partial<Options>,
): Settings {
  const path = realPathOf(absolute(folder, given ?? CONFIG_FILE));
  const isForeign = RUNNER_CONFIG.test(basename(path));
  const file = !isForeign && (given || stat(path)) ? path : undefined;

  const defined = Object.entries(overrides).filter(([, value]) => value !== undefined);
  const explicit = { ...(file ? readOptions(file) : {}), ...Object.fromEntries(defined) };
  return {
    ...DEFAULT_OPTIONS,
    ...explicit,
    explicit,
    root: given ? dirname(path) : realPathOf(absolute(folder)),
    file,
    runnerConfig: isForeign ? path : undefined,
  };
}

function readOptions(file: string): Partial<Options> {
  const json = readJson(file);
  validate(json, schema.properties);

  const options: Partial<Options> = json.value;
  const malformed = options.reports?.find((each) => !parseReport(each)?.file);
  if (malformed !== undefined) {
    const message = `${JSON.stringify(malformed)} is no reporter with a file, as junit=report.xml is`;
    throw new DtsrError("usage", [atKey(json, "reports", message)]);
  }
  if (options.tsconfig === undefined) return options;
  return { ...options, tsconfig: resolveTsconfig(options.tsconfig, dirname(file), json) };
}
