import type { Property, Shape, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { isIdentifier, quote } from "../quote.ts";
import { askAhead } from "./ask-ahead.ts";
import type { Findings } from "./findings.ts";
import { isOpenable } from "./names.ts";
import { printType } from "./print.ts";

/** A type that nests deeper than this counts as endless. */
const MAX_DEPTH = 2000;

/** How many steps of a path an error shows. */
const SHOWN_STEPS = 20;

const GENERAL_HINT = "JSON needs literals, null, and tuples and objects of them.";

/**
 * The one JSON value that a type describes, as text. Throws with the path of the first part that is
 * no such value.
 */
export function toJson(program: Program, root: Type, findings: Findings): string {
  const { checker } = program;
  const open = new Set<Type>();
  const path: string[] = [];

  function refuse(what: string, hint = GENERAL_HINT): never {
    findings.beyondData = true;
    const steps = path.length > SHOWN_STEPS ? [...path.slice(0, SHOWN_STEPS), "..."] : path;
    const place = steps.join("").replace(/^\./, "") || "it";
    throw new DtsrError("evaluation", `the result is not JSON: ${place} is ${what}`, hint);
  }

  /** Runs `read` one step further down the path. `index` selects that part from its owner. */
  function below(step: string, index: string, read: () => string): string {
    path.push(step);
    findings.indexes.add(index);
    findings.depth = Math.max(findings.depth, path.length);

    const text = read();
    path.pop();
    return text;
  }

  function valueText(type: Type): string {
    const shape = checker.shape(type);
    const scalar = scalarText(shape);
    if (scalar !== undefined) return scalar;
    if (open.has(type) || open.size > MAX_DEPTH) refuse("endless");

    open.add(type);
    const text = shape.kind === "tuple" ? arrayText(shape) : objectText(type, shape);
    open.delete(type);
    if (text !== undefined) return text;

    const printed = printType(program, type, { findings });
    if (shape.kind !== "union") refuse(printed);

    const way = path.length > 0 ? "Select it with --eval and add --each." : undefined;
    refuse(printed, `A union is not one value. ${way ?? "Add --each for one line a member."}`);
  }

  function arrayText({ elements }: Shape & { kind: "tuple" }): string | undefined {
    if (elements.some(({ form }) => form !== "required")) return undefined;

    const types = elements.map(({ type }) => type);
    askAhead(program, types, () => true);
    const texts = types.map((type, at) => below(`[${at}]`, "number", () => valueText(type)));
    return `[${texts.join(",")}]`;
  }

  function objectText(type: Type, shape: Shape): string | undefined {
    const parts = shape.kind === "intersection" ? shape.types : [type];
    if (!parts.every((part) => isOpenable(program, part))) return undefined;

    const { properties, calls, constructs, indexes } = checker.members(type);
    if (calls.length + constructs.length + indexes.length > 0) return undefined;
    return `{${properties.map(entryText).join(",")}}`;
  }

  function entryText(property: Property): string {
    const { name } = property.name;
    return below(stepTo(property), quote(name), () => {
      if (property.keyKind !== "text") refuse("keyed by a symbol");
      if (property.optional) {
        refuse("optional", "It may be there or not. Required<...> makes it certain.");
      }
      return `${JSON.stringify(name)}:${valueText(property.type())}`;
    });
  }

  return valueText(root);
}

/** `null`, or a literal or an enum's member that JSON can hold. */
function scalarText(shape: Shape): string | undefined {
  if (shape.kind === "keyword") return shape.keyword === "null" ? "null" : undefined;
  if (shape.kind !== "literal" && shape.kind !== "enum") return undefined;

  const { value } = shape;
  const fits = typeof value === "number" ? Number.isFinite(value) : typeof value !== "bigint";
  return fits ? JSON.stringify(value) : undefined;
}

function stepTo(property: Property): string {
  const { name } = property.name;
  if (property.keyKind !== "text") return property.printedKey();
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}
