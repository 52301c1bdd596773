import { globSync } from "tinyglobby";
import { absolute, stat } from "../../paths.ts";
import { peekSource } from "../../project/source.ts";
import { findTestFiles } from "../../testing/host/find.ts";
import type { Settings } from "../../testing/host/settings/settings.ts";
import { realPath } from "../worker/caller.ts";

const MATCHER = /\.\s*type\s*\.\s*(not\s*\.\s*)?to(?!String|Lower|Upper|Locale)[A-Z]/;

/** The files that look as if they held assertions for a unit test runner. Any other is checked once it is asked about. */
export function findUnitTests(root: string, settings: Settings): string[] {
  const ignore = ["**/node_modules/**", "{dist,build,out,coverage}/**", "**/*.d.{ts,cts,mts}"];
  const typeTests = new Set(findTestFiles(settings));
  const found = globSync("**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}", { cwd: root, ignore }).flatMap(
    (name) => {
      const file = absolute(root, name);
      const text = typeTests.has(file) ? "" : (peekSource(file)?.text ?? "");
      const asserts = MATCHER.test(text) || settings.aliases.some((alias) => text.includes(alias));
      return (asserts && isSource(file) && realPath(file)) || [];
    },
  );
  return [...new Set(found)].sort();
}

/** Compiled code has lost its types, so verdicts on it would be wrong. */
export function isSource(file: string): boolean {
  if (/\.[cm]?tsx?$/.test(file)) return true;
  const siblings = ["t$1", "tsx"].map((ending) => file.replace(/j(sx?)$/, ending));
  const hasMap = /^\/\/# sourceMappingURL=/m.test(peekSource(file)?.text ?? "");
  return /\.[cm]?jsx?$/.test(file) && !hasMap && !siblings.some(stat);
}
