import { parseJson } from "../model/json.ts";
import type { Finding } from "./matchers/matcher.ts";

/** What `// @dtsr ...` and `// @tstyche ...` comments say about the code below them. */
export interface Directives {
  /** An `if` rules this compiler out. */
  excluded: boolean;
  /** The comment that marks it as known to fail. */
  fixme?: Finding["at"];
  problems: Finding[];
}

/** Reads the comments that follow an offset, up to the next code. */
export function readDirectives(text: string, from: number, version: string): Directives {
  const directives: Directives = { excluded: false, problems: [] };

  const trivia = /\s*(\/\/.*|^#!.*|\/\*[\s\S]*?\*\/)/y;
  trivia.lastIndex = from;
  for (let found = trivia.exec(text); found; found = trivia.exec(text)) {
    const comment = found[1] as string;
    const [, name, argument = ""] =
      /^\/\/ *@(?:tstyche|dtsr)(?: +|-|$)(\S*) *(.*)/i.exec(comment.split("--")[0] ?? "") ?? [];
    if (name === undefined) continue;

    const at = { start: trivia.lastIndex - comment.length, end: trivia.lastIndex };
    const target = name === "if" ? targetOf(argument) : undefined;
    const included = target === undefined ? undefined : includes(target, version);
    if (name === "fixme") directives.fixme = at;
    else if (included !== undefined) directives.excluded ||= !included;
    else directives.problems.push({ message: refusal(name), at });
  }
  return directives;
}

function refusal(name: string): string {
  if (name === "template")
    return "template files are not supported: they are made by running code, and dtsr runs none";
  if (name === "if")
    return 'the if directive takes the compilers to run on: if { target: ">=5.4" }';
  return `${JSON.stringify(name)} is no directive; there are if and fixme`;
}

function targetOf(argument: string): string | undefined {
  try {
    const { target, ...rest } = parseJson(argument) as { target?: string | string[] };
    return target && Object.keys(rest).length === 0 ? [target].flat().join(" || ") : undefined;
  } catch {
    return undefined;
  }
}

/** A prerelease counts as the version that it leads to. Undefined if the target is no range. */
function includes(target: string, version: string): boolean | undefined {
  const { satisfies, validRange } = require("semver") as typeof import("semver");
  return validRange(target) === null ? undefined : satisfies(version.replace(/-.*/, ""), target);
}
