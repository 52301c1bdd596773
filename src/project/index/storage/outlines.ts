import { readFileSync } from "node:fs";
import type { Compiler, Config } from "../../../compiler/seam.ts";
import { crc32 } from "../../../crc32.ts";
import { stat } from "../../../paths.ts";
import { decode } from "../../source/read.ts";
import { settledStampOf } from "../../source/stamp.ts";
import { outlineOfText } from "../outline/extract.ts";
import { type Outline, type OutlineSummary, summaryOf } from "../outline/outline.ts";

/** The outline of a file on disk, and what tells whether the file has changed since. */
export interface Outlined {
  /** The file's size, times and inode. It is empty where those cannot be trusted. */
  stamp: string;
  checksum: number;
  summary: OutlineSummary;
  /** The outline as JSON, which is parsed only for the files that a question comes near. */
  json: Buffer;
  parsed?: Outline;
}

/** Outlines by file, and whether they differ from what the cache holds. */
export interface Outlines {
  files: Map<string, Outlined>;
  changed: boolean;
}

export function outlineIn(outlined: Outlined): Outline {
  outlined.parsed ??= JSON.parse(outlined.json.toString()) as Outline;
  return outlined.parsed;
}

/** Whether a file's stamp vouches for its outline, which takes no reading. */
export function isCurrent({ files }: Outlines, file: string): boolean {
  const known = files.get(file)?.stamp;
  return Boolean(known) && known === settledStampOf(stat(file));
}

/** A file's outline as the file is now; undefined if it cannot be read. */
export function refreshOutline(
  compiler: Compiler,
  config: Config,
  outlines: Outlines,
  file: string,
): Outlined | undefined {
  const known = outlines.files.get(file);
  // The stamp is taken first, so that a change during the reading shows in the next stamp.
  const stamp = settledStampOf(stat(file));
  if (stamp && known?.stamp === stamp) return known;

  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return undefined;
  }

  const checksum = crc32(bytes);
  if (known?.checksum === checksum) {
    outlines.changed ||= known.stamp !== stamp;
    known.stamp = stamp;
    return known;
  }

  const outline = outlineOfText(
    compiler,
    file,
    compiler.mapFile?.(file, config)?.text ?? decode(bytes).text,
  );
  const json = Buffer.from(JSON.stringify(outline));
  const outlined = { stamp, checksum, summary: summaryOf(outline), json };
  outlines.files.set(file, outlined);
  outlines.changed = true;
  return outlined;
}
