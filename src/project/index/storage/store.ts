// A stored index is one file: a checksum, a line of JSON, and then the outlines one after another.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { version } from "../../../../package.json";
import { attempt, cacheFolder, markUsed, pruneFolder } from "../../../compiler/cache/folder.ts";
import type { ImportGraph } from "../../../compiler/import-graph.ts";
import { crc32 } from "../../../crc32.ts";
import { stat } from "../../../paths.ts";
import type { OutlineSummary } from "../outline/outline.ts";
import type { Outlines } from "./outlines.ts";

/** Raise this when outlines or graphs change their form or meaning. */
const FORMAT = 4;

const LIMIT_BYTES = 200 * 2 ** 20;
const CHECKSUM_BYTES = 4;

/** What is known of a project, or of a compiler's libraries, which have no graph. */
export interface Stored extends Outlines {
  /** What it is about. Two keys can share a file name, so the key is stored too. */
  key: string;
  graph?: ImportGraph;
  /** A checksum of the root files and the referenced projects that the graph was traced for. */
  inputs?: number;
  /** The graph was traced by another compiler, and lists other files than the project's does. */
  unusable?: boolean;
}

type Row = [file: string, stamp: string, checksum: number, summary: OutlineSummary, bytes: number];
type Header = Omit<Stored, keyof Outlines> & { rows: Row[] };

/** Where the index with this key is stored; undefined if nothing can be cached. */
export function storeFile(key: string): string | undefined {
  const folder = cacheFolder("projects");
  return folder && join(folder, `${version}-${FORMAT}-${crc32(key).toString(16)}`);
}

/** The stored index, or an empty one where it is missing or damaged. */
export function readStoredIndex(key: string): Stored {
  const stored: Stored = { key, files: new Map(), changed: false };
  const file = storeFile(key);
  if (!file) return stored;

  attempt(() => {
    const bytes = readFileSync(file);
    if (bytes.readUInt32LE() !== crc32(bytes.subarray(CHECKSUM_BYTES))) return;
    let end = bytes.indexOf("\n", CHECKSUM_BYTES) + 1;
    const { rows, ...rest }: Header = JSON.parse(bytes.toString("utf8", CHECKSUM_BYTES, end));
    if (rest.key !== key) return;

    for (const [name, stamp, checksum, summary, length] of rows) {
      stored.files.set(name, { stamp, checksum, summary, json: bytes.subarray(end, end + length) });
      end += length;
    }
    Object.assign(stored, rest);
    markUsed(file);
  });
  return stored;
}

/** Stores an index if it has changed. Readers see the old file or the new one, never a part. */
export function writeStored(stored: Stored): void {
  const { files, changed, ...rest } = stored;
  const file = changed ? storeFile(stored.key) : undefined;
  stored.changed = false;
  if (!file) return;

  const rows = [...files].map(
    ([name, { stamp, checksum, summary, json }]): Row => [
      name,
      stamp,
      checksum,
      summary,
      json.length,
    ],
  );
  const header = Buffer.from(`${JSON.stringify({ ...rest, rows } satisfies Header)}\n`);
  const outlines = [...files.values()].map(({ json }) => json);
  const bytes = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), header, ...outlines]);
  bytes.writeUInt32LE(crc32(bytes.subarray(CHECKSUM_BYTES)));

  attempt(() => {
    const isNew = !stat(file);
    const temporary = `${file}.${process.pid}.tmp`;
    writeFileSync(temporary, bytes, { mode: 0o600 });
    renameSync(temporary, file);
    if (isNew) pruneFolder(dirname(file), LIMIT_BYTES);
  });
}
