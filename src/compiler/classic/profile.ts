import { type Profile, type ProfileRequest, readTrace, withTemporaryFolder } from "../profile.ts";
import type { Config } from "../seam.ts";
import { type Classic, createClassicProgram } from "./program.ts";

interface Tracing {
  startTracing(mode: "server", folder: string): void;
  tracing: { stopTracing(): void };
}

export function classicProfile(
  classic: Classic,
  config: Config,
  { trace, onFile }: ProfileRequest,
): Profile {
  function check(): Omit<Profile, "events"> {
    // A file that was bound before tracing began has no path in the trace.
    const program = createClassicProgram(trace ? { ...classic, parsed: new Map() } : classic, {
      config,
      roots: config.files,
    });
    const files = program.files();
    let errors = program.setupErrors().length + program.syntaxErrors(files).length;
    let checkMs = 0;
    // Counting binds the files. That is done before the clock starts, as in tsc.
    program.counts();
    for (const [index, file] of files.entries()) {
      onFile?.(file, index, files.length);
      const begin = performance.now();
      errors += program.typeErrors(file).length;
      checkMs += performance.now() - begin;
    }
    return { checkMs, ...program.counts(), errors };
  }

  if (!trace) return { ...check(), events: [] };
  const ts = classic.ts as unknown as Tracing;
  return withTemporaryFolder((folder) => {
    // Any mode but "server" also writes out every type, which takes longer than the check.
    // See `recordType` and `stopTracing` in
    // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/tracing.ts
    ts.startTracing("server", folder);
    let measured: Omit<Profile, "events">;
    try {
      measured = check();
    } finally {
      ts.tracing.stopTracing();
    }
    return { ...measured, events: readTrace(folder) };
  });
}
