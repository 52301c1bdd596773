// Writes the mirror of a conditional type. `ConditionSite` lists its members.
import type { Node, NodeOf } from "../../compiler/syntax.ts";
import {
  bareName,
  bareNamesIn,
  type ConditionalNode,
  infersOf,
  isSpread,
  knownParts,
  withoutParentheses,
} from "../source/syntax.ts";
import { type Context, inside, mirrorText, type Planner } from "./planner.ts";
import {
  type Distribution,
  memberTexts,
  parameterNames,
  record,
  twinName,
  withTypeArguments,
} from "./sites.ts";

export function conditionFields(planner: Planner, node: ConditionalNode, outer: Context): string[] {
  const { syntax, withReasons } = planner;
  const textOf = (part: Node): string => mirrorText(syntax, part, outer);
  const known = knownParts(syntax, node);
  const infers = [...new Set(infersOf(syntax, node).map((each) => each.typeParameter.name.text))];
  const distribution = distributionOf(planner, node, outer);
  const field = planner.addSite({ kind: "condition", node, known, infers, distribution });

  const context = distribution
    ? { ...outer, split: [...outer.split, distribution.parameter] }
    : outer;
  const check = textOf(node.checkType);
  const knownTexts = known.map(textOf);
  const patternFields = known.flatMap((part) => planner.fieldsIn(part, inside(context)));
  const needsValue = distribution && (withReasons || !distribution.isWholeAlias);

  function branch(type: Node, names: string[], own: Parameters<typeof record>[0]): string {
    const members = {
      ...own,
      check,
      k: knownTexts,
      u: distribution?.uses,
      whole: distribution && twinForMember(distribution),
      value: needsValue ? textOf(type) : undefined,
    };
    const fields = planner.fieldsIn(type, {
      ...inside(context, node, names),
      tailOf: outer.tailOf,
    });
    return record(members, [...patternFields, ...fields]);
  }

  const target = withReasons ? patternWithoutInfers(planner, node, outer) : undefined;
  const whenTrue = branch(node.trueType, infers, { yes: "0", i: infers });
  const whenFalse = branch(node.falseType, [], { target });
  return [
    ...planner.fieldsIn(node.checkType, inside(context)),
    ...memberTexts({
      [field]: `${check} extends ${textOf(node.extendsType)} ? ${whenTrue} : ${whenFalse}`,
      [`${field}check`]: check,
      [`${field}k`]: knownTexts,
    }),
  ];
}

function distributionOf(
  { syntax }: Planner,
  node: ConditionalNode,
  { parameters, split, tailOf }: Context,
): Distribution | undefined {
  const parameter = bareName(syntax, node.checkType);
  if (!parameter || !parameters.has(parameter) || split.includes(parameter)) return undefined;

  const isOwnParameter =
    tailOf?.kind === "alias" && parameters.get(parameter) === tailOf.declaration;
  const alias = isOwnParameter ? tailOf : undefined;
  const isWholeAlias = alias?.body !== undefined && withoutParentheses(syntax, alias.body) === node;
  const uses = isWholeAlias ? [] : bareNamesIn(syntax, node).filter((name) => parameters.has(name));
  return { parameter, uses, alias, isWholeAlias };
}

/**
 * The text of a call of the alias's twin with the alias's own parameters. Inside a branch, the
 * distributed parameter stands for one member of the union, so the call is for that member.
 */
function twinForMember({ alias }: Distribution): string | undefined {
  if (!alias) return undefined;
  const names = parameterNames(alias);
  alias.arities.add(names.length);
  return withTypeArguments(twinName(alias, names.length), names);
}

/** The pattern with the widest type that each `infer` accepts. */
function patternWithoutInfers(
  { syntax }: Planner,
  node: ConditionalNode,
  context: Context,
): string {
  function widest(infer: NodeOf<"InferType">): string {
    const { constraint } = infer.typeParameter;
    const isSelfContained =
      constraint && !bareNamesIn(syntax, constraint).includes(infer.typeParameter.name.text);
    if (isSelfContained) return `(${mirrorText(syntax, constraint, context)})`;
    if (syntax.is(infer.parent, "TemplateLiteralTypeSpan")) return "string";
    return isSpread(syntax, infer.parent) ? "any[]" : "any";
  }

  const replacements = new Map(infersOf(syntax, node).map((each) => [each, widest(each)]));
  return mirrorText(syntax, node.extendsType, context, replacements);
}
