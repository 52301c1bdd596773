// Reads the forms that assertions are written in, by their spelling alone.
import type ts from "typescript";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import type { Written } from "./matchers/matcher.ts";

/** An assertion that stops short, and so would check nothing. */
export interface Unfinished {
  node: Node;
  at: Node;
  problem: string;
}

/** A node with the parentheses around it. */
export function outermost(syntax: Syntax, node: Node): Node {
  return syntax.is(node.parent, "ParenthesizedExpression") ? outermost(syntax, node.parent) : node;
}

/** The property that is read from a node, parentheses aside. */
export function accessOn(syntax: Syntax, node: Node): ts.PropertyAccessExpression | undefined {
  const whole = outermost(syntax, node);
  const { parent } = whole;
  const isRead = syntax.is(parent, "PropertyAccessExpression") && parent.expression === whole;
  return isRead ? parent : undefined;
}

/** The call whose callee a node is, parentheses aside. */
export function callOn(syntax: Syntax, node: Node): ts.CallExpression | undefined {
  const whole = outermost(syntax, node);
  const { parent } = whole;
  return syntax.is(parent, "CallExpression") && parent.expression === whole ? parent : undefined;
}

/** The property accesses and calls that follow a node, from the inside out. */
export function linksAfter(syntax: Syntax, node: Node): Node[] {
  const whole = outermost(syntax, node);
  const { parent } = whole;
  const isTagged = syntax.is(parent, "TaggedTemplateExpression") && parent.tag === whole;
  const isInstantiated = syntax.is(parent, "ExpressionWithTypeArguments");
  const next =
    isTagged || isInstantiated ? parent : (accessOn(syntax, node) ?? callOn(syntax, node));
  return next ? [next, ...linksAfter(syntax, next)] : [];
}

export const neverCalled = (name: string): string =>
  `${name} is never called, so it checks nothing\n  Add () after it.`;

/** Reads `.type.not.matcher(...)` after a call. */
export function readChain(syntax: Syntax, call: ts.CallExpression): Written | Unfinished {
  const type = accessOn(syntax, call);
  if (type?.name.text !== "type")
    return { node: call, at: call, problem: "expect() must be followed by .type and a matcher" };

  const next = accessOn(syntax, type);
  const negated = next?.name.text === "not";
  const matcher = next && negated ? accessOn(syntax, next) : next;
  if (!matcher) {
    const node = next ?? type;
    return { node, at: node.name, problem: "a matcher must follow, such as .toBe<string>()" };
  }

  const { name } = matcher;
  const called = callOn(syntax, matcher);
  const node = outermost(syntax, matcher).parent;
  const decorates = syntax.is(node, "Decorator") && name.text === "toBeApplicable";
  if (!called && !decorates) return { node: matcher, at: name, problem: neverCalled(name.text) };

  const subject = call.typeArguments?.[0] ?? call.arguments[0];
  if (!subject) {
    const problem = "expect needs a type or a value: expect<Type>() or expect(value)";
    return { node, at: call, problem };
  }
  return {
    node,
    name,
    negated,
    subject,
    subjectIsType: subject !== call.arguments[0],
    arguments: [...(called?.arguments ?? [])],
    typeArguments: [...(called?.typeArguments ?? [])],
  };
}

/** Reads an assertion that is one call, such as `expectType<T>(value)`. It needs an argument. */
export function readCall(syntax: Syntax, call: ts.CallExpression): Written | undefined {
  const { expression } = call;
  const callee = syntax.is(expression, "PropertyAccessExpression") ? expression.name : expression;
  const [subject] = call.arguments;
  if (!subject || !syntax.is(callee, "Identifier")) return undefined;
  return {
    node: call,
    name: callee,
    negated: false,
    subject,
    subjectIsType: false,
    arguments: [],
    typeArguments: [...(call.typeArguments ?? [])],
  };
}

/** Reads what follows `expectTypeOf`. The matcher is the last one that is called. */
export function readTypeOfChain(syntax: Syntax, start: Node): Written | Unfinished {
  const links = linksAfter(syntax, start);
  const node = links.at(-1) ?? start;
  const accesses = links.filter((link) => syntax.is(link, "PropertyAccessExpression"));
  const matcher = accesses.findLast(({ name }) => /^(to[A-Z]|inspect$)/.test(name.text));
  const [first] = links;
  if (!syntax.is(first, "CallExpression"))
    return { node, at: start, problem: neverCalled("expectTypeOf") };
  if (!matcher) {
    const problem = "expectTypeOf() checks nothing without a matcher, such as .toBeString()";
    return { node, at: start, problem };
  }

  const called = callOn(syntax, matcher);
  if (!called) return { node, at: matcher.name, problem: neverCalled(matcher.name.text) };
  return {
    node,
    name: matcher.name,
    negated: accesses.some(({ name }) => name.text === "not"),
    subject: first.typeArguments?.[0] ?? first.arguments[0] ?? first,
    subjectIsType: first.arguments.length === 0,
    arguments: [...called.arguments],
    typeArguments: [...(called.typeArguments ?? [])],
  };
}
