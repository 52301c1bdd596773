import { dirname } from "node:path";
import { DtsrError } from "../../errors.ts";
import { absolute } from "../../paths.ts";
import schema from "../../static/config.schema.json";
import { atKey, type Json, readJson, validate } from "../model/json.ts";
import type { SuiteOptions } from "../model/settings.ts";
import { resolveTsconfig } from "../model/tsconfig-option.ts";

/** The keys that TSTyche has in any of its versions, and dtsr has not. */
const OWN_KEYS = {
  quiet: { type: "boolean" },
  verbose: { type: "boolean" },
  checkSourceFiles: { type: "boolean" },
  reporters: { type: "array" },
  plugins: { type: "array" },
  rootPath: { type: "string" },
};

/** dtsr's default report stands in for all of these. */
const BUILT_IN_REPORTERS = ["list", "dot", "summary"];

interface TstycheConfig extends SuiteOptions {
  rootPath?: string;
  quiet?: boolean;
  verbose?: boolean;
  reporters?: string[];
  plugins?: string[];
}

/** The options in a config file of TSTyche. Throws for one that dtsr cannot honour. */
export function readTstycheConfig(file: string): SuiteOptions & { rootPath?: string } {
  const json = readJson(file);
  // Up to version 4, the target is a list.
  const { target } = json.value;
  const value = Array.isArray(target) ? { ...json.value, target: target.join(" || ") } : json.value;
  validate({ ...json, value }, { ...schema.properties, ...OWN_KEYS });

  const {
    quiet: _,
    verbose: __,
    reporters = [],
    plugins = [],
    ...options
  } = value as TstycheConfig;
  const custom = reporters.find((name) => !BUILT_IN_REPORTERS.includes(name));
  if (custom) {
    const message = `the custom reporter ${custom} is not supported`;
    refuse(json, "reporters", `${message}; there are json, junit and github`);
  }
  if (plugins.length > 0) refuse(json, "plugins", "TSTyche plugins are not supported");

  const folder = dirname(file);
  if (options.rootPath) options.rootPath = absolute(folder, options.rootPath);
  if (options.target === "*") options.target = "current";
  if (options.tsconfig) {
    const tsconfig = options.tsconfig.replace(/^ignore$/, "baseline");
    options.tsconfig = resolveTsconfig(tsconfig, folder, json);
  }
  // `checkSourceFiles` covers declaration files too, and exists only in versions 3 and 4.
  if (options.checkSourceFiles !== undefined)
    options.checkDeclarationFiles ??= options.checkSourceFiles;
  return options;
}

function refuse(json: Json, key: string, message: string): never {
  const hint = "Remove it, or give dtsr its own dtsr.config.json.";
  throw new DtsrError("usage", [atKey(json, key, message)], hint);
}
