// Each shard stores its counts in the coverage folder, where a later shard or a merge finds them.
import { readdirSync } from "node:fs";
import { absolute, stat } from "../../../paths.ts";
import { peekText } from "../../../project/source/read.ts";
import { writeOutput } from "../../../write-file.ts";
import type { BranchCounts } from "../../model/plan.ts";
import type { Shard } from "../pick.ts";
import { reportedPath } from "../reporters/paths.ts";
import type { Tally } from "./tally.ts";

/** Where the counts of shards lie, and what they must have been counted on. */
export interface ShardStore {
  root: string;
  folder: string;
  basis: string;
}

const NAME = /^shard-(\d+)-of-(\d+)\.json$/;

/** Paths are stored from the root, since another machine may merge them. */
export function storeShard(
  { root, folder, basis }: ShardStore,
  shard: Shard,
  { files }: Tally,
): void {
  const counts = Object.fromEntries(
    files.map((each) => [reportedPath(each.file, root), each.counts]),
  );
  writeOutput(
    `${folder}/shard-${shard.index}-of-${shard.count}.json`,
    JSON.stringify({ basis, counts }),
  );
}

/** The stored shards that were counted on the same sources and tests. */
export function storedShards(store: ShardStore): (Shard & { counts: BranchCounts })[] {
  const names = stat(store.folder)?.isDirectory() ? readdirSync(store.folder) : [];
  return names.flatMap((name) => {
    const [index, count] = NAME.exec(name)?.slice(1).map(Number) ?? [];
    const counts = index && count && countsIn(`${store.folder}/${name}`, store);
    return counts ? { index, count, counts } : [];
  });
}

function countsIn(file: string, { root, basis }: ShardStore): BranchCounts | undefined {
  try {
    const stored: { basis: string; counts: BranchCounts } = JSON.parse(peekText(file));
    const entries = Object.entries(stored.counts).map(([path, each]) => [
      absolute(root, path),
      each,
    ]);
    return stored.basis === basis ? Object.fromEntries(entries) : undefined;
  } catch {
    return undefined;
  }
}
