import { DtsrError } from "../../errors.ts";
import { absolute, displayPath, realPathOf, stat } from "../../paths.ts";
import schema from "../../static/config.schema.json";
import { loadSettings } from "../../testing/host/settings.ts";
import { type Rule, unknownKey, violationOf } from "../../testing/model/json.ts";
import type { Settings } from "../../testing/model/settings.ts";
import { resolveTsconfig } from "../../testing/model/tsconfig-option.ts";
import { isOn } from "../model/store.ts";
import type { SetupOptions } from "./options.ts";

export type Resolved = SetupOptions & { root: string };

const { properties } = schema;
const RULES: Record<keyof SetupOptions, Rule> = {
  root: { type: "string" },
  config: { type: "string" },
  update: { type: "boolean" },
  skipTypes: { type: "boolean" },
  target: properties.target,
  tsconfig: properties.tsconfig,
  aliases: properties.aliases,
  costThreshold: properties.costThreshold,
  timeout: properties.timeout,
  checkDeclarationFiles: properties.checkDeclarationFiles,
  checkSuppressedErrors: properties.checkSuppressedErrors,
  rejectAnyType: properties.rejectAnyType,
  rejectNeverType: properties.rejectNeverType,
};

/** The options with the variables over them. Throws for an unknown one, or a wrong value. */
export function resolveOptions(given: SetupOptions): Resolved {
  if (typeof given !== "object" || given === null)
    throw new DtsrError("usage", "setup takes an object of options");
  const options: Record<string, unknown> = {};
  function take(key: string, value: unknown, name: string): void {
    const rule = Object.hasOwn(RULES, key) && RULES[key as keyof SetupOptions];
    const problem = rule ? violationOf(value, rule) : unknownKey(key, Object.keys(RULES));
    if (problem) throw new DtsrError("usage", `${name} ${problem}`);
    options[key] = value;
  }
  for (const [key, value] of Object.entries(given))
    if (value !== undefined) take(key, value, `"${key}" in setup()`);
  for (const [key, { type }] of Object.entries(RULES)) {
    const name = `DTSR_${key.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
    const text = process.env[name]?.trim();
    if (text) take(key, fromText(text, type), name);
  }
  const folder = absolute((options as SetupOptions).root ?? ".");
  if (!stat(folder)?.isDirectory())
    throw new DtsrError("usage", `the root ${displayPath(folder)} is not a folder`);
  return { ...options, root: realPathOf(folder) };
}

function fromText(text: string, type: string): unknown {
  if (type === "array") return text.split(/\s*,\s*/);
  if (type === "boolean") return /^(0|1|true|false)$/i.test(text) ? isOn(text) : text;
  return type === "number" ? Number(text) : text;
}

/** The config file's settings, with the options over them. */
export function settingsFor({
  root,
  config,
  update: _,
  skipTypes: __,
  tsconfig,
  ...rest
}: Resolved): Settings {
  const chosen = tsconfig === undefined ? undefined : resolveTsconfig(tsconfig, root);
  return loadSettings(root, config, { ...rest, tsconfig: chosen, failFast: false });
}
