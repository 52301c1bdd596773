import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { isIdentifier, quote } from "../quote.ts";
import type { Findings } from "./findings.ts";
import { isOpenable } from "./names.ts";
import { printType } from "./print.ts";

const MAX_DEPTH = 2000;

/** The one JSON value that a type describes, as text. Throws with the path of the first part that is no such value. */
export function toJson(program: Program, root: Type, findings: Findings): string {
  const { checker } = program;
  const open = new Set<Type>();
  const path: string[] = [];

  function refuse(
    what: string,
    hint = "JSON needs literals, null, and tuples and objects of them.",
  ): never {
    const place = (path.length > 20 ? [...path.slice(0, 20), "..."] : path)
      .join("")
      .replace(/^\./, "");
    throw new DtsrError("evaluation", `the result is not JSON: ${place || "it"} is ${what}`, hint);
  }

  function part(step: string, index: string, read: () => string): string {
    findings.indexes.add(index);
    findings.depth = Math.max(findings.depth, path.push(step));
    const text = read();
    path.pop();
    return text;
  }

  function value(type: Type): string {
    const shape = checker.shape(type);
    const isValue =
      (shape.kind === "literal" || shape.kind === "enum") && shape.value !== undefined;
    if (
      isValue &&
      (typeof shape.value === "number"
        ? Number.isFinite(shape.value)
        : typeof shape.value !== "bigint")
    ) {
      return JSON.stringify(shape.value);
    }
    if (shape.kind === "keyword" && shape.keyword === "null") return "null";
    if (open.has(type) || open.size > MAX_DEPTH) refuse("endless");
    open.add(type);
    const text = shape.kind === "tuple" ? array(type) : object(type);
    open.delete(type);
    if (text !== undefined) return text;
    findings.beyondData = true;
    const printed = printType(program, type, { findings });
    if (shape.kind !== "union") refuse(printed);
    refuse(
      printed,
      path.length > 0
        ? "A union is not one value. Select it with --eval and add --each."
        : "A union is not one value. Add --each for one line a member.",
    );
  }

  function array(type: Type): string | undefined {
    const shape = checker.shape(type);
    if (shape.kind !== "tuple" || shape.elements.some(({ form }) => form !== "required"))
      return undefined;
    return `[${shape.elements.map((element, index) => part(`[${index}]`, "number", () => value(element.type))).join(",")}]`;
  }

  function object(type: Type): string | undefined {
    const shape = checker.shape(type);
    if (
      !(shape.kind === "intersection" ? shape.types : [type]).every((each) =>
        isOpenable(program, each),
      )
    )
      return undefined;
    const { properties, calls, constructs, indexes } = checker.members(type);
    if (calls.length + constructs.length + indexes.length > 0) return undefined;
    const entries = properties.map((property) => {
      const { name } = property.name;
      const step =
        property.keyKind !== "text"
          ? property.printedKey()
          : isIdentifier(name)
            ? `.${name}`
            : `[${quote(name)}]`;
      return part(step, quote(name), () => {
        if (property.keyKind !== "text") refuse("keyed by a symbol");
        if (property.optional)
          refuse("optional", "It may be there or not. Required<...> makes it certain.");
        return `${JSON.stringify(name)}:${value(property.type())}`;
      });
    });
    return `{${entries.join(",")}}`;
  }

  return value(root);
}
