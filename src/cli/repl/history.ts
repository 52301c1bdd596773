import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { attempt } from "../../compiler/cache/folder.ts";

export const HISTORY_SIZE = 1000;

interface History {
  /** The lines of earlier REPLs, newest first. */
  lines: string[];
  add(line: string): void;
}

/** The REPL's history. If its file cannot be read or written, the REPL works without one. */
export function openHistory(): History {
  const file = process.env.DTSR_HISTORY ?? join(homedir(), ".dtsr_history");
  let lines: string[] = [];
  attempt(() => {
    const all = readFileSync(file, "utf8").split("\n").filter(Boolean);
    lines = all.slice(-HISTORY_SIZE);
    if (all.length > 2 * HISTORY_SIZE) writeFileSync(file, `${lines.join("\n")}\n`);
  });

  return {
    lines: lines.toReversed(),
    add(line) {
      // Appending keeps the lines of two REPLs that are open at once.
      if (line.trim()) attempt(() => appendFileSync(file, `${line}\n`, { mode: 0o600 }));
    },
  };
}
