import type { Checker, Signature, Type } from "../../src/compiler/checker.ts";
import type { Program } from "../../src/compiler/seam.ts";
import { type Node, nodeAt } from "../../src/compiler/syntax.ts";
import { scopeOfTarget, typeOfTarget } from "../../src/evaluate/place/type.ts";
import { formatResult } from "../../src/evaluate/solve/format.ts";
import { quote } from "../../src/quote.ts";
import { noFindings } from "../../src/types/findings.ts";
import { canonical } from "../../src/types/tree/compare.ts";
import type { Exported } from "./names.ts";

/** What a question calls the name that it asks about. */
export const ASKED = "asked";

/** How deep an outline goes: to the members of a type, and to what their signatures take. */
const DEPTH = 2;

/** A source with nothing in it but the name, for which the index loads as little as it ever would. */
export function questionFor({ name, from }: Exported): string {
  const list = `{ ${name} as\n${ASKED} }`;
  return from ? `import ${list} from ${quote(from)};` : `export ${list};`;
}

/**
 * What dtsr prints at the name of a question, in a form that ignores the order of a union's
 * members. That is often a mere name, so an outline of what is in the type follows.
 */
export function answerIn(program: Program, file: string): string {
  const { checker } = program;
  const tree = program.sourceFile(file) as Node & { text: string };
  const node = nodeAt(tree, tree.text.indexOf("\n") + 1);
  const [name] = checker.namesAt([node]);
  const meant = name && checker.follow(name);
  if (!meant) return "unresolved";

  const { value, type } = checker.meanings(meant);
  if (!value && !type)
    return `namespace ${checker
      .exportsOf(meant)
      .map((each) => each.name)
      .sort()}`;

  const asked = typeOfTarget(program, node);
  const [printed] = formatResult(
    program,
    asked,
    {},
    noFindings(),
    undefined,
    scopeOfTarget(program, node),
  );
  // A class or an enum is a value and a type.
  const types = new Set([asked, ...(type ? [checker.declaredType(meant)] : [])]);
  const outlines = [...types].map((each) => outline(checker, each, DEPTH));
  return [canonical(printed?.text ?? ""), ...outlines].join("\n");
}

/** `--expand` would tell more, but some types of real packages take megabytes at one level. */
function outline(checker: Checker, type: Type, depth: number): string {
  const shape = checker.shape(type);
  const inner = (each: Type): string => outline(checker, each, depth - 1);
  const same = (each: Type): string => outline(checker, each, depth);

  if (shape.kind === "keyword") return shape.keyword;
  if (shape.kind === "literal") return `(${shape.value})`;
  if (shape.kind === "union") return `(${shape.types.map(same).sort().join(" | ")})`;
  if (shape.kind === "intersection") return `(${shape.types.map(same).join(" & ")})`;
  if (depth === 0) return shape.kind;
  if (shape.kind === "array") return `${inner(shape.element)}[]`;
  if (shape.kind === "tuple") return `[${shape.elements.map((each) => inner(each.type))}]`;
  if (shape.kind === "instance" && depth < DEPTH)
    return `${shape.name.name}<${shape.typeArguments.map(inner)}>`;
  if (!["instance", "object", "static"].includes(shape.kind)) return shape.kind;

  const { properties, calls, constructs, indexes } = checker.members(type);
  const signature = (each: Signature): string =>
    `(${each.parameters().map((parameter) => inner(parameter.type))}) => ${inner(each.returnType())}`;
  const named = properties.map(
    (each) => `${each.keyKind === "text" ? each.name.name : each.keyKind}: ${inner(each.type())}`,
  );
  const indexed = indexes.map(({ key, value }) => `[${inner(key)}]: ${inner(value)}`);
  return `{ ${[...calls.map(signature), ...constructs.map(signature), ...named.sort(), ...indexed].join("; ")} }`;
}
