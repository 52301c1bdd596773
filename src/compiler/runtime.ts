import { DtsrError } from "../errors.ts";

/**
 * Throws unless this is a Node that dtsr runs on. An engine needs V8's flags and snapshots, and the
 * native compiler needs Node's blocking pipes, so other runtimes are refused.
 */
export function assertRuntime(): void {
  const { bun, deno, node } = process.versions;
  if (bun || deno) {
    const hint = bun
      ? "Run it with Node: bunx dtsr, without --bun, does so."
      : "Run it with Node: npx dtsr";
    throw new DtsrError("usage", `dtsr does not run on ${bun ? "Bun" : "Deno"}'s runtime`, hint);
  }
  // This is the newest function that dtsr calls.
  if (!process.getBuiltinModule) {
    const hint = "It needs Node 20.16 or a later 20, or Node 22.3 or later.";
    throw new DtsrError("usage", `dtsr does not run on Node ${node}`, hint);
  }
}
