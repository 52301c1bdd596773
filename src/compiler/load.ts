import type { Compiler, Installation } from "./seam.ts";

export function isNative({ version }: Installation): boolean {
  return Number.parseInt(version, 10) >= 7;
}

export async function loadCompiler(installation: Installation): Promise<Compiler> {
  if (isNative(installation))
    return (await import("./native/compiler.ts")).loadNative(installation);
  return (await import("./classic/compiler.ts")).loadClassic(installation);
}
