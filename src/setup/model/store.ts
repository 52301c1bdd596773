// A store is a folder in which the process that checks types leaves verdicts for those that run
// the tests.

import { isCode } from "../../project/source/kind.ts";
import type { Position } from "../../project/source/lines.ts";
import { stampOf } from "../../project/source/stamp.ts";
import type { CallSite } from "../../testing/model/call-site.ts";

// This runs inside tests, which may have mocked any module that is imported.
export const builtin: typeof process.getBuiltinModule = (name: string) =>
  process.getBuiltinModule(name) as never;

/** The variable that lists the stores, one for each project of the runner. */
export const STORES = "DTSR_STORES";

/** A store's index.json. */
export interface Index {
  root: string;
  /** Whether types are left unchecked, so that there is nothing else. */
  skipTypes?: boolean;
  /** The state of each file and folder that the verdicts depend on. */
  stamps: Record<string, string>;
  /** For the real path of each checked file, the name of its `Verdicts` in the store. */
  files: Record<string, string>;
}

/** What all the compilers found in a file. */
export interface Verdicts {
  /** By the `line:column` of the matcher's name, or of the start if the assertion has none. */
  assertions: Record<
    string,
    { matcher: string; offset: number; lines: [number, number]; failure?: string }
  >;
  calls: { from: Position; to: Position; sites: CallSite[] }[];
  /** Why the file could not be checked. */
  failure?: string;
  /** Whether a directive leaves the file out on every compiler. */
  skipped?: boolean;
}

export function storeFolders(): string[] {
  return JSON.parse(process.env[STORES] || "[]");
}

/** A file of a store; undefined if it is not there yet. */
export function readStored<Content>(folder: string, name: string): Content | undefined {
  try {
    return JSON.parse(builtin("node:fs").readFileSync(`${folder}/${name}.json`, "utf8"));
  } catch {
    return undefined;
  }
}

/**
 * What changes when a file does. For a folder it is the names of its sources, each after a slash.
 */
export function currentStamp(path: string): string {
  const { statSync, readdirSync } = builtin("node:fs");
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? `/${readdirSync(path).filter(isCode).join("/")}` : stampOf(stats);
  } catch {
    return "";
  }
}

/** The paths that have changed. For a folder, those are the sources that it has gained or lost. */
export function changedSince({ stamps }: Index): string[] {
  return Object.entries(stamps).flatMap(([path, before]) => {
    const now = currentStamp(path);
    if (now === before) return [];
    if (!now.startsWith("/") || !before.startsWith("/")) return path;

    const [old, fresh] = [before.split("/"), now.split("/")];
    return [...old, ...fresh]
      .filter((name) => old.includes(name) !== fresh.includes(name))
      .map((name) => `${path}/${name}`);
  });
}

/** Whether an environment variable is `1` or `true`. */
export function isOn(value: string | undefined): boolean {
  return /^(1|true)$/i.test(value ?? "");
}
