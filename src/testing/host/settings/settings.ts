import { basename, dirname } from "node:path";
import { absolute, stat } from "../../../paths.ts";
import { projectFile } from "../../../project/config-file.ts";
import schema from "../../../static/config.schema.json";
import { manifestOf } from "../../dialects/dialect.ts";
import { readJson, validate } from "../../model/json.ts";
import { fromTstyche } from "./tstyche.ts";

/** What dtsr.config.json can say. src/static/config.schema.json describes each key, and has the defaults. */
export interface Options {
  testFileMatch: readonly string[];
  fixtureFileMatch: readonly string[];
  target?: string;
  /** `findup`, `baseline`, a config's path, or a config as JSON. */
  tsconfig: string;
  reporter: "default" | "json" | "junit" | "github";
  failFast: boolean;
  timeout: number;
  checkDeclarationFiles: boolean;
  checkSuppressedErrors: boolean;
  rejectAnyType: boolean;
  rejectNeverType: boolean;
  costThreshold: number;
  aliases: readonly string[];
}

export interface Settings extends Options {
  /** The folder that globs start from. */
  root: string;
  /** The config file, where there is one. */
  file?: string;
  /** A chosen tsconfig governs only the files that it includes, as in TSTyche. */
  onlyIncluded?: boolean;
}

export const CONFIG_FILES = ["dtsr.config.json", "tstyche.json", "tstyche.config.json"];

const DEFAULTS = Object.fromEntries(
  Object.entries(schema.properties).flatMap(([key, rule]) =>
    "default" in rule ? [[key, rule.default]] : [],
  ),
) as unknown as Options;

/** The settings for a folder: from `given`, or else from the first config file that the folder has. */
export function loadSettings(folder: string, given?: string): Settings {
  const file = given
    ? absolute(folder, given)
    : CONFIG_FILES.map((name) => absolute(folder, name)).find(stat);
  const own = file ? readOptions(file) : {};
  const root = own.root ?? (file ? dirname(file) : absolute(folder));
  const manifest = manifestOf(root);
  const directory = manifest?.folder === root ? manifest.tsd?.directory : undefined;
  const tsdFiles =
    typeof directory === "string" ? [`${directory.replace(/\/+$/, "")}/**/*.{ts,tsx}`] : [];
  const settings = {
    ...DEFAULTS,
    testFileMatch: [...DEFAULTS.testFileMatch, ...tsdFiles],
    ...own,
    root,
    file,
  };
  const isPath = !/^(findup$|baseline$|\{)/.test(settings.tsconfig);
  return isPath
    ? { ...settings, tsconfig: projectFile(settings.tsconfig, dirname(file as string)) }
    : settings;
}

function readOptions(file: string): Partial<Settings> {
  const json = readJson(file);
  if (basename(file).startsWith("tstyche")) return fromTstyche(json);
  validate(json, schema.properties);
  return json.value;
}
