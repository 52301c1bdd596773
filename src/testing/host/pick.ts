import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import type { FindRequest, Found, TestFile } from "../model/plan.ts";

/** The `index`th of `count` parts, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The files to check. A shard may be empty. Throws if there are no test files to divide. */
export function pickFiles(found: Found, request: FindRequest, shard?: Shard): TestFile[] {
  if (found.picked.length === 0) throw noTestFiles(found, request);

  const picked = new Set(found.picked);
  return found.all
    .filter(({ file }) => picked.has(file))
    .filter((_, at) => !shard || at % shard.count === shard.index - 1);
}

function noTestFiles({ all }: Found, { settings, searches }: FindRequest): DtsrError {
  const { root, docs } = settings;
  const [one, many, key] = docs
    ? (["file with examples", "examples", "docsFileMatch"] as const)
    : (["test file", "test files", "testFileMatch"] as const);
  if (all.length > 0) {
    const wanted = searches.map((search) => JSON.stringify(search)).join(" or ");
    const hint = `See them all with: dtsr test ${docs ? "--docs " : ""}--list`;
    return new DtsrError("usage", `no ${one} has ${wanted} in its path`, hint);
  }

  const folder = displayPath(root) === "." ? root : displayPath(root);
  const hint = [
    `It looked for ${settings[key].join(", ") || "nothing"}`,
    `Name a file like that, give its path, or set ${key} in dtsr.config.json.`,
  ];
  return new DtsrError("usage", `no ${many} in ${folder}`, hint.join("\n"));
}
