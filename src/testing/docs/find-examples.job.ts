import type { JobContext } from "../../engine/job.ts";
import { DtsrError } from "../../errors.ts";
import { absolute, displayPath, realPathOf, stat } from "../../paths.ts";
import { isCode, isMarkdown } from "../../project/source/kind.ts";
import { readBytes } from "../../project/source/read.ts";
import { docs } from "../dialects/docs.ts";
import { filesBelow } from "../engine/find/files.ts";
import { pickBySearches } from "../engine/find/find.ts";
import type { FindRequest, Found } from "../model/plan.ts";
import { readExamples } from "./read.ts";

const mayHoldExamples = (file: string): boolean => isMarkdown(file) || isCode(file);

/** The pages and sources that have examples. Only those that the searches pick are read. */
export function run(request: FindRequest, { compiler }: JobContext): Found {
  const { root, docsFileMatch } = request.settings;
  const matched = filesBelow(compiler, root).matching(docsFileMatch).filter(mayHoldExamples);
  const named = request.searches.flatMap(fileNamedBy);
  const candidates = [...new Set([...matched, ...named])].sort();

  const hasExamples = (file: string): boolean => readExamples(compiler, file).examples.length > 0;
  const picked = pickBySearches(candidates, request).filter(hasExamples);
  const suite = docs.defaultSuite({ folder: root, manifest: {}, parent: undefined });
  const all = (picked.length > 0 ? picked : candidates.filter(hasExamples)).map((file) => ({
    file,
    suite,
    reason: matched.includes(file) ? "it matches docsFileMatch" : "it is named on the command line",
  }));
  return { all, picked, notes: [] };
}

/** Throws for a file that cannot be read, or cannot hold examples. */
function fileNamedBy(word: string): string[] {
  const path = realPathOf(absolute(word));
  if (!stat(path)?.isFile() || !/[\\/.]/.test(word)) return [];
  readBytes(path);
  if (mayHoldExamples(path)) return [path];
  throw new DtsrError(
    "usage",
    `${displayPath(path)} is no Markdown, TypeScript or JavaScript file`,
  );
}
