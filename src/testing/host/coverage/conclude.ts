import { DtsrError } from "../../../errors.ts";
import { absolute, displayPath } from "../../../paths.ts";
import type { CoverageSources } from "../../model/coverage.ts";
import type { BranchCounts } from "../../model/plan.ts";
import type { Settings } from "../../model/settings.ts";
import type { Shard } from "../pick.ts";
import { writeCoverageReports } from "./istanbul.ts";
import { type ShardStore, storedShards, storeShard } from "./shards.ts";
import { addUp, percentOf, type Tally } from "./tally.ts";

export interface Coverage extends Tally {
  /** The shards whose counts are not in it. The threshold applies once there are none. */
  missingShards: number[];
  /** The threshold, if the coverage is below it. */
  missedThreshold?: number;
}

export const coverageFolder = ({ root, coverageDirectory }: Settings): string =>
  absolute(root, coverageDirectory);

/** Adds up the counts of a run, and those of its fellow shards, and writes the reports. */
export function concludeCoverage(
  sources: CoverageSources,
  counts: readonly BranchCounts[],
  settings: Settings,
  shard: Shard | undefined,
): Coverage {
  const own = addUp(sources, counts);
  if (!shard) return report({ ...own, missingShards: [] }, settings);

  const store = storeOf(sources, settings);
  storeShard(store, shard, own);
  return report(ofShards(sources, storedShards(store), shard.count), settings);
}

/** The coverage of the shards that are stored. Throws unless they make up a whole run. */
export function mergeCoverage(sources: CoverageSources, settings: Settings): Coverage {
  const stored = storedShards(storeOf(sources, settings));
  const runs = [...new Set(stored.map(({ count }) => count))].map((count) =>
    ofShards(sources, stored, count),
  );
  const whole = runs.find(({ missingShards }) => missingShards.length === 0);
  if (whole) return report(whole, settings);

  const lacking = runs[0] ? `shard ${runs[0].missingShards.join(" or ")}` : "any shard";
  throw new DtsrError(
    "usage",
    `${displayPath(coverageFolder(settings))} has no counts of ${lacking} for these sources and tests`,
    "Run each --shard with --coverage on the same commit, and copy its shard-*.json there.",
  );
}

function storeOf({ basis }: CoverageSources, settings: Settings): ShardStore {
  return { root: settings.root, folder: coverageFolder(settings), basis };
}

function ofShards(
  sources: CoverageSources,
  stored: ReturnType<typeof storedShards>,
  count: number,
): Coverage {
  const shards = stored.filter((each) => each.count === count);
  const indexes = Array.from({ length: count }, (_, at) => at + 1);
  return {
    ...addUp(
      sources,
      shards.map(({ counts }) => counts),
    ),
    missingShards: indexes.filter((index) => !shards.some((each) => each.index === index)),
  };
}

function report(coverage: Coverage, settings: Settings): Coverage {
  writeCoverageReports(coverage, coverageFolder(settings), settings.root);
  const { coverageThreshold } = settings;
  const isBelow = coverage.missingShards.length === 0 && percentOf(coverage) < coverageThreshold;
  return isBelow ? { ...coverage, missedThreshold: coverageThreshold } : coverage;
}
