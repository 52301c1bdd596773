import { createHash } from "node:crypto";
import type { Compiler } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { JobContext } from "../../engine/job.ts";
import { absolute, isInside, realPathOf } from "../../paths.ts";
import { isCode } from "../../project/source/kind.ts";
import { linesOf } from "../../project/source/lines.ts";
import { peekText } from "../../project/source/read.ts";
import { conditionalTypesIn } from "../engine/branches.ts";
import { filesBelow } from "../engine/find/files.ts";
import type { CodeRange, Conditional, CoverageSources } from "../model/coverage.ts";
import type { Settings } from "../model/settings.ts";

/** The conditional types of the project's sources, whether a test loads them or not. */
export function run(
  { settings, tests }: { settings: Settings; tests: readonly string[] },
  { compiler }: JobContext,
): CoverageSources {
  const { root, coverageFileMatch, coverageDirectory, docs } = settings;
  // A file whose examples are checked is a source as well.
  const leftOut = new Set(docs ? [] : tests);
  const sources = filesBelow(compiler, root)
    .matching(coverageFileMatch)
    .filter((file) => isCode(file) && !leftOut.has(file))
    .filter((file) => !isInside(file, absolute(root, coverageDirectory)));

  const entries = sources.map(
    (file) => [realPathOf(file), conditionalsOf(compiler, file)] as const,
  );
  const files = Object.fromEntries(entries.filter(([, found]) => found.length > 0));
  const hash = createHash("sha256");
  for (const file of [...Object.keys(files), ...tests])
    hash.update(`${peekText(file).replaceAll("\r", "")}\0`);
  return { files, basis: hash.digest("hex") };
}

function conditionalsOf(compiler: Compiler, file: string): Conditional[] {
  const text = peekText(file);
  if (!text.includes("extends")) return [];

  const lines = linesOf(text);
  const rangeOf = (node: Node): CodeRange => ({
    start: lines.positionAt(node.getStart()),
    end: lines.positionAt(node.end),
  });
  return conditionalTypesIn(compiler.syntax, compiler.parse(file, text)).map((node) => ({
    ...rangeOf(node),
    branches: [rangeOf(node.trueType), rangeOf(node.falseType)],
  }));
}
