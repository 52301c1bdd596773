import { globSync } from "tinyglobby";
import { absolute, realPathOf, stat } from "../../paths.ts";
import { CODE_PATTERN, isJavaScript, isTypeScript } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import type { Settings } from "../../testing/model/settings.ts";

const MATCHER = /\.\s*type\s*\.\s*(not\s*\.\s*)?to(?!String|Lower|Upper|Locale)[A-Z]/;

const NO_SOURCES = ["**/node_modules/**", "{dist,build,out,coverage}/**", "**/*.d.{ts,cts,mts}"];

/**
 * The files that look as if they held assertions for a unit test runner. One that is missed here is
 * checked when its first assertion runs.
 */
export function findUnitTests(
  root: string,
  { testFileMatch, aliases, root: base }: Settings,
): string[] {
  const glob = (cwd: string, patterns: readonly string[]): string[] =>
    globSync([...patterns], { cwd, ignore: NO_SOURCES }).map((name) => absolute(cwd, name));
  const hasAssertions = (file: string): boolean => {
    const text = peekText(file);
    return MATCHER.test(text) || aliases.some((alias) => text.includes(alias));
  };

  const typeTests = new Set(glob(base, testFileMatch));
  const found = glob(root, [CODE_PATTERN]).filter(
    (file) => !typeTests.has(file) && hasAssertions(file) && isSource(file),
  );
  return [...new Set(found.map(realPathOf))].sort();
}

/** Compiled code has lost its types, so verdicts on it would be wrong. */
export function isSource(file: string): boolean {
  if (isTypeScript(file)) return true;
  const siblings = ["t$1", "tsx"].map((ending) => file.replace(/j(sx?)$/, ending));
  const hasMap = /^\/\/# sourceMappingURL=/m.test(peekText(file));
  return isJavaScript(file) && !hasMap && !siblings.some(stat);
}
