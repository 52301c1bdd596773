import { readdirSync, readlinkSync } from "node:fs";
import { dirname } from "node:path";
import type { EngineCompiler } from "../../compiler/find/choice.ts";
import { stat } from "../../paths.ts";
import { stampOf } from "../../project/source/stamp.ts";
import { heapMegabytes } from "../spawn.ts";

/** The variables that Node and the compilers read only as they start. */
const READ_AT_START =
  /^(NODE_(OPTIONS|PATH|PRESERVE_SYMLINKS)|LANG|LC_ALL|LC_MESSAGES|GO(GC|MEMLIMIT|MAXPROCS|DEBUG))$/;

/**
 * All that an engine takes in as it starts, and that no job can change. A command uses only an
 * engine of its own identity, so an upgrade of dtsr, Node or the compiler gets a new one.
 */
export function identityOf({ directory, unlimited, pnpHook }: EngineCompiler): string {
  const files = [
    process.execPath,
    ...readdirSync(__dirname).map((name) => `${__dirname}/${name}`),
    ...["package.json", "lib/typescript.js"].map((name) => `${directory}/${name}`),
    ...(pnpHook ? [pnpHook, `${dirname(pnpHook)}/.pnp.data.json`] : []),
  ];
  return JSON.stringify([
    [__dirname, directory, pnpHook, heapMegabytes(unlimited), viewOfDisk()],
    files.map((file) => stampOf(stat(file))),
    Object.entries(process.env)
      .filter(([name]) => READ_AT_START.test(name))
      .sort(),
  ]);
}

/** A container or a sandbox may share the cache folder, and yet have other files at a path. */
function viewOfDisk(): string | undefined {
  try {
    return readlinkSync("/proc/self/ns/mnt");
  } catch {
    return undefined;
  }
}
