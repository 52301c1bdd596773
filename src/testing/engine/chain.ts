import type ts from "typescript";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import type { Written } from "./matchers/matcher.ts";

/** An assertion that stops short, and so would check nothing. */
export interface Unfinished {
  node: Node;
  at: Node;
  problem: string;
}

/** The property that is read from a node, parentheses aside. */
export function accessOn(syntax: Syntax, node: Node): ts.PropertyAccessExpression | undefined {
  const { parent } = outermost(syntax, node);
  return syntax.is(parent, "PropertyAccessExpression") ? parent : undefined;
}

function outermost(syntax: Syntax, node: Node): Node {
  return syntax.is(node.parent, "ParenthesizedExpression") ? outermost(syntax, node.parent) : node;
}

/** Reads `.type.not.matcher(...)` after a call, by its spelling alone. */
export function readChain(syntax: Syntax, call: ts.CallExpression): Written | Unfinished {
  const type = accessOn(syntax, call);
  if (type?.name.text !== "type") {
    return { node: call, at: call, problem: "expect() must be followed by .type and a matcher" };
  }
  const next = accessOn(syntax, type);
  const negated = next?.name.text === "not";
  const matcher = next && negated ? accessOn(syntax, next) : next;
  if (!matcher)
    return {
      node: next ?? type,
      at: (next ?? type).name,
      problem: "a matcher must follow, such as .toBe<string>()",
    };

  const { name } = matcher;
  const callee = outermost(syntax, matcher);
  const node = callee.parent;
  const called = syntax.is(node, "CallExpression") && node.expression === callee ? node : undefined;
  if (!called && !(syntax.is(node, "Decorator") && name.text === "toBeApplicable")) {
    return {
      node: matcher,
      at: name,
      problem: `${name.text} is never called, so it checks nothing\n  Add () after it.`,
    };
  }
  const subject = call.typeArguments?.[0] ?? call.arguments[0];
  if (!subject)
    return {
      node,
      at: call,
      problem: "expect needs a type or a value: expect<Type>() or expect(value)",
    };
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
