import { existsSync } from "node:fs";
import { basename } from "node:path";
import { toFailure } from "../../errors.ts";
import { renderFailure } from "../../output/render.ts";
import { remark, unpainted } from "../../output/terminal.ts";
import { fingerprint, writingFor } from "../../testing/model/snapshot.ts";
import { type Index, readStored, STORES, storeFolders } from "../model/store.ts";
import { createFolder } from "./folders.ts";
import type { SetupOptions } from "./options.ts";
import { refresh, store } from "./refresh.ts";
import { resolveOptions } from "./settings.ts";

/** Checks a project's types, and leaves the verdicts for this process and its children. */
export async function start(given: SetupOptions): Promise<void> {
  try {
    const { update, ...options } = resolveOptions(given);
    const prefix = `dtsr-verdicts-${fingerprint(JSON.stringify(options)).slice(0, 8)}-`;
    const existing = storeFolders().find(
      (each) => basename(each).startsWith(prefix) && existsSync(each),
    );
    // A preloaded setup also runs in child processes, which use their parent's store.
    if (existing && !basename(existing).startsWith(`${prefix}${process.pid}-`)) return;

    const folder = existing ?? create(prefix, options.root);
    store(folder, "options", options);
    if (options.skipTypes)
      store(folder, "index", { ...options, stamps: {}, files: {} } satisfies Index);
    else
      for (const text of await refresh(folder, { writing: writingFor(update) }))
        remark(`dtsr ${text}`);
  } catch (error) {
    const failure = new Error(
      renderFailure(toFailure(error), unpainted).replace(/^error: /, "dtsr/setup: "),
    );
    throw Object.assign(failure, { stack: failure.message });
  }
}

/** A new store, which takes the place of any other for the same project. */
function create(prefix: string, root: string): string {
  const folder = createFolder(prefix);
  const others = storeFolders().filter((each) => readStored<Index>(each, "options")?.root !== root);
  process.env[STORES] = JSON.stringify([folder, ...others]);
  return folder;
}
