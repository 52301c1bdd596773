import { fileOf, type Node, type NodeOf, walk } from "../compiler/syntax.ts";
import type { Prepared } from "../evaluate/prepare.ts";
import { memoize } from "../memoize.ts";
import { qualifiedName } from "../types/names.ts";
import { applied, type Callee, type Route, record, type Share, twinName } from "./route.ts";
import {
  bindsNames,
  type ConditionalNode,
  childrenOf,
  holds,
  infersOf,
  knownParts,
  withoutParentheses,
} from "./source.ts";
import { canHaveTwin } from "./twins.ts";

type Alias = NodeOf<"TypeAliasDeclaration">;

interface Place {
  /** The alias whose result this node's is, if it is that. */
  tailOf?: Callee;
  /** The type parameters that conditions around it have split into their members already. */
  split: readonly Node[];
}

const textOf = (node: Node): string => node.getText();

/** The route through the query, and every alias that it can lead to. */
export function findRoutes({ program, reach, node: query }: Prepared): {
  root?: Route;
  callees: Callee[];
} {
  const { checker, syntax } = program;
  const references = new Map(reach.references.map((reference) => [reference.node, reference]));
  const callees = new Map<Alias, Callee>();
  const unopened: Callee[] = [];
  const declarationsOf = memoize(checker.declarations);

  function calleeAt(node: Node): Callee | undefined {
    const last = references.get(node)?.trail.at(-1);
    const name =
      last && !(node as { isTypeOf?: boolean }).isTypeOf ? checker.follow(last) : undefined;
    const declaration =
      name && declarationsOf(name).find((each) => syntax.is(each, "TypeAliasDeclaration"));
    if (!name || !declaration) return undefined;
    const known = callees.get(declaration);
    if (known) return known;
    const opens = !program.isLibrary(fileOf(declaration)) && canHaveTwin(syntax, declaration);
    const inside = opens ? { body: undefined, defaults: [] } : undefined;
    const callee = {
      id: callees.size,
      name: qualifiedName(program, name),
      declaration,
      inside,
      arities: new Set([]),
    };
    callees.set(declaration, callee);
    // Whether a plain alias is worth a step depends on what is in it.
    if (opens && declaration.typeParameters) unopened.push(callee);
    else if (opens) open(callee);
    return callee;
  }

  function open(callee: Callee): void {
    const { type, typeParameters = [] } = callee.declaration;
    const defaults = [...typeParameters].map((each) =>
      route(syntax.defaultOf(each), { split: [] }),
    );
    callee.inside = { body: route(type, { tailOf: callee, split: [] }), defaults };
  }

  function route(given: Node | undefined, place: Place): Route | undefined {
    const node = given && withoutParentheses(syntax, given);
    if (!node || bindsNames(syntax, node) || syntax.is(node, "ComputedPropertyName"))
      return undefined;
    if (syntax.is(node, "ConditionalType")) return condition(node, place);
    const within = { split: place.split };
    if (syntax.is(node, "TypeReference", "ImportType")) return call(node, within);
    if (syntax.is(node, "MappedType")) return mapped(node, within);
    if (syntax.is(node, "IndexedAccessType"))
      return selection(node, within) ?? parts(childrenOf(node), within);
    return parts(childrenOf(node), within);
  }

  function parts(nodes: readonly Node[], place: Place): Route | undefined {
    const found = nodes.flatMap((node) => {
      const inner = route(node, place);
      const { name } = node as { name?: { text?: string } };
      return inner
        ? { route: inner, key: syntax.is(node.parent, "TypeLiteral") ? name?.text : undefined }
        : [];
    });
    if (found.length === 0) return undefined;
    return { kind: "parts", parts: found, mirror: record({ p: found.map((each) => each.route) }) };
  }

  function call(node: NodeOf<"TypeReference" | "ImportType">, place: Place): Route | undefined {
    const typeArguments = [...(node.typeArguments ?? [])];
    const given = parts(typeArguments, place);
    const callee = calleeAt(node);
    const isQuery = node === withoutParentheses(syntax, query);
    if (!callee || !(callee.declaration.typeParameters || callee.inside?.body || isQuery))
      return given;
    const [arity, a] = [typeArguments.length, typeArguments.map(textOf)];
    callee.arities.add(arity);
    const twin = callee.inside
      ? applied(twinName(callee, arity), a)
      : record({ a, result: textOf(node) });
    return { kind: "call", callee, given, arity, mirror: record({ given, call: twin }) };
  }

  function parameterAt(node: Node): NodeOf<"TypeParameter"> | undefined {
    const [target] = references.get(node)?.targets ?? [];
    return syntax.is(target, "TypeParameter") ? target : undefined;
  }

  function condition(node: ConditionalNode, place: Place): Route {
    const parameter = parameterAt(withoutParentheses(syntax, node.checkType));
    const share =
      parameter && !place.split.includes(parameter) ? shareOf(node, parameter, place) : undefined;
    const split = parameter ? [...place.split, parameter] : place.split;
    const known = knownParts(syntax, node);
    const infers = [...new Set(infersOf(syntax, node).map((each) => each.typeParameter.name.text))];
    const [before, pattern] = [route(node.checkType, { split }), parts(known, { split })];
    const [yes, no] = [node.trueType, node.falseType].map((each) =>
      route(each, { ...place, split }),
    );
    const { callee, certain } = share?.caller ?? {};
    const own = [...(callee?.declaration.typeParameters ?? [])].map(({ name }) => name.text);
    callee?.arities.add(own.length);
    const check = textOf(node.checkType);
    const whole = callee && applied(twinName(callee, own.length), own);
    const branch = (type: Node, fields: Parameters<typeof record>[0]): string => {
      const value = share && !certain ? textOf(type) : undefined;
      return record({
        ...fields,
        check,
        pattern,
        k: known.map(textOf),
        whole,
        u: share?.uses,
        value,
      });
    };
    const whenTrue = branch(node.trueType, { yes: yes ?? "0", i: infers });
    const taken = `${check} extends ${textOf(node.extendsType)} ? ${whenTrue} : ${branch(node.falseType, { no })}`;
    const mirror = record({ before, check, taken, k: known.map(textOf) });
    return { kind: "condition", node, known, infers, before, pattern, yes, no, share, mirror };
  }

  function shareOf(
    node: ConditionalNode,
    parameter: NodeOf<"TypeParameter">,
    { tailOf }: Place,
  ): Share {
    const callee = tailOf?.declaration === parameter.parent ? tailOf : undefined;
    const certain =
      callee !== undefined && withoutParentheses(syntax, callee.declaration.type) === node;
    const uses = new Set<string>();
    walk(node, (each) => {
      const used = parameterAt(each);
      if (used && !holds(node, used)) uses.add(used.name.text);
      return !certain;
    });
    return {
      parameter: parameter.name.text,
      caller: callee && { callee, certain },
      uses: [...uses],
    };
  }

  function mapped(node: NodeOf<"MappedType">, place: Place): Route | undefined {
    const { name, constraint } = node.typeParameter;
    const [keys, renaming, value] = [constraint, node.nameType, node.type].map((each) =>
      route(each, place),
    );
    if (!constraint || !(renaming || value)) return keys && parts([constraint as Node], place);
    const [parameter, source] = [name.text, textOf(constraint)];
    const entry = record({
      key: parameter,
      name: node.nameType?.getText() ?? parameter,
      renaming,
      value,
    });
    const homomorphic = /^[(\s]*keyof\b/.test(source);
    const each = homomorphic
      ? `{ [${parameter} in ${source}${node.nameType ? ` as ${parameter}` : ""}]-?: ${entry} }`
      : `[${source}] extends [infer ${parameter}] ? ${parameter} extends unknown ? ${entry} : never : never`;
    return {
      kind: "mapped",
      parameter,
      homomorphic,
      keys,
      renaming,
      value,
      mirror: record({ keys, each }),
    };
  }

  function selection(
    { objectType, indexType }: NodeOf<"IndexedAccessType">,
    place: Place,
  ): Route | undefined {
    const isWritten = syntax.is(
      withoutParentheses(syntax, objectType),
      "TypeLiteral",
      "MappedType",
    );
    const object = isWritten ? route(objectType, place) : undefined;
    if (!object) return undefined;
    const index = route(indexType, place);
    return {
      kind: "selection",
      object,
      index,
      mirror: record({ object, index, key: textOf(indexType) }),
    };
  }

  const root = route(query, { split: [] });
  for (const callee of unopened) open(callee);
  return { root, callees: [...callees.values()] };
}
