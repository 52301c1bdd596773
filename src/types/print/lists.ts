// Arrays, tuples and unions.

import type { Name, Shape, TupleElement, Type } from "../../compiler/checker.ts";
import { askAhead } from "../ask-ahead.ts";
import { askForTexts, hasPlainText } from "../known-texts.ts";
import { inPrintedOrder, isMissing, unionMembers } from "../unions.ts";
import {
  Binding,
  code,
  combined,
  operator,
  type Printed,
  separated,
  token,
  within,
} from "./printed.ts";
import type { Printer } from "./printer.ts";
import { enumOf, nameText } from "./values.ts";

export function arrayText(printer: Printer, shape: Shape & { kind: "array" }): Printed {
  const element = within(printer.print(shape.element, "number"), Binding.primary);
  return readonlyIf(shape.readonly, code`${element}[]`);
}

export function tupleText(printer: Printer, shape: Shape & { kind: "tuple" }): Printed {
  printer.findings.indexes.add("number");

  // After an element that may be absent or repeated, a position no longer selects one type.
  const firstVariable = shape.elements.findIndex(({ form }) => form !== "required");
  const indexAt = (at: number) => (firstVariable < 0 || at < firstVariable ? `${at}` : undefined);

  prepareList(
    printer,
    shape.elements.map(({ type }) => type),
  );
  const texts = shape.elements.map((element, at) =>
    elementText(printer, element, indexAt(at))(element.label),
  );
  return readonlyIf(shape.readonly, code`[${separated(texts, ", ")}]`);
}

/** Prints the type of a tuple's element, and returns the function that puts a label on it. */
export function elementText(
  printer: Printer,
  { type, form }: TupleElement,
  index?: string,
): (label: string | undefined) => Printed {
  const printed = form === "optional" ? withoutMissing(printer, type) : printer.print(type, index);
  const whole = form === "rest" ? code`${within(printed, Binding.primary)}[]` : printed;
  const isSpread = form === "rest" || form === "variadic";

  return (label) => {
    if (label) return code`${isSpread && "..."}${label}${form === "optional" && "?"}: ${whole}`;
    if (form === "optional") return code`${within(printed, Binding.primary)}?`;
    return isSpread ? code`...${whole}` : whole;
  };
}

/** The type of something optional. Printing its `isMissing` member would allow a real `undefined`. */
export function withoutMissing(printer: Printer, type: Type): Printed {
  const { checker } = printer;
  const isLeftOut = (each: Type): boolean => isMissing(checker, each);
  return unionMembers(checker, type).some(isLeftOut)
    ? without(printer, type, isLeftOut)
    : printer.print(type);
}

/** A type without some members of its union. */
export function without(
  printer: Printer,
  type: Type,
  isLeftOut: (member: Type) => boolean,
): Printed {
  const shape = printer.checker.shape(type);
  const members = shape.kind === "union" ? writtenMembers(printer, shape) : [type];
  return membersText(
    printer,
    members.filter((each) => !isLeftOut(each)),
  );
}

/** A union as it was written, such as `keyof User` or `Role | null`, where that is wanted. */
export function unionText(printer: Printer, shape: Shape & { kind: "union" }): Printed {
  const { checker } = printer;
  const { origin } = shape;
  const written = origin && printer.rules().expand !== "all" ? checker.shape(origin) : undefined;
  if (!origin || !written || written.kind === "union") {
    return membersText(printer, writtenMembers(printer, shape));
  }

  // `keyof` is worth keeping only before a name. The keys say more than an opened operand.
  const isOpened = written.kind === "keyof" && !printer.staysNamed(written.type);
  const asWritten = isOpened ? undefined : printer.print(origin);
  return asWritten && !asWritten.marked ? asWritten : membersText(printer, shape.types);
}

/** The members of a union, in which a named union that it was written with is still one member. */
function writtenMembers(
  { checker, rules }: Printer,
  { types, origin }: Shape & { kind: "union" },
): readonly Type[] {
  const written = origin && rules().expand !== "all" ? checker.shape(origin) : undefined;
  return written?.kind === "union" ? written.types : types;
}

/** The union of some types, with `boolean` for both its members and an enum for all of its own. */
export function membersText(printer: Printer, types: readonly Type[]): Printed {
  const { checker } = printer;
  if (types.length === 0) return token("word", "never");

  const ordered = inPrintedOrder(checker, types);
  prepareList(printer, ordered);

  const groups = wholeGroups(printer, ordered);
  const texts = ordered.map((type) => groups.get(type) ?? printer.print(type));
  return combined(groups.size > 0 ? [...new Set(texts)] : texts, "union");
}

/** For each member that is printed as part of `boolean` or of an enum, the text of that whole. */
function wholeGroups(printer: Printer, types: readonly Type[]): Map<Type, Printed> {
  const { checker } = printer;
  const booleans: Type[] = [];
  const enums = new Set<Name | undefined>();
  for (const type of types) {
    if (hasPlainText(type)) continue;

    const shape = checker.shape(type);
    if (shape.kind === "literal" && typeof shape.value === "boolean") booleans.push(type);
    if (shape.kind === "enum") enums.add(enumOf(printer, shape.name));
  }

  const groups = new Map<Type, Printed>();
  const addGroup = (members: readonly Type[], text: Printed) => {
    for (const member of members) groups.set(member, text);
  };
  if (booleans.length > 1) addGroup(booleans, token("word", "boolean"));

  const present = new Set(enums.size > 0 ? types : []);
  for (const owner of enums) {
    const whole = owner && checker.shape(checker.declaredType(owner));
    if (owner && whole?.kind === "union" && whole.types.every((each) => present.has(each))) {
      addGroup(whole.types, nameText(printer, owner));
    }
  }
  return groups;
}

/** Fetches in batches what printing each of some types will ask. */
export function prepareList({ program, likelyOpens }: Printer, types: readonly Type[]): void {
  askForTexts(program, types, likelyOpens);
  askAhead(program, types, likelyOpens);
}

function readonlyIf(readonly: boolean, list: Printed): Printed {
  return readonly ? operator("readonly", list) : list;
}
