import type { Diagnostic } from "../../errors.ts";
import { renderDiagnostic } from "../../output/render.ts";
import { unpainted } from "../../output/terminal.ts";
import { linesOf } from "../../project/source/lines.ts";
import type { FileResult } from "../../testing/model/results.ts";
import type { Verdicts } from "../model/store.ts";

/** Failures as `dtsr test` words them, for an error's message. */
function messageOf(failures: readonly Diagnostic[]): string {
  return failures
    .map((failure) => renderDiagnostic(failure, unpainted))
    .join("\n\n")
    .replace(/^error: /, "");
}

/** One file's results from all the compilers, in the form that tests look up. */
export function verdictsOf(results: readonly FileResult[], text: string): Verdicts {
  const verdicts: Verdicts = {
    assertions: {},
    calls: [],
    skipped: results.length > 0 && results.every(({ status }) => status === "skipped"),
  };

  const { offsetOf } = linesOf(text);
  for (const { typescript, assertions, calls, failures } of results) {
    const add = (to: { failure?: string }, found: readonly Diagnostic[]): void => {
      if (found.length === 0) return;
      const message =
        (results.length > 1 ? `on TypeScript ${typescript}: ` : "") + messageOf(found);
      to.failure = to.failure ? `${to.failure}\n\n${message}` : message;
    };

    // Only a file that was checked to its end has a list of calls.
    if (!calls) add(verdicts, failures);

    for (const { matcher, matcherAt, start, failures } of assertions) {
      const key = `${matcherAt.line}:${matcherAt.column}`;
      verdicts.assertions[key] ??= {
        matcher,
        offset: offsetOf(matcherAt),
        lines: [start.line, matcherAt.line],
      };
      add(verdicts.assertions[key], failures);
    }

    for (const { from, to, site } of calls ?? []) {
      const same = verdicts.calls.find(
        (call) => call.to.line === to.line && call.to.column === to.column,
      );
      if (same) same.sites.push(site);
      else verdicts.calls.push({ from, to, sites: [site] });
    }
  }
  return verdicts;
}

/** The notes and warnings that the setup must print, because no assertion throws them. */
export function remarksOn(results: readonly FileResult[]): string[] {
  const told = results.flatMap(({ role, notes, failures }) => [
    ...notes.map((note) => `note: ${messageOf([note])}`),
    ...(role === "support" ? failures.map((failure) => `warning: ${messageOf([failure])}`) : []),
  ]);
  return [...new Set(told)];
}
