import type { Type } from "../../../compiler/checker.ts";
import { type Difference, describeDifference } from "../../../types/compare.ts";
import { invalid, type MatchContext, type Matcher, type Outcome } from "./matcher.ts";

/** A heading, both types, and where they part. */
export function showTypes(
  { program, print }: Pick<MatchContext, "program" | "print">,
  heading: string,
  types: Record<string, Type>,
  difference?: Difference,
): string {
  const rows = Object.entries(types).map(([label, type]) => [label, print(type)] as const);
  if (difference) rows.push(["difference", describeDifference(program, difference)]);
  return [heading, ...rows.map(([label, text]) => `  ${`${label}:`.padEnd(11)} ${text}`)].join(
    "\n",
  );
}

type Relate = (
  subject: Type,
  other: Type,
  context: MatchContext,
  negated: boolean,
) => { holds: boolean | undefined; explain(): string; note?: string };

/** A matcher between the subject and one other type. An undefined `holds` means no answer. */
export function relation(relate: Relate): Matcher {
  return {
    pure: true,
    relates: true,
    check({ subject, name, negated, typeArguments, arguments: values }, context): Outcome {
      const at = typeArguments[0] ?? values[0];
      if (!at)
        return invalid(
          `${name.text} needs a type or a value: ${name.text}<string>() or ${name.text}("text")`,
        );
      const { holds, explain, note } = relate(
        context.typeAt(subject),
        context.typeAt(at),
        context,
        negated,
      );
      const notes = note ? [{ message: note, at }] : [];
      return holds === undefined
        ? invalid(explain(), at)
        : { holds, explain: () => [{ message: explain(), at }], notes };
    },
  };
}
