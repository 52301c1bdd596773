/** The value of a string literal in single or double quotes; undefined if it is malformed. */
export function stringValue(literal: string): string | undefined {
  if (/^(["'])[^\\"'\n]*\1$/.test(literal)) return literal.slice(1, -1);
  try {
    return (require("json5") as typeof import("json5")).parse(literal);
  } catch {
    return undefined;
  }
}
