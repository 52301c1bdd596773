import { dirname } from "node:path";
import { DtsrError } from "../../../errors.ts";
import { absolute } from "../../../paths.ts";
import schema from "../../../static/config.schema.json";
import { atKey, type Json, parseJson, validate } from "../../model/json.ts";
import type { Settings } from "./settings.ts";

const [flag, list] = [{ type: "boolean" }, { type: "array" }];

/** The keys that only TSTyche has, in any of its versions. */
const FOREIGN = {
  quiet: flag,
  verbose: flag,
  checkSourceFiles: flag,
  reporters: list,
  plugins: list,
  rootPath: { type: "string" },
};

/** These all come to dtsr's default report. */
const BUILT_IN_REPORTERS = ["list", "dot", "summary"];

/** The settings that a tstyche.json or a tstyche.config.json means. */
export function fromTstyche(json: Json): Partial<Settings> {
  const { target } = json.value;
  const value = Array.isArray(target) ? { ...json.value, target: target.join(" || ") } : json.value;
  validate({ ...json, value }, { ...schema.properties, ...FOREIGN });
  const {
    quiet: _,
    verbose: __,
    reporters = [],
    plugins = [],
    rootPath,
    checkSourceFiles,
    ...rest
  } = value;
  const refuse = (key: string, message: string): never => {
    throw new DtsrError(
      "usage",
      [atKey(json, key, message)],
      "Remove it, or give dtsr its own dtsr.config.json.",
    );
  };
  const custom = (reporters as string[]).find((name) => !BUILT_IN_REPORTERS.includes(name));
  if (custom)
    refuse(
      "reporters",
      `the custom reporter ${custom} is not supported; there are json, junit and github`,
    );
  if ((plugins as string[]).length > 0) refuse("plugins", "TSTyche plugins are not supported");

  const settings: Partial<Settings> = { ...rest, onlyIncluded: true };
  if (typeof rootPath === "string") settings.root = absolute(dirname(json.file), rootPath);
  if (checkSourceFiles === false) settings.checkDeclarationFiles = false;
  if (settings.target === "*" || settings.target === "current") settings.target = undefined;
  if (settings.tsconfig === "ignore") settings.tsconfig = "baseline";
  try {
    if (settings.tsconfig?.startsWith("{"))
      settings.tsconfig = JSON.stringify(parseJson(settings.tsconfig));
  } catch {
    refuse("tsconfig", "the inline tsconfig is not valid JSON");
  }
  return settings;
}
