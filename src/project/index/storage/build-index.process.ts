// A background process that builds the index of one project for the native compiler.
import { setPriority } from "node:os";
import { attempt, remove } from "../../../compiler/cache/folder.ts";
import { bundled } from "../../../compiler/find/installed.ts";
import { loadCompiler } from "../../../compiler/load.ts";
import { buildIndex, type IndexOrder } from "./background.ts";

const LOW_PRIORITY = 10;

async function main({ installation, configFile, lock }: IndexOrder): Promise<void> {
  attempt(() => setPriority(LOW_PRIORITY));
  const tracer = await loadCompiler(bundled());
  const compiler = await loadCompiler(installation);
  try {
    buildIndex(compiler, tracer, configFile);
    remove(lock);
  } finally {
    await compiler.close();
  }
}

main(JSON.parse(process.argv[2] ?? ""));
