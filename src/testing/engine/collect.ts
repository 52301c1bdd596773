import type ts from "typescript";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.ts";
import {
  accessOn,
  callOn,
  linksAfter,
  neverCalled,
  outermost,
  readCall,
  readChain,
  readTypeOfChain,
} from "./chain.ts";
import { readComments } from "./comments/read.ts";
import type { Item } from "./items.ts";
import { assertType, expectTypeOf } from "./matchers/expect-type.ts";
import { type Matcher, startsWithin, type Written } from "./matchers/matcher.ts";
import { MATCHERS } from "./matchers/registry.ts";
import { TSD_ASSERTIONS } from "./matchers/tsd.ts";
import { TSTYCHE_3_MATCHERS } from "./matchers/tstyche-3.ts";
import { dialectOfName, type RunnerUse, recognize } from "./recognize.ts";
import type { Session } from "./session.ts";
import type { Instrumented } from "./source.ts";

const MODIFIERS = ["skip", "todo", "only", "fail"];

/** The members of Vitest's `test` that declare no test. */
const NOT_A_TEST = /^(extend|scoped|override|(before|after|around)(All|Each))$/;

/** The assertions that are one call. */
const CALLS: Readonly<Record<string, Matcher>> = { ...TSD_ASSERTIONS, assertType };

const WITH_OLD_MATCHERS = new Map([...MATCHERS, ...TSTYCHE_3_MATCHERS]);

const STRAY_MATCHER =
  "this matcher is not checked, because it does not directly follow expect(...)";
const BLIND_REQUIRE =
  "the compiler does not follow this require(), so it cannot see the tests\n  Use import.";

interface Reading {
  syntax: Syntax;
  source: Instrumented;
  /** What may follow `.type`. */
  matchers: ReadonlyMap<string, Matcher>;
}

/** The items of a file in the order that they start, each before those inside it. */
export function collect(
  { program, dialect, settings }: Session,
  tree: SourceFile,
  source: Instrumented,
): Item[] {
  const { syntax, checker } = program;
  const matchers = settings.hasOldMatchers ? WITH_OLD_MATCHERS : MATCHERS;
  const { uses, chains, blindRequires } = recognize(program, tree, source);
  const items = uses.flatMap((use) => toItem({ syntax, source, matchers }, use) ?? []);

  const followed = new Set(
    uses.flatMap(({ node, role }) => (role === "expect" ? linksAfter(syntax, node) : [])),
  );
  const strays = chains.filter((chain) => !followed.has(chain));
  for (const [index, name] of checker.namesAt(strays.map((chain) => chain.name)).entries()) {
    const node = strays[index] as ts.PropertyAccessExpression;
    if (name && dialectOfName(program, name))
      items.push(unfinished(node, STRAY_MATCHER, node.name));
  }
  for (const call of blindRequires) items.push(unfinished(call, BLIND_REQUIRE));

  const readsTwoslash = dialect.readsTwoslash || items.length === 0;
  for (const comment of readComments(syntax, tree, source, readsTwoslash)) {
    const { start, end } = comment;
    items.push({ kind: "comment", node: { pos: start, end, getStart: () => start }, comment });
  }
  return nest(items);
}

/** Sorts the items, and gives each the one around it as its parent. */
function nest(items: Item[]): Item[] {
  const starts = new Map(items.map((item) => [item, item.node.getStart()]));
  const startOf = (item: Item): number => starts.get(item) as number;
  items.sort((a, b) => startOf(a) - startOf(b) || b.node.end - a.node.end);

  for (const [index, item] of items.entries()) {
    item.parent = items[index - 1];
    while (item.parent && item.parent.node.end < item.node.end) item.parent = item.parent.parent;
  }
  return items;
}

function unfinished(node: Node, problem: string, at = node): Item {
  return { kind: "unfinished", node, at, problem };
}

function toItem(reading: Reading, use: RunnerUse): Item | undefined {
  const { syntax, source } = reading;
  const { node, role, exported } = use;
  if (role === "describe" || role === "test") return toTest(syntax, node, role);
  if (role === "expectTypeOf") return toTypeOfAssertion(syntax, source, node);
  if (role === "expect") return toExpectation(reading, use);

  const call = callOn(syntax, node);
  if (!call) return notCalled(syntax, use);
  const written = readCall(syntax, call);
  if (written)
    return { kind: "assertion", node: call, written, matcher: CALLS[exported] as Matcher };
  const isPlain = call.arguments.length === 0;
  return unfinished(call, isPlain ? `${exported} needs a value` : `call ${exported} by its name`);
}

