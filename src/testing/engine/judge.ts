import type { Problem } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { isKeyword } from "../../types/unions.ts";
import type { Item } from "./collect.ts";
import type { Attributed } from "./errors.ts";
import {
  type Assertion,
  type Finding,
  fromProblem,
  indent,
  type MatchContext,
  type Matcher,
  type Outcome,
  type Written,
} from "./matchers/matcher.ts";

/** The subject, and what the matcher is given first. */
export function operandsOf({ subject, typeArguments, arguments: values }: Written): Node[] {
  const other = typeArguments[0] ?? values[0];
  return other ? [subject, other] : [subject];
}

/** The outcome of each assertion among the items. */
export function judgeAll(
  items: readonly Item[],
  errors: Attributed,
  context: MatchContext,
): Map<Item, Outcome> {
  const tasks = items.flatMap((item) => {
    if (item.kind !== "assertion") return [];
    const assertion = { ...item.written, ...errors.evidence(item) };
    const run = (): [Item, Outcome] => [
      item,
      judge(item.matcher, assertion, errors.failing(item), context),
    ];
    return [{ pure: item.matcher.pure, run }];
  });
  const batched = context.program.together(tasks.filter(({ pure }) => pure).map(({ run }) => run));
  return new Map([...batched, ...tasks.filter(({ pure }) => !pure).map(({ run }) => run())]);
}

/** What a matcher says, unless a compile error or an accidental `any` would make that meaningless. */
function judge(
  matcher: Matcher,
  assertion: Assertion,
  unclaimed: readonly Problem[],
  context: MatchContext,
): Outcome {
  if (unclaimed.length > 0) {
    const { program, typeAt } = context;
    const [subject, other] = operandsOf(assertion).map(typeAt);
    const misfits =
      matcher.explainError && subject && other && !program.checker.isAssignable(subject, other);
    const detail = misfits ? matcher.explainError?.(assertion, context) : undefined;
    const [first, ...rest] = unclaimed.map((error) => fromProblem(error)) as [
      Finding,
      ...Finding[],
    ];
    return {
      invalid: [
        detail ? { ...first, message: `${detail}\n${indent(first.message)}` } : first,
        ...rest,
      ],
    };
  }
  const vacuous =
    matcher.acceptsAny?.(assertion) || assertion.errors.some(isInSubject)
      ? []
      : findVacuous(assertion, context);
  return vacuous.length > 0 ? { invalid: vacuous.slice(0, 1) } : matcher.check(assertion, context);

  function isInSubject({ start }: Problem): boolean {
    return start < assertion.subject.end;
  }
}

function findVacuous(
  written: Written,
  { program: { checker, syntax }, typeAt, settings }: MatchContext,
): Finding[] {
  const operands = operandsOf(written).filter((node) => !syntax.is(node, "SpreadElement"));
  const rejected = [
    { keyword: "any", kind: "AnyKeyword", option: "rejectAnyType" },
    { keyword: "never", kind: "NeverKeyword", option: "rejectNeverType" },
  ] as const;
  return operands.flatMap((at) => {
    const type = typeAt(at);
    const isError = checker.shape(type).kind === "error";
    if (
      isError &&
      settings.rejectAnyType &&
      !operands.some((node) => syntax.is(node, "AnyKeyword"))
    ) {
      return [
        {
          message:
            "the compiler could not compute this type\n  A name or an import behind it does not resolve.",
          at,
        },
      ];
    }
    return rejected
      .filter(({ keyword, option }) => settings[option] && isKeyword(checker, type, keyword))
      .filter(({ kind }) => !operands.some((node) => syntax.is(node, kind)))
      .map(({ keyword, option }) => ({
        message: `this is ${keyword}, which proves nothing\n  If that is meant, write .toBe<${keyword}>(), or turn off ${option}.`,
        at,
      }));
  });
}
