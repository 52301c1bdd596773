import type { Type } from "../../compiler/checker.ts";
import { closest, type Node } from "../../compiler/syntax.ts";
import { render, type Tree, tokenText } from "../tree/tree.ts";
import { Binding, joined, notWritable, operator, type Printed, within } from "./printed.ts";
import type { Printer } from "./printer.ts";

/**
 * The type after `extends`, in which each inferred parameter is written as `infer T`. In
 * `Box<infer T>`, `T` has the constraint of the parameter of `Box`. Where `Box` does not last into
 * the text, that constraint is written out.
 */
export function inferringText(printer: Printer, pattern: Type, inferred: readonly Type[]): Printed {
  if (inferred.length === 0) return printer.print(pattern);

  const { namer, program } = printer;
  function printWith(constrained: readonly Type[]): Printed {
    const substitutions = new Map(printer.rules().substitutions);
    for (const each of inferred) {
      const bare = operator("infer", namer.nameOf(each));
      const isBare = !constrained.includes(each);
      substitutions.set(each, isBare ? bare : withConstraint(printer, bare, each, inferred));
    }
    return printer.under({ substitutions }, () => printer.print(pattern));
  }

  const written = inferred.filter((each) =>
    declarationsOf(printer, each).some(
      (node) => program.syntax.is(node, "TypeParameter") && node.constraint,
    ),
  );
  const first = printWith(written);
  const lost = inferred.filter(
    (each) => !written.includes(each) && losesConstraint(printer, each, first.parts),
  );
  return lost.length > 0 ? printWith([...written, ...lost]) : first;
}

function withConstraint(
  printer: Printer,
  bare: Printed,
  parameter: Type,
  inferred: readonly Type[],
) {
  const { namer } = printer;
  const constraint = constraintOf(printer, parameter);
  if (!constraint) return bare;

  const bound = within(printer.print(constraint), Binding.function);
  const constrained = joined([bare, " extends ", bound], Binding.function);
  return namer.scope && inferred.some((each) => bound.mentions.has(each))
    ? notWritable(constrained, "its constraint is inferred too")
    : constrained;
}

/** Whether a parameter is declared as an argument of a generic type, and is not one in the text. */
function losesConstraint(printer: Printer, parameter: Type, pattern: Tree): boolean {
  const { checker, namer, program } = printer;
  const { syntax } = program;
  const constraint = constraintOf(printer, parameter);
  if (!constraint || checker.keywordOf(constraint) === "unknown") return false;

  return declarationsOf(printer, parameter).some(({ parent }) => {
    const around = closest(parent.parent, (node) => !syntax.is(node, "ParenthesizedType"));
    if (!syntax.is(around, "TypeReference")) return false;

    const [written] = checker.namesAt([around.typeName]);
    const generic = written && checker.follow(written);
    const reference = generic && namer.reference(generic, "type");
    const owners = appliedTo(pattern, `infer ${namer.nameOf(parameter)}`);
    return !owners.includes(reference?.parts.at(-1)?.text ?? "");
  });
}

/** The names that have a text as one of their type arguments. */
function appliedTo(parts: Tree, argument: string): string[] {
  return parts.flatMap((part, at) => {
    if (part.kind !== "brackets") return [];

    const outermost = render(part.parts.filter(({ kind }) => kind !== "brackets"));
    const isOwner = part.open === "<" && outermost.split(", ").includes(argument);
    return [...(isOwner ? [tokenText(parts[at - 1])] : []), ...appliedTo(part.parts, argument)];
  });
}

function constraintOf({ checker }: Printer, parameter: Type): Type | undefined {
  const shape = checker.shape(parameter);
  return shape.kind === "typeParameter" ? shape.constraint() : undefined;
}

function declarationsOf({ checker }: Printer, parameter: Type): Node[] {
  const shape = checker.shape(parameter);
  return shape.kind === "typeParameter" && shape.name ? checker.declarations(shape.name) : [];
}
