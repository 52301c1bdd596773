import type { Compiler, Installation } from "./seam.ts";

/** Whether it is the compiler written in Go, which runs in a process of its own. */
export function isNative({ version }: Installation): boolean {
  return Number.parseInt(version, 10) >= 7;
}

export async function loadCompiler(installation: Installation): Promise<Compiler> {
  if (isNative(installation)) {
    const { loadNative } = await import("./native/compiler.ts");
    return loadNative(installation);
  }
  const { loadClassic } = await import("./classic/compiler.ts");
  return loadClassic(installation);
}
