import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { attempt } from "../../compiler/cache/folder.ts";

export const HISTORY_SIZE = 1000;

/** The lines of earlier REPLs, newest first, and a way to add one. Without a file to keep them in, all else works. */
export function openHistory(): { lines: string[]; add(line: string): void } {
  const file = process.env.DTSR_HISTORY ?? join(homedir(), ".dtsr_history");
  let lines: string[] = [];
  attempt(() => {
    lines = readFileSync(file, "utf8").split("\n").filter(Boolean);
    if (lines.length > 2 * HISTORY_SIZE)
      writeFileSync(file, `${lines.slice(-HISTORY_SIZE).join("\n")}\n`);
  });
  return {
    lines: lines.slice(-HISTORY_SIZE).reverse(),
    // Appending keeps the lines of two REPLs that are open at once.
    add: (line) => attempt(() => line.trim() && appendFileSync(file, `${line}\n`, { mode: 0o600 })),
  };
}
