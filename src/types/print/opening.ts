// Which names a format opens, and what it prints in their place.

import type { Shape, Type } from "../../compiler/checker.ts";
import { isBuiltIn, isOpenable } from "../names.ts";
import { declaredText, inheritanceOf, inheritanceText } from "./inherited.ts";
import { membersText } from "./lists.ts";
import { memberCount, objectText } from "./objects.ts";
import type { Ownership } from "./own.ts";
import { combined, type Printed } from "./printed.ts";
import type { Printer } from "./printer.ts";
import { DEFERRED, structureText } from "./structure.ts";
import { enumText } from "./values.ts";

/** Whether the format opens a type that has a name, given that it is not too deep. */
export function opens(printer: Printer, ownership: Ownership, type: Type, shape: Shape): boolean {
  const { checker, program } = printer;
  const { expand } = printer.rules();
  if (expand === "none" || DEFERRED.has(shape.kind)) return false;
  if (expand === "all") return shape.kind !== "instance" || isOpenable(program, type);

  if (shape.kind !== "instance") {
    const alias = checker.alias(type);
    return !alias || ownership.isOwn(alias.name) || ownership.opensForeignAlias(type);
  }
  if (!ownership.isOwn(shape.name)) return false;

  const members = inheritanceOf(printer, ownership, type, shape.name)?.own ?? checker.members(type);
  return members.properties.every((each) => each.visibility() === "public");
}

/** What a type is made of, in the way that the format shows it. */
export function openedText(
  printer: Printer,
  ownership: Ownership,
  type: Type,
  shape: Shape,
): Printed {
  const { checker } = printer;
  const { expand } = printer.rules();

  const short = expand === "own" ? shortText(printer, ownership, type, shape) : undefined;
  if (short && !short.marked) {
    printer.findings.beyondData = true;
    return short;
  }

  const merges = expand !== "none" && isMergeable(printer, ownership, shape);
  return merges ? objectText(printer, checker.members(type)) : structureText(printer, type, shape);
}

/** An own type without the members that it has from packages. Undefined if it has few or none. */
function shortText(printer: Printer, ownership: Ownership, type: Type, shape: Shape) {
  if (shape.kind === "instance") {
    const inheritance = inheritanceOf(printer, ownership, type, shape.name);
    return inheritance && inheritanceText(printer, type, inheritance);
  }

  const alias = printer.checker.alias(type);
  const isLong = alias && ownership.isOwn(alias.name) && ownership.isMostlyForeign(type);
  return isLong ? declaredText(printer, alias.name, alias.typeArguments) : undefined;
}

/** Whether a type is an intersection that one object literal can stand for. */
function isMergeable(printer: Printer, ownership: Ownership, shape: Shape): boolean {
  const { checker, program } = printer;

  const isListedInFull = (part: Type): boolean => {
    if (printer.rules().expand === "all") return true;

    const partShape = checker.shape(part);
    if (!opens(printer, ownership, part, partShape)) return false;
    return partShape.kind === "instance"
      ? !inheritanceOf(printer, ownership, part, partShape.name)
      : !ownership.isMostlyForeign(part);
  };
  const hasOnlyProperties = (part: Type): boolean => {
    const members = checker.members(part);
    return memberCount(members) === members.properties.length;
  };

  return (
    shape.kind === "intersection" &&
    shape.types.every(
      (part) => isListedInFull(part) && isOpenable(program, part) && hasOnlyProperties(part),
    )
  );
}

/**
 * The members of a type, its keys or its union, so that the text changes when the type does. The
 * parts keep their names. Undefined for a built-in, and for a type that is open anyway.
 */
export function contentsText(printer: Printer, type: Type, shape: Shape): Printed | undefined {
  const { checker, program } = printer;

  if (shape.kind === "instance" || shape.kind === "static") {
    const isPlatform = isBuiltIn(program, shape.name) || shape.name.name === "globalThis";
    return isPlatform ? undefined : objectText(printer, checker.members(type));
  }
  if (shape.kind === "enum") return enumText(printer, type, shape.name, true);
  if (shape.kind === "union" && shape.enum) {
    return combined(
      shape.types.map((each) => printer.print(each)),
      "union",
    );
  }
  if (shape.kind === "union") return membersText(printer, shape.types);
  if (shape.kind !== "intersection") return undefined;

  const parts = shape.types.map((part) => {
    const partShape = checker.shape(part);
    if (partShape.kind === "object") return structureText(printer, part, partShape);
    return contentsText(printer, part, partShape) ?? printer.print(part);
  });
  return combined(parts, "intersection");
}
