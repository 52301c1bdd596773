// Types by name: `Name<Arguments>`, and what takes its place where the scope has no such name.

import type { Name, Shape, Type } from "../../compiler/checker.ts";
import { isOpenable } from "../names.ts";
import { tokenize } from "../tree/parse.ts";
import { applied, code, mentioning, notInScope, type Printed, textOf } from "./printed.ts";
import { keepingNames, type Printer } from "./printer.ts";
import { DEFERRED } from "./structure.ts";
import { functionText, namelessText } from "./values.ts";

/** A name that a type goes by: its alias, or its class or interface. */
export interface TypeName {
  name: Name;
  typeArguments: readonly Type[];
}

/** A name that is not in scope is opened instead, unless it nests this deep or gets this long. */
const MOST_NESTING = 20;
const MOST_LENGTH = 20_000;

/** A condition that waits for a type parameter and contains itself is nearly always endless. */
const MOST_NESTED_CONDITIONS = 2;

/** `open` prints what a type is made of. `keepsUnexported` is described in `PrintOptions`. */
export function createReferences(
  printer: Printer,
  open: (type: Type, shape: Shape) => Printed,
  keepsUnexported: boolean,
) {
  const { checker, findings, namer, program } = printer;

  /** The names that are not in scope and are being opened, with how often. */
  const nesting = new Map<Name, number>();
  /** The names that are not in scope, and whose contents cannot be written either. */
  const unwritable = new Set<Name>();
  /** The types that are being cut by name. Such a type can occur in its own arguments. */
  const beingCut = new Set<Type>();

  /** A type's contents, or its name if only that can be written. */
  function contentsFirst(type: Type, shape: Shape, references: readonly TypeName[]): Printed {
    const contents = open(type, shape);
    const named = contents.marked ? firstWritable(shape, references) : undefined;
    return named && !named.marked ? named : contents;
  }

  /** A type's name, or its contents if only those can be written. */
  function nameFirst(type: Type, shape: Shape, references: readonly TypeName[]): Printed {
    const last = references.at(-1) as TypeName;
    return (
      firstWritable(shape, references) ??
      writableContents(type, shape, last.name) ??
      outOfScope(shape, last)
    );
  }

  function writableContents(type: Type, shape: Shape, name: Name): Printed | undefined {
    // The error type keeps the name that did not resolve as its alias, and stands for `any`.
    if (shape.kind === "error") return open(type, shape);

    const times = nesting.get(name) ?? 0;
    // The name of a package's type says more than its contents, even if it cannot be imported.
    const canOpen =
      (shape.kind !== "instance" || isOpenable(program, type)) &&
      !namer.scope?.isExportedInPackage(name);
    const mostNesting = shape.kind === "conditional" ? MOST_NESTED_CONDITIONS : MOST_NESTING;

    if (canOpen && !keepsUnexported && !unwritable.has(name) && times < mostNesting) {
      findings.openedUnexported = true;
      nesting.set(name, times + 1);
      const contents = open(type, shape);
      nesting.set(name, times);
      if (!contents.marked && textOf(contents).length <= MOST_LENGTH) return contents;
    }

    unwritable.add(name);
    return undefined;
  }

  function firstWritable(shape: Shape, references: readonly TypeName[]): Printed | undefined {
    // No text can give arguments to the generic function that a class is declared in.
    const outer = shape.kind === "instance" && namer.scope ? shape.outerArguments : [];
    const hasOuterArguments = outer.some((each) => checker.shape(each).kind !== "typeParameter");

    for (const reference of references) {
      if (reference === shape && hasOuterArguments) continue;

      const name = namer.reference(reference.name, "type");
      if (name) return withArguments(name, shape, reference);
    }
    return undefined;
  }

  function outOfScope(shape: Shape, reference: TypeName): Printed {
    return notInScope(withArguments(namer.standIn(reference.name, "type"), shape, reference));
  }

  function withArguments(name: Printed, shape: Shape, reference: TypeName): Printed {
    const { typeArguments } = reference;
    findings.closedNames = true;
    findings.beyondData ||= typeArguments.length > 0;
    if (reference === shape && typeArguments.length > 0) {
      findings.containers.set(reference.name, typeArguments.length);
    }

    const printAll = () => typeArguments.map((each) => printer.print(each));
    return applied(name, DEFERRED.has(shape.kind) ? keepingNames(printer, printAll) : printAll());
  }

  /** A type without looking into it: by name, or by `selector`, a path to it from the root. */
  function cut(type: Type, shape: Shape, selector: () => string | undefined): Printed {
    if (beingCut.has(type)) return withoutName(type, shape, selector);

    const alias = checker.alias(type);
    const references = [...(alias ? [alias] : []), ...(shape.kind === "instance" ? [shape] : [])];
    if (!references[0]) return withoutName(type, shape, selector);

    beingCut.add(type);
    const text =
      firstWritable(shape, references) ?? selected(selector) ?? outOfScope(shape, references[0]);
    beingCut.delete(type);
    return text;
  }

  function withoutName(type: Type, shape: Shape, selector: () => string | undefined): Printed {
    const declaredBy = shape.kind === "object" ? shape.name : undefined;
    const isUnexpanded = printer.rules().expand === "none";
    return (
      (declaredBy && isUnexpanded ? functionText(printer, type, declaredBy) : undefined) ??
      selected(selector) ??
      namelessText(printer, type, declaredBy)
    );
  }

  function selected(selector: () => string | undefined): Printed | undefined {
    const text = selector();
    if (text === undefined) return undefined;

    const words = tokenize(text).filter(({ kind }) => kind === "word");
    return mentioning(
      code`${text}`,
      words.map((word) => word.text),
    );
  }

  /** A unique symbol that only a property holds can be selected from its owner. */
  function uniqueSymbol(type: Type, shape: Shape, selector: () => string | undefined): Printed {
    const named = open(type, shape);
    return (named.marked && selected(selector)) || named;
  }

  return { contentsFirst, nameFirst, cut, uniqueSymbol };
}
