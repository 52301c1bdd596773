import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { toJson } from "../types/json.ts";
import { layOut } from "../types/layout.ts";
import { printOut } from "../types/print.ts";
import type { Findings } from "../types/printer.ts";
import { inPrintedOrder, unionMembers } from "../types/unions.ts";

export interface Format {
  raw?: boolean;
  json?: boolean;
  each?: boolean;
  expand?: boolean;
  depth?: number;
  /** Breaks lines to fit this many columns. */
  width?: number;
}

export interface Item {
  text: string;
  /** The text is a string's own, and no type or JSON. */
  raw: boolean;
  /** The depth at which an endless type was left by name. */
  stoppedAt?: number;
}

/** A result as text: one item, or with `each`, one for each member of a union. `name` is an expression for it. */
export function formatResult(
  program: Program,
  type: Type,
  format: Format,
  findings: Findings,
  name?: string,
): Item[] {
  const { checker } = program;
  const { width, expand, depth } = format;
  const types = format.each ? inPrintedOrder(checker, unionMembers(checker, type)) : [type];
  return types.map((each) => {
    const shape = checker.shape(each);
    if (format.raw && shape.kind === "literal" && typeof shape.value === "string")
      return { text: shape.value, raw: true };
    if (format.json) {
      const text = toJson(program, each, findings);
      return { text: width ? JSON.stringify(JSON.parse(text), undefined, 2) : text, raw: false };
    }
    const options = { expand, depth, findings, name: each === type ? name : undefined };
    const { text, stoppedAt } = printOut(program, each, options);
    return { text: width ? layOut(text, width) : text, raw: false, stoppedAt };
  });
}
