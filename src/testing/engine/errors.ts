import type { Problem } from "../../compiler/seam.ts";
import type { Syntax } from "../../compiler/syntax.ts";
import { type Lines, lastAtMost } from "../model/lines.ts";
import { type Item, lineage } from "./collect.ts";
import type { Inserted } from "./insertions.ts";
import type { Prepared } from "./instrument.ts";
import { type Assertion, type Finding, fromProblem, isWithin } from "./matchers/matcher.ts";
import { suppress } from "./suppressions.ts";

/** A file's compile errors, each given to whom it concerns. */
export interface Attributed {
  /** Those that fail an item; with no item, the file. */
  failing(item: Item | undefined): Problem[];
  /** What is wrong with the `@ts-expect-error` comments in an item. */
  comments(item: Item | undefined): Finding[];
  /** What an assertion's matcher has to go by. */
  evidence(item: Item): Pick<Assertion, "errors" | "probes">;
}

export function attribute(
  syntax: Syntax,
  all: Problem[],
  items: readonly Item[],
  source: Prepared,
  lines: Lines,
  checkMessages: boolean,
): Attributed {
  const starts = items.map(({ node }) => node.getStart());
  const around = (at: Pick<Problem, "start">): Item[] =>
    lineage(items[lastAtMost(starts, at.start)]).filter(({ node }) => isWithin(at, node));
  const failing = new Map<Item | undefined, Problem[]>();
  const claimed = new Map<Item, Problem[]>();
  const probed = new Map<Inserted, Problem[]>();
  const comments = new Map<Item | undefined, Finding[]>();

  const written = all.filter(({ start }) => !source.insertedAt(start));
  const keyOf = ({ start, code, message }: Problem): string =>
    `${source.toOriginal(start)} ${code} ${message}`;
  const known = new Set(written.map(keyOf));
  for (const error of all) {
    const probe = source.insertedAt(error.start);
    // An error in copied code that the original has too says nothing about the ability.
    if (!probe || known.has(keyOf(error))) continue;
    const start = source.fromOriginal(source.toOriginal(error.start) - 1) + 1;
    add(probed, probe, { ...error, start, end: start + error.end - error.start });
  }

  const { errors, findings } = suppress(source, lines, written, checkMessages);
  for (const finding of findings) add(comments, around(finding.at)[0], finding);
  for (const error of errors) {
    const owners = around(error);
    const claimant = owners.find(
      (item) => item.kind === "assertion" && item.matcher.claims?.(error, item.written, syntax),
    );
    if (claimant) add(claimed, claimant, error);
    else add(failing, owners[0], error);
  }
  // A file that tsc checks too needs a comment above an error that is asserted, and that must not hide it.
  const lineAt = (offset: number): number => lines.positionAt(source.toOriginal(offset)).line;
  for (const error of written.filter((each) => !errors.includes(each))) {
    const [item] = around(error);
    if (item?.kind !== "assertion" || item.written.name.text !== "toRaiseError") continue;
    if (
      isWithin(error, item.written.subject) &&
      lineAt(error.start) === lineAt(item.node.getStart())
    )
      claimed.set(
        item,
        [...(claimed.get(item) ?? []), error].sort((a, b) => a.start - b.start),
      );
  }
  return {
    failing: (item) => failing.get(item) ?? [],
    comments: (item) => comments.get(item) ?? [],
    evidence: (item) => ({
      errors: claimed.get(item) ?? [],
      probes: source
        .insertedAfter(source.toOriginal(item.node.end - 1) + 1)
        .map((probe) => ({ end: probe.end, errors: probed.get(probe) ?? [] })),
    }),
  };
}

/** Everything that fails a test, a group or the file from outside its assertions. */
export function findingsIn({ failing, comments }: Attributed, item: Item | undefined): Finding[] {
  return [...failing(item).map((error) => fromProblem(error)), ...comments(item)];
}

function add<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}
