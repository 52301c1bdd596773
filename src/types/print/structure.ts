import type { Shape, Type } from "../../compiler/checker.ts";
import { escapeTemplate, numberText, quote } from "../../quote.ts";
import { conditionalText, mappedText } from "./deferred.ts";
import { asPartOf } from "./intersections.ts";
import { arrayText, tupleText, unionText } from "./lists.ts";
import { knownObjectText, objectText } from "./objects.ts";
import {
  applied,
  Binding,
  code,
  combined,
  joined,
  operator,
  type Printed,
  textOf,
  token,
  within,
} from "./printed.ts";
import type { Printer } from "./printer.ts";
import { enumText, nameText, typeofText } from "./values.ts";

/** The kinds of type whose parts keep their names under every format, as they were written. */
export const DEFERRED: ReadonlySet<Shape["kind"]> = new Set([
  "keyof",
  "indexedAccess",
  "conditional",
  "mapped",
  "stringMapping",
]);

/** A type by what it is made of, whatever name it has. */
export function structureText(printer: Printer, type: Type, shape: Shape): Printed {
  const { checker, namer, print } = printer;

  switch (shape.kind) {
    case "error":
      return token("word", "any");
    case "keyword":
      return token("word", shape.keyword);
    case "literal":
      return literalText(shape.value);
    case "enum":
      return enumText(printer, type, shape.name);
    case "uniqueSymbol":
    case "static":
      return typeofText(printer, type, shape.name);
    case "union":
      return shape.enum ? nameText(printer, shape.enum) : unionText(printer, shape);
    case "intersection":
      return combined(
        shape.types.map((each) => print(asPartOf(printer, type, each))),
        "intersection",
      );
    case "array":
      return arrayText(printer, shape);
    case "tuple":
      return tupleText(printer, shape);
    case "instance":
    case "object":
      return knownObjectText(printer, type) ?? objectText(printer, checker.members(type));
    case "template":
      return templateText(printer, shape);
    case "stringMapping":
      return applied(namer.global(shape.name.name), [print(shape.type)]);
    case "substitution":
      return shape.noInfer
        ? applied(namer.global("NoInfer"), [print(shape.type)])
        : print(shape.type);
    case "typeParameter":
      return namer.typeParameter(type);
    case "keyof":
      return operator("keyof", within(print(shape.type), Binding.operator));
    case "indexedAccess":
      return code`${within(print(shape.object), Binding.primary)}[${print(shape.index)}]`;
    case "conditional":
      return conditionalText(printer, shape);
    case "mapped":
      return mappedText(printer, type, shape.parts());
  }
}

function literalText(value: string | number | bigint | boolean): Printed {
  if (typeof value === "string") return token("string", quote(value));
  if (typeof value === "boolean") return token("word", String(value));
  return token("number", typeof value === "bigint" ? `${value}n` : numberText(value));
}

function templateText({ print }: Printer, { texts, types }: Shape & { kind: "template" }): Printed {
  const [head = "", ...rest] = texts.map(escapeTemplate);
  const placeholders = types.map((each) => print(each));
  const spans = placeholders.map((each, at) => `\${${textOf(each)}}${rest[at] ?? ""}`);
  return {
    ...joined(placeholders),
    parts: token("template", `\`${head}${spans.join("")}\``).parts,
  };
}
