import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { manifestIn } from "../../manifest.ts";
import type { Client } from "./backend.ts";

/** The modules of a native installation that dtsr uses. */
export interface ClientModules {
  sync: Client;
  ast: { SyntaxKind: object };
}

/** The paths of those modules. A package can import itself by its name, under any alias. */
export function clientFiles(directory: string): Record<keyof ClientModules, string> {
  const { resolve } = createRequire(`${directory}/`);
  const { name } = manifestIn(directory);
  return { sync: resolve(`${name}/sync`), ast: resolve(`${name}/ast`) };
}

export async function importClient(directory: string): Promise<ClientModules> {
  const files = clientFiles(directory);
  const [sync, ast] = await Promise.all(
    [files.sync, files.ast].map((file) => import(pathToFileURL(file).href)),
  );
  return { sync, ast };
}
