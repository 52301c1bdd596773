// Guesses about a source that need no compiler. Watch mode uses them to tell which changes may
// matter, so each guess errs towards too much.
import { isJson, isModuleByName } from "./source/kind.ts";

const GLOBAL_SYNTAX =
  /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|\/\/\/\s*<reference\b/;

/**
 * The comments, strings and brackets that can come before the first import or export, and those
 * keywords. A lone `/` or quote is something that this cannot read, and ends the search.
 */
const LEADING_TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|^#!.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\$]|\\[\s\S]|\$(?!\{)|\$\{[^`'"{}/]*\})*`|[{}()[\]/`'"]|(?<![\w$.])(export\s|import\s+(?![\w$]+\s*=)[\w${*"'])/g;

/** Whether a file is certainly a module. */
function isSurelyModule(file: string, text: string): boolean {
  if (isModuleByName(file)) return true;
  let depth = 0;
  for (const [token, keyword] of text.matchAll(LEADING_TOKEN)) {
    if (keyword) {
      if (depth === 0) return true;
      if (token.endsWith("{")) depth++;
    } else if (token.length === 1) {
      if ("/`'\"".includes(token)) return false;
      depth += "{([".includes(token) ? 1 : -1;
    }
  }
  return false;
}

/** Whether a file may change what other files mean, even if nothing imports it. */
export function mayDeclareGlobals(file: string, text: string): boolean {
  return !isJson(file) && (GLOBAL_SYNTAX.test(text) || !isSurelyModule(file, text));
}

/** Every string that may be the specifier of an import. */
export function specifiersIn(text: string): string[] {
  const specifier = /\b(?:from|import|require)\s*\(?\s*(?:\/\*.*?\*\/\s*)?["'`]([^"'`\n]+)["'`]/g;
  return Array.from(text.matchAll(specifier), (match) => match[1] as string);
}
