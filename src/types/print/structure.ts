import type { Shape, Type } from "../../compiler/checker.ts";
import { escapeTemplate, numberText, quote } from "../../quote.ts";
import { conditionalText, mappedText } from "./deferred.ts";
import { asPartOf } from "./intersections.ts";
import { arrayText, tupleText, unionText } from "./lists.ts";
import { objectText } from "./objects.ts";
import type { Printer } from "./printer.ts";
import { applied, Binding, joined, operator, primary, type Text, within } from "./text.ts";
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
export function structureText(printer: Printer, type: Type, shape: Shape): Text {
  const { checker, namer, print } = printer;

  switch (shape.kind) {
    case "error":
      return primary("any");
    case "keyword":
      return primary(shape.keyword);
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
      return joined(
        shape.types.map((each) => print(asPartOf(printer, type, each))),
        "intersection",
      );
    case "array":
      return arrayText(printer, shape);
    case "tuple":
      return tupleText(printer, shape);
    case "instance":
    case "object":
      return objectText(printer, checker.members(type));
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
      return operator(`keyof ${within(print(shape.type), Binding.operator)}`);
    case "indexedAccess":
      return primary(`${within(print(shape.object), Binding.primary)}[${print(shape.index).text}]`);
    case "conditional":
      return conditionalText(printer, shape);
    case "mapped":
      return mappedText(printer, type, shape.parts());
  }
}

function literalText(value: string | number | bigint | boolean): Text {
  if (typeof value === "string") return primary(quote(value));
  if (typeof value === "number") return primary(numberText(value));
  return primary(typeof value === "bigint" ? `${value}n` : String(value));
}

function templateText({ print }: Printer, { texts, types }: Shape & { kind: "template" }): Text {
  const [head = "", ...rest] = texts.map(escapeTemplate);
  const spans = types.map((each, at) => `\${${print(each).text}}${rest[at] ?? ""}`);
  return primary(`\`${head}${spans.join("")}\``);
}
