import { createRequire } from "node:module";
import { dirname } from "node:path";
import { DtsrError } from "../errors.ts";
import { absolute, ancestors, displayPath, stat } from "../paths.ts";
import { peekSource } from "./source.ts";

/** The nearest tsconfig.json in a folder or above it. */
export function nearestConfigFile(folder: string): string | undefined {
  return ancestors(absolute(folder))
    .map((each) => absolute(each, "tsconfig.json"))
    .find((file) => stat(file)?.isFile());
}

/** The config file that `--project` means: the file itself, or a folder's tsconfig.json. */
export function projectFile(project: string, cwd = process.cwd()): string {
  const given = absolute(cwd, project);
  const file = stat(given)?.isDirectory() ? absolute(given, "tsconfig.json") : given;
  if (stat(file)?.isFile()) return file;
  const hint = "--project takes a config file, or a folder that holds a tsconfig.json.";
  throw new DtsrError("usage", `cannot find the config ${displayPath(file)}`, hint);
}

/** A config file and those that it extends, whether they exist or not: the files to watch for it. */
export function configChain(file: string, chain = new Set<string>()): string[] {
  if (chain.has(file)) return [];
  chain.add(file);
  for (const [, value = ""] of (peekSource(file)?.text ?? "").matchAll(
    /"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/g,
  )) {
    for (const [, base = ""] of value.matchAll(/"([^"]*)"/g)) {
      for (const candidate of [base, `${base}.json`, `${base}/tsconfig.json`]) {
        try {
          const found = base.startsWith(".")
            ? absolute(dirname(file), candidate)
            : absolute(createRequire(file).resolve(candidate));
          if (found.endsWith(".json")) configChain(found, chain);
        } catch {
          // The compiler reports a package that is missing.
        }
      }
    }
  }
  return [...chain];
}
