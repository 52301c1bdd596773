import type ts from "typescript";
import type { Program } from "../../compiler/seam.ts";
import { type Node, type SourceFile, walk } from "../../compiler/syntax.ts";
import { TSD_ASSERTIONS } from "../dialects/tsd-assertions.ts";
import { accessOn, readChain, type Unfinished } from "./chain.ts";
import type { Prepared } from "./instrument.ts";
import type { Matcher, Written } from "./matchers/matcher.ts";
import { MATCHERS } from "./matchers/registry.ts";
import { type ApiCall, isBlindRequire, isOurs, recognize } from "./recognize.ts";

/** A group, a test or an assertion. */
export type Item = { node: Node; modifier?: string; parent?: Item } & (
  | { kind: "describe" | "test"; title: string }
  | { kind: "assertion"; written: Written; matcher: Matcher }
  | ({ kind: "unfinished" } & Unfinished)
);

/** The items of a file in the order that they start, each before those inside it. */
export function collect(program: Program, tree: SourceFile, source: Prepared): Item[] {
  const { syntax, checker } = program;
  const calls: ts.CallExpression[] = [];
  const chains: ts.PropertyAccessExpression[] = [];
  walk(tree, (node) => {
    const isCall = syntax.is(node, "CallExpression");
    const isChain = syntax.is(node, "PropertyAccessExpression") && node.name.text === "type";
    if ((!isCall && !isChain) || source.insertedAt(node.end - 1)) return;
    if (isCall) calls.push(node);
    else if (isChain && /^(not$|to[A-Z])/.test(accessOn(syntax, node)?.name.text ?? ""))
      chains.push(node);
  });
  const recognized = recognize(program, calls);
  const items = recognized.map((each) => toItem(program, each));

  const followed = new Set(recognized.map(({ call }) => accessOn(syntax, call)));
  const strays = chains.filter((chain) => !followed.has(chain));
  for (const [index, name] of checker.namesAt(strays.map((chain) => chain.name)).entries()) {
    const node = strays[index] as ts.PropertyAccessExpression;
    const problem = "this matcher is not checked, because it does not directly follow expect(...)";
    if (name && isOurs(program, name))
      items.push({ kind: "unfinished", node, at: node.name, problem });
  }

  const problem =
    "the compiler does not follow this require(), so it cannot see the tests\n  Use import.";
  for (const node of calls.filter((call) => isBlindRequire(program, call)))
    items.push({ kind: "unfinished", node, at: node, problem });

  items.sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
  for (const [index, item] of items.entries()) {
    item.parent = items[index - 1];
    while (item.parent && item.parent.node.end < item.node.end) item.parent = item.parent.parent;
  }
  return items;
}

function toItem({ syntax }: Program, { call, api, modifier }: ApiCall): Item {
  const [first] = call.arguments;
  const tsd = TSD_ASSERTIONS.get(api);
  if (tsd) {
    if (!first)
      return { kind: "unfinished", node: call, at: call, problem: `${api} needs a value` };
    const name = (
      syntax.is(call.expression, "PropertyAccessExpression")
        ? call.expression.name
        : call.expression
    ) as ts.Identifier;
    const typeArguments = [...(call.typeArguments ?? [])];
    const written = {
      node: call,
      name,
      negated: false,
      subject: first,
      subjectIsType: false,
      arguments: [],
      typeArguments,
    };
    return { kind: "assertion", node: call, written, matcher: tsd };
  }
  if (api !== "expect") {
    const title = syntax.is(first, "StringLiteral", "NoSubstitutionTemplateLiteral")
      ? first.text
      : (first?.getText() ?? "");
    return { kind: api === "describe" ? api : "test", node: call, modifier, title };
  }
  const written = readChain(syntax, call);
  if ("problem" in written) return { kind: "unfinished", modifier, ...written };
  const { node, name } = written;
  const matcher = MATCHERS.get(name.text);
  if (matcher) return { kind: "assertion", node, modifier, written, matcher };
  const problem = `${name.text} is no matcher\n  There are ${[...MATCHERS.keys()].join(", ")}.`;
  return { kind: "unfinished", node, modifier, at: name, problem };
}

/** An item and those around it, innermost first. */
export function lineage(item: Item | undefined): Item[] {
  return item ? [item, ...lineage(item.parent)] : [];
}
