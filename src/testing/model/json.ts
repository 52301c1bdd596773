import { type Diagnostic, DtsrError } from "../../errors.ts";
import { linesOf } from "../../project/source/lines.ts";
import { readSource } from "../../project/source/read.ts";

/** A config file that holds an object. */
export interface Json {
  file: string;
  text: string;
  value: Record<string, unknown>;
}

/** The part of JSON Schema that the config's schema uses. */
export interface Rule {
  type: string;
  enum?: readonly unknown[];
  minimum?: number;
  maximum?: number;
}

const WANTED: Record<string, string> = {
  array: "a list of strings",
  boolean: "true or false",
  number: "a number",
  string: "a string",
};

/** Comments and trailing commas are allowed, as in a tsconfig. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The lenient parser is loaded only when it is needed. It throws if the text is malformed.
    return (require("json5") as typeof import("json5")).parse(text);
  }
}

export function readJson(file: string): Json {
  const { text } = readSource(file);
  const fail = (message: string, offset: number): never => {
    throw new DtsrError("usage", [{ message, location: linesOf(text).locate(file, offset) }]);
  };
  let value: unknown;
  try {
    value = text.trim() === "" ? {} : parseJson(text);
  } catch (error) {
    const {
      message,
      lineNumber = 1,
      columnNumber = 1,
    } = error as Error & { lineNumber?: number; columnNumber?: number };
    const before = text.split("\n", lineNumber - 1).reduce((sum, line) => sum + line.length + 1, 0);
    fail(
      `the config is not valid JSON: ${message.replace(/^JSON5: | at \d+:\d+$/g, "")}`,
      Math.max(0, before + columnNumber - 1),
    );
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    fail("the config must be an object", 0);
  return { file, text, value: value as Json["value"] };
}

/** Something that is wrong with a key, at its place. */
export function atKey({ file, text }: Json, key: string, message: string): Diagnostic {
  const quoted = text.indexOf(`"${key}"`);
  const start = Math.max(0, quoted < 0 ? text.indexOf(key) : quoted + 1);
  return { message, location: linesOf(text).locate(file, start, start + key.length) };
}

/** Throws for every key that has no rule, and every value that breaks its rule. */
export function validate(json: Json, rules: Readonly<Record<string, Rule>>): void {
  const problems = Object.entries(json.value).flatMap(([key, value]) => {
    const problem = Object.hasOwn(rules, key)
      ? violationOf(value, rules[key] as Rule)
      : unknownKey(key, Object.keys(rules));
    return problem ? [atKey(json, key, `${JSON.stringify(key)} ${problem}`)] : [];
  });
  if (problems.length > 0) throw new DtsrError("usage", problems);
}

/** How a value breaks a rule, in words that follow its name; undefined if it does not. */
export function violationOf(value: unknown, rule: Rule): string | undefined {
  const fits =
    rule.type === "array"
      ? Array.isArray(value) && value.every((each) => typeof each === "string" && each)
      : typeof value === rule.type;
  if (!fits) return `must be ${WANTED[rule.type]}`;
  if (value === "") return "must not be empty";
  if (rule.enum && !rule.enum.includes(value)) return `must be one of ${rule.enum.join(", ")}`;
  if (typeof value !== "number") return undefined;
  const { minimum = -Infinity, maximum = Infinity } = rule;
  if (!(value >= minimum)) return `must be at least ${minimum}`;
  return value > maximum ? `must be at most ${maximum}` : undefined;
}

export function unknownKey(key: string, known: string[]): string {
  const { closest, distance } =
    require("fastest-levenshtein") as typeof import("fastest-levenshtein");
  const nearest = closest(key, known);
  const isNear =
    distance(key.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 2);
  if (isNear) return `is no option. Did you mean "${nearest}"?`;
  return `is no option. There are ${known.filter((each) => each !== "$schema").join(", ")}.`;
}
