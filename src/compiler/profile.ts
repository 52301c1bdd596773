import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface ProfileRequest {
  /** Records the compiler's trace, which slows the check down. */
  trace: boolean;
  /** The text of a file, which offsets in the trace refer to. */
  textOf(file: string): string;
  /** Called before each file is checked, on a compiler that reports its progress. */
  onFile?(file: string, done: number, all: number): void;
}

/** What a check of a whole project took. */
export interface Profile {
  checkMs: number;
  instantiations: number;
  types: number;
  /** How many compile errors it found. */
  errors: number;
  events: TraceEvent[];
}

/** In Chrome's trace event format. Times are in microseconds, and offsets in UTF-16 units. */
export interface TraceEvent {
  name: string;
  /** `B` begins a span and `E` ends it; `X` is a whole one. */
  ph: string;
  ts: number;
  dur?: number;
  args?: { path?: string; pos?: number; end?: number };
}

/** Runs `use` with a new temporary folder, and removes the folder afterwards. */
export function withTemporaryFolder<Result>(use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "dtsr-"));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The events that a compiler has written to a folder. */
export function readTrace(folder: string): TraceEvent[] {
  const name = readdirSync(folder).find((each) => each.startsWith("trace."));
  return name ? JSON.parse(readFileSync(join(folder, name), "utf8")) : [];
}
