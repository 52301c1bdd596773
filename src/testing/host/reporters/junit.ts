import type { Diagnostic } from "../../../errors.ts";
import { escapeCommands, unicodeEscape } from "../../../quote.ts";
import { type FileResult, type Status, titleOf } from "../../model/results.ts";
import { reportedPath } from "./paths.ts";

interface Case {
  name: string;
  status: Status;
  failures: Diagnostic[];
  milliseconds: number;
}

const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** Escapes text for XML. Characters that XML 1.0 forbids are written as `\uXXXX`. */
function escapeXml(text: string, special = /[<>&\r]/g): string {
  const escaped = text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, unicodeEscape)
    .replace(special, reference);
  return escapeCommands(escaped, reference);
}

/** A start tag without its closing bracket, which the caller adds as `>` or `/>`. */
function startTag(tag: string, attributes: Record<string, string | number>): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value), /[<>&"\t\n\r]/g)}"`,
  );
  return `<${tag}${pairs.join("")}`;
}

const timeOf = (parts: readonly { milliseconds: number }[]): number =>
  parts.reduce((sum, { milliseconds }) => sum + milliseconds, 0);

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

/** A case for each test, and one for whatever is in the file outside its tests. */
function casesOf(result: FileResult): Case[] {
  const { file, tests, assertions, failures, status } = result;
  const failuresIn = (test: number | undefined): Diagnostic[] =>
    assertions.flatMap((assertion) => (assertion.test === test ? assertion.failures : []));
  const cases = tests.map((test, index) => ({
    name: titleOf(test),
    status: test.status,
    failures: [...test.failures, ...failuresIn(index)],
    milliseconds: test.milliseconds,
  }));

  const loose = assertions.filter(({ test }) => test === undefined);
  const rest = [...failures, ...failuresIn(undefined)];
  if (tests.length > 0 && rest.length + loose.length === 0) return cases;

  const skipped =
    status === "skipped" || (loose.length > 0 && loose.every((each) => each.status === "skipped"));
  const restStatus = rest.length > 0 ? "failed" : skipped ? "skipped" : "passed";
  const milliseconds = Math.max(0, result.milliseconds - timeOf(cases));
  return [...cases, { name: reportedPath(file), status: restStatus, failures: rest, milliseconds }];
}

function totals(cases: readonly Case[], milliseconds: number): Record<string, string | number> {
  const count = (wanted: Status): number => cases.filter(({ status }) => status === wanted).length;
  return {
    tests: cases.length,
    failures: count("failed"),
    errors: 0,
    skipped: count("skipped"),
    time: seconds(milliseconds),
  };
}

function caseXml(
  { name, status, failures, milliseconds }: Case,
  classname: string,
  file: string,
): string {
  const start = `    ${startTag("testcase", { name, classname, file, time: seconds(milliseconds) })}`;
  if (status === "passed") return `${start}/>`;
  const text = failures.map(
    ({ message, location: at }) =>
      (at ? `${reportedPath(at.file)}:${at.line}:${at.column}: ` : "") + message,
  );
  const message = failures[0]?.message.split("\n")[0] ?? "";
  const body =
    status === "skipped"
      ? "<skipped/>"
      : `${startTag("failure", { message })}>${escapeXml(text.join("\n\n"))}</failure>`;
  return `${start}>\n      ${body}\n    </testcase>`;
}

export function junitReport(results: readonly FileResult[]): string {
  const isMatrix = new Set(results.map(({ typescript }) => typescript)).size > 1;
  const suites = results.map((result) => {
    const file = reportedPath(result.file);
    const name = isMatrix ? `${file} (TypeScript ${result.typescript})` : file;
    const cases = casesOf(result);
    const lines = cases.map((each) => caseXml(each, name, file));
    return {
      cases,
      lines: [
        `  ${startTag("testsuite", { name, ...totals(cases, result.milliseconds) })}>`,
        ...lines,
        "  </testsuite>",
      ],
    };
  });

  const allCases = suites.flatMap(({ cases }) => cases);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `${startTag("testsuites", { name: "dtsr", ...totals(allCases, timeOf(results)) })}>`,
    ...suites.flatMap(({ lines }) => lines),
    "</testsuites>\n",
  ].join("\n");
}
