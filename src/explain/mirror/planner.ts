import type { Node, Syntax } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import { thisTypesIn } from "../source/syntax.ts";
import { type Callee, type Site, THIS } from "./sites.ts";

/** What is known about the place of a node in its declaration. */
export interface Context {
  /** The type parameters in scope, each with the node that declares it. */
  parameters: ReadonlyMap<string, Node>;
  /** The type parameters that an enclosing conditional type has already distributed over. */
  split: readonly string[];
  /**
   * The alias that returns this node's value as its own result, if the node is in tail position.
   */
  tailOf?: Callee;
  /** The declaration uses `this`, which has to be renamed in a mirror. */
  usesThis: boolean;
}

/** What the code for one kind of site needs from the planner. */
export interface Planner {
  syntax: Syntax;
  /** The values that `--why` needs are mirrored too. */
  withReasons: boolean;
  /** Registers the sites in a node, and returns their members for the mirror around it. */
  fieldsIn(node: Node | undefined, context: Context): string[];
  /** Registers a site, and returns the name of its member. */
  addSite(site: WithoutField<Site>): string;
}

type WithoutField<Each> = Each extends unknown ? Omit<Each, "field"> : never;

/** The context for a part of a node. */
export function inside(context: Context, declarer?: Node, names: readonly string[] = []): Context {
  const added = names.map((name) => [name, declarer as Node] as const);
  return {
    parameters: added.length > 0 ? new Map([...context.parameters, ...added]) : context.parameters,
    split: context.split.filter((name) => !names.includes(name)),
    usesThis: context.usesThis,
  };
}

/** The text of a type as it is written in a mirror, with `replacements` for some of its parts. */
export function mirrorText(
  syntax: Syntax,
  node: Node,
  { usesThis }: Pick<Context, "usesThis">,
  replacements: ReadonlyMap<Node, string> = new Map(),
): string {
  if (!usesThis && replacements.size === 0) return node.getText();

  const isReplaced = (inner: Node): boolean =>
    [...replacements.keys()].some((outer) => outer.pos <= inner.pos && inner.end <= outer.end);
  const renamed = thisTypesIn(syntax, node)
    .filter((each) => !isReplaced(each))
    .map((each) => [each, THIS] as const);
  const offset = node.getStart();
  const edits = [...replacements, ...renamed].map(
    ([part, text]): Edit => ({ start: part.getStart() - offset, end: part.end - offset, text }),
  );
  return applyEdits(node.getText(), edits);
}