/** Reads `test("name", ...)`, and longer forms such as `test.skip.each([...])("name", ...)`. */
function toTest(syntax: Syntax, start: Node, kind: "describe" | "test"): Item | undefined {
  const links = linksAfter(syntax, start);
  const call = links.findLast((link) => syntax.is(link, "CallExpression"));
  const members = links.flatMap((link) =>
    syntax.is(link, "PropertyAccessExpression") ? link.name.text : [],
  );
  if (!call || members.some((member) => NOT_A_TEST.test(member))) return undefined;

  const [first] = call.arguments;
  const isText = syntax.is(first, "StringLiteral", "NoSubstitutionTemplateLiteral");
  const title = isText ? first.text : (first?.getText() ?? "");
  const modifier = MODIFIERS.find((each) => members.includes(each));
  return { kind, node: call, modifier, title };
}

function toExpectation({ syntax, source, matchers }: Reading, use: RunnerUse): Item | undefined {
  let callee = use.node;
  const modifiers: string[] = [];
  for (let next = accessOn(syntax, callee); next; next = accessOn(syntax, callee)) {
    if (!MODIFIERS.includes(next.name.text)) break;
    modifiers.push(next.name.text);
    callee = next;
  }
  const call = callOn(syntax, callee);
  if (!call) return notCalled(syntax, use);

  const modifier = MODIFIERS.find((each) => modifiers.includes(each));
  const written = readChain(syntax, call);
  if ("problem" in written) return { kind: "unfinished", modifier, ...written };

  const { node, name } = written;
  const matcher = matchers.get(name.text);
  if (matcher)
    return {
      kind: "assertion",
      node,
      modifier,
      written: unwrapped(syntax, source, written),
      matcher,
    };
  const problem = `${name.text} is no matcher\n  There are ${[...matchers.keys()].join(", ")}.`;
  return { ...unfinished(node, problem, name), modifier };
}

/** The assertion without the `void (...)` that instrumenting has put around its operands. */
function unwrapped(syntax: Syntax, source: Instrumented, written: Written): Written {
  const unwrap = (node: Node): Node =>
    syntax.is(node, "VoidExpression") && source.insertedAt(node.end - 1)
      ? (node.expression as ts.ParenthesizedExpression).expression
      : node;
  return { ...written, subject: unwrap(written.subject), arguments: written.arguments.map(unwrap) };
}

function toTypeOfAssertion(syntax: Syntax, source: Instrumented, start: Node): Item | undefined {
  const written = readTypeOfChain(syntax, start);
  const { node } = written;
  if (!("problem" in written)) return { kind: "assertion", node, written, matcher: expectTypeOf };

  // An unfinished chain that is stored in a variable is fine: the compiler checks its later uses.
  // One that stands alone checks nothing, unless a `@ts-expect-error` is about its subject.
  const statement = outermost(syntax, node).parent;
  const isDropped = syntax.is(statement, "ExpressionStatement");
  const expectsError = source.suppressions.some(
    ({ kind, at }) =>
      kind === "expect-error" && startsWithin({ start: source.fromOriginal(at) }, statement),
  );
  return isDropped && !expectsError ? { kind: "unfinished", ...written } : undefined;
}

/**
 * Reports a use of an assertion function that is not a call, since it could not be judged. Giving
 * the function another name, as in `const check = expectType`, is allowed.
 */
function notCalled(syntax: Syntax, { node, exported }: RunnerUse): Item | undefined {
  const { parent } = outermost(syntax, node);
  const isRenamed =
    (syntax.is(parent, "VariableDeclaration") &&
      !parent.type &&
      syntax.is(parent.name, "Identifier")) ||
    syntax.is(parent, "ShorthandPropertyAssignment");
  if (isRenamed) return undefined;

  const whole = outermost(syntax, linksAfter(syntax, node).at(-1) ?? node);
  const isDropped =
    syntax.is(whole.parent, "ExpressionStatement") && !syntax.is(whole, "CallExpression");
  const passedOn = `${exported} is passed on here, so what it is used for cannot be judged`;
  return unfinished(node, isDropped ? neverCalled(exported) : `${passedOn}\n  Call it directly.`);
}
