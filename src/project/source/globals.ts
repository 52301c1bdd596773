// Whether a file declares globals, guessed without a compiler. A wrong "yes" costs only time.
import { isJson, isModuleByName } from "./kind.ts";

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

/** Whether the text of a module may change what other files mean. */
export const mayAugment = (text: string): boolean => GLOBAL_SYNTAX.test(text);

/** Whether a file may change what other files mean, even if nothing imports it. */
export function mayDeclareGlobals(file: string, text: string): boolean {
  return !isJson(file) && (mayAugment(text) || !isSurelyModule(file, text));
}
