// What the code that finds a snapshot and the code that builds one agree on.
import type { Installation } from "../seam.ts";

/** The files of a snapshot's folder. The manifest holds the key and the blob's checksum. */
export const BLOB = "snapshot.blob";
export const MANIFEST = "snapshot.json";

/** The argument of `snapshot-build.ts`. */
export interface BuildRequest {
  installation: Installation;
  /** A classic compiler is to have parsed the DOM library too. */
  withDom: boolean;
  /** The snapshot's folder. It is built in a folder of that name and `.tmp`, which exists. */
  entry: string;
  /** All that the snapshot depends on. It is used only while this stays the same. */
  key: string;
  /** The flags of Node, which must be the same when it is built and when it is used. */
  flags: string[];
}
