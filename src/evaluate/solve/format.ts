import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { askAhead } from "../../types/ask-ahead.ts";
import type { Findings } from "../../types/findings.ts";
import { toJson } from "../../types/json.ts";
import { askForTexts } from "../../types/known-texts.ts";
import { printOut, printPart } from "../../types/print.ts";
import { layOut } from "../../types/tree/layout.ts";
import { render } from "../../types/tree/tree.ts";
import { inPrintedOrder, unionMembers } from "../../types/unions.ts";

/** How a result is printed. docs/printing.md describes each format. */
export interface Format {
  raw?: boolean;
  json?: boolean;
  each?: boolean;
  expand?: boolean;
  /** Narrows `expand` to the project's own types. */
  expandOwn?: boolean;
  /** Narrows `expand` to this many levels of objects. */
  depth?: number;
  /** Breaks lines to fit this many columns. */
  width?: number;
  /** Marks a name that the scope cannot write, and never prints its contents in its place. */
  keepsUnexported?: boolean;
  /** The result is acted on if it is an `Exit` or a `Read`. The other options then do not apply. */
  acts?: boolean;
  /** Prints a result that rests on errors too, and gives those errors as warnings. */
  force?: boolean;
}

export interface ResultLine {
  text: string;
  /** The text is the value of a string, and neither a type nor JSON. */
  raw: boolean;
  /** The depth at which an endless type was left by name. */
  stoppedAt?: number;
}

/**
 * A result as text: one item, or with `each`, one for each member of a union. `name` is a type
 * expression for the result. Names are written as code at the node `scope` has to write them.
 */
export function formatResult(
  program: Program,
  type: Type,
  format: Format,
  findings: Findings,
  name?: string,
  scope?: Node,
): ResultLine[] {
  const { checker } = program;
  const { width, expand, expandOwn, depth, keepsUnexported } = format;
  const types = format.each ? inPrintedOrder(checker, unionMembers(checker, type)) : [type];

  if (!format.json && !format.raw) askForTexts(program, types, () => true);
  askAhead(
    program,
    types,
    () => Boolean(format.json),
    () => !expandOwn,
  );

  return types.map((each) => {
    const shape = format.raw ? checker.shape(each) : undefined;
    if (shape?.kind === "literal" && typeof shape.value === "string") {
      return { text: shape.value, raw: true };
    }

    if (format.json) {
      const text = toJson(program, each, findings);
      return { text: width ? JSON.stringify(JSON.parse(text), undefined, 2) : text, raw: false };
    }

    const options = {
      expand,
      expandOwn,
      depth,
      keepsUnexported,
      findings,
      scope,
      withNamespaces: true,
    };
    const { tree, stoppedAt } =
      each === type
        ? printOut(program, each, { ...options, name })
        : printPart(program, each, options);
    return { text: width ? layOut(tree, width) : render(tree), raw: false, stoppedAt };
  });
}
