// Follows a value backwards through the source: into the branch that was taken, into a call's
// body, from a type parameter out to its argument, and from `T["a"]` to the member `a` of T.
import type { Type } from "../../compiler/checker.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { AccessSite, ConditionSite, MappedSite, OperatorSite } from "../mirror/sites.ts";
import { oneLine } from "../source/one-line.ts";
import { bareName, infersOf, withoutParentheses, writtenArguments } from "../source/syntax.ts";
import { decisionAt, keysAt } from "../trace/decisions.ts";
import { callAt } from "../trace/events.ts";
import type { Call, Position, Trace } from "../trace/model.ts";
import { meaningOf } from "../trace/names.ts";
import { createEndings, MOST_DETOURS } from "./endings.ts";
import {
  isEmptyObject,
  isSuspicious,
  type Lead,
  pathWithin,
  suspiciousMember,
  writtenMembers,
} from "./leads.ts";
import { conflictsIn } from "./reasons.ts";

export interface Why {
  /** The steps in which a deciding condition or a conclusion is told. */
  essential: ReadonlySet<Call>;
  /** The member of the result that was explained in place of the whole. */
  member: string | undefined;
}

/** Each of this many members of a union has its deciding conditions explained further. */
const MEMBERS_IN_DEPTH = 3;

/** Fills in `trace.decisive`, `reasons` and `conclusions`. It follows `mostMembers` of each union. */
export function searchWhy(trace: Trace, query: Call, mostMembers: number): Why {
  const { values, decisive, plan } = trace;
  const { syntax, checker } = trace.program;
  const endings = createEndings(trace);
  const { end, conclude } = endings;

  function advance(given: Lead): Lead[] {
    const lead = { ...given, node: withoutParentheses(syntax, given.node) };
    const { node, scope, path } = lead;
    const site = plan.sites.get(node);
    const call = site && callAt(trace, site, scope);
    if (call) return toEarlierLoss(call, lead) ?? enter(call, lead);
    if (site?.kind === "condition") return throughCondition(site, lead);
    if (site?.kind === "access") return throughAccess(site, lead);
    if (site?.kind === "mapped") return throughMapped(site, lead);

    const [keys, ...rest] = path;
    const members = keys ? writtenMembers(syntax, node, keys) : [];
    if (members.length > 0) {
      return members.map((each) => ({ ...lead, node: each, path: rest, declaredAt: undefined }));
    }
    return site?.kind === "operator" ? throughOperator(site, lead) : throughName(lead);
  }

  /**
   * A call that gets `unknown`, `any` or `{}` and returns the same is seldom where things went
   * wrong, so the search goes on at the step that made its argument.
   */
  function toEarlierLoss(call: Call, lead: Lead): Lead[] | undefined {
    const subject = lead.path.length === 0 ? call.subject?.() : undefined;
    const isEmpty = isEmptyObject(trace, subject);
    if (!isEmpty && !/^(unknown|any)$/.test(keywordOf(subject) ?? "")) return undefined;

    const [argument] = writtenArguments(lead.node);
    if (!argument || !isComputed({ node: argument, scope: lead.scope })) return undefined;
    const isSame = isEmpty ? isEmptyObject(trace, call.result()) : call.result() === subject;
    if (!isSame) return undefined;

    conclude(
      lead.scope.step,
      `${call.name} gets ${values.argument(subject)}, and gives it back`,
      lead.node,
    );
    return [{ ...lead, node: argument, decider: undefined }];
  }

  /** Whether a type comes from a step, and was not just written out and passed along. */
  function isComputed({ node, scope }: Position): boolean {
    const name = bareName(syntax, node);
    const meaning = name === undefined ? undefined : meaningOf(trace, name, scope);
    if (meaning?.kind === "argument") return isComputed(meaning.position);
    return trace.significance.hasSteps(node);
  }

  function enter(call: Call, lead: Lead): Lead[] {
    decisive.add(call);
    const inside = call.inside();
    if (inside.kind === "type") return [{ ...lead, node: inside.node, scope: inside.scope }];

    const last = inside.kind === "calls" ? inside.calls.find((each) => each.isTail) : undefined;
    if (last) return enter(last, lead);
    endings.essential.add(call);
    return call.of === "function" ? [] : end(lead);
  }

  function throughName(lead: Lead): Lead[] {
    const { node, scope } = lead;
    if (syntax.is(node, "ThisType")) return fromThis(lead);
    const name = bareName(syntax, node);
    const meaning = name === undefined ? undefined : meaningOf(trace, name, scope);
    if (meaning?.kind === "argument") return [{ ...lead, ...meaning.position }];
    const inherited = meaning?.kind === "given" && meaning.step.inherited?.(meaning.index);
    if (inherited) {
      endings.attach(meaning.step, inherited);
      return enter(inherited, { ...lead, declaredAt: undefined });
    }
    if (meaning?.kind !== "inferred") return end(lead);

    const { test } = meaning;
    const { checkType, extendsType } = test.site.node;
    const infer = infersOf(syntax, test.site.node).find(
      (each) => each.typeParameter.name.text === name,
    );
    const within = infer && pathWithin(syntax, extendsType, infer);
    if (!within)
      return end({ ...lead, decider: test }, { text: `${name} is inferred here`, node: infer });
    return [{ ...lead, node: checkType, scope: test.scope, path: [...within, ...lead.path] }];
  }

  /** In a member, `this` is the object that the member was selected from. */
  function fromThis(lead: Lead): Lead[] {
    let { scope } = lead;
    while (scope.outer) scope = scope.outer;
    const { caller } = scope.step;
    if (!caller || !syntax.is(caller.node, "IndexedAccessType")) return end(lead);
    return [{ ...lead, node: caller.node.objectType, scope: caller.scope }];
  }

  function throughCondition(site: ConditionSite, lead: Lead): Lead[] {
    const decision = decisionAt(trace, site, lead.scope);
    if (decision.kind === "gap") return end(lead, { text: "the compiler met an error here" });
    const { test, members } = decision;
    decisive.add(test);

    if (test.branch === "none" || test.branch === "both") {
      endings.essential.add(lead.scope.step);
      const checked: Lead = { ...lead, node: site.node.checkType, path: [] };
      return [test.branch === "none" ? checked : { ...checked, decider: undefined }];
    }
    if (test.branch !== "each")
      return test.branches.map((each) => ({ ...lead, ...each, decider: test }));

    // `any` and `unknown` swallow the results of the other members.
    const resultOf = (member: (typeof members)[number]): Type | undefined =>
      values.field(member.test.values.mirror, "value");
    const swallowing = ["any", "unknown"]
      .map((keyword) => members.find((each) => keywordOf(resultOf(each)) === keyword))
      .find(Boolean);
    return some(swallowing ? [swallowing] : members, lead).flatMap(([member, each]) => {
      decisive.add(member.test);
      if (member.step) decisive.add(member.step);
      return member.test.branches.map((branch) => ({ ...each, ...branch, decider: member.test }));
    });
  }

  function throughAccess(site: AccessSite, lead: Lead): Lead[] {
    const { objectType, indexType } = site.node;
    const mirror = values.field(lead.scope.mirror, site.field);
    const key = values.field(mirror, "key");
    const object = values.field(mirror, "object");
    if (keywordOf(key) === "never") return [{ ...lead, node: indexType, path: [] }];
    if (isSuspicious(trace, object)) return [{ ...lead, node: objectType, path: [] }];

    const keys = values.keys(key);
    const [first] = keys ?? [];
    const shape = object && checker.shape(object);
    const isLength = first === "length" && (shape?.kind === "tuple" || shape?.kind === "array");
    if (!object || !keys || first === undefined || isLength) return end(lead);

    const property = checker.members(object).properties.find(({ name }) => name.name === first);
    const [declaration] = property && keys.size === 1 ? checker.declarations(property.name) : [];
    const declaredAt = declaration && { name: first, node: declaration };
    const toObject: Lead = { ...lead, node: objectType, path: [keys, ...lead.path], declaredAt };
    // In `{ yes: A; no: B }[Index]`, the index does the work of a condition.
    const isSwitch = syntax.is(withoutParentheses(syntax, objectType), "TypeLiteral");
    return isSwitch ? [toObject, ...detour(lead, indexType)] : [toObject];
  }

  function throughMapped(site: MappedSite, lead: Lead): Lead[] {
    const { typeParameter, nameType, type } = site.node;
    const read = keysAt(trace, site, lead.scope);
    const visits = Array.isArray(read) ? read : [];
    const nameOf = (visit: (typeof visits)[number]) => values.field(visit.scope.mirror, "name");
    const [keys, ...rest] = lead.path;

    const selected = visits.filter(
      (visit) => keys && [...(values.keys(nameOf(visit)) ?? [])].some((key) => keys.has(key)),
    );
    if (type && selected.length > 0) {
      return some(selected, lead).map(([visit, each]) => {
        decisive.add(visit);
        return { ...each, node: type, scope: visit.scope, path: rest, declaredAt: undefined };
      });
    }
    if (keys) return end(lead);

    const toKeys: Lead = { ...lead, node: typeParameter.constraint as Node, decider: undefined };
    if (visits.length === 0 && isComputed(toKeys)) return [toKeys];

    // What can surprise in a whole mapped type is the keys that it does not have.
    const dropped = visits.filter((visit) => nameType && keywordOf(nameOf(visit)) === "never");
    const toDropped = some(dropped, lead).flatMap(([visit, each]) => {
      decisive.add(visit);
      return detour({ ...each, scope: visit.scope }, nameType as Node, MOST_DETOURS);
    });
    const hasOwnKeys = !site.isHomomorphic || visits.length === 0;
    return [...end(lead), ...(hasOwnKeys ? detour(lead, toKeys.node) : []), ...toDropped];
  }

  function throughOperator(site: OperatorSite, lead: Lead): Lead[] {
    const mirror = values.field(lead.scope.mirror, site.field);
    const whole = values.field(mirror, "result");
    const operands = values.fields(mirror, "p", site.operands.length);
    const [key] = lead.path[0] ?? [];
    const selectedFrom = (type: Type | undefined): Type | undefined =>
      key === undefined || isSuspicious(trace, type) ? type : propertyOf(type, key);

    if (
      key === undefined &&
      syntax.is(site.node, "IntersectionType") &&
      isEmptyObject(trace, whole)
    ) {
      return site.operands.map((node) => ({ ...lead, node }));
    }
    const [operand] = site.operands as [Node];
    const hasLostKeys = isEmptyObject(trace, operands[0]) && isComputed({ ...lead, node: operand });
    if (syntax.is(site.node, "TypeOperator") && hasLostKeys) return [{ ...lead, node: operand }];

    // The value may be one that an operand has already.
    const value = selectedFrom(whole);
    const isKeyof = syntax.is(site.node, "TypeOperator");
    const keepsKeys = syntax.is(site.node, "UnionType", "IntersectionType");
    const isHandedOn = !isKeyof && (key === undefined ? isSuspicious(trace, value) : keepsKeys);
    const sources = site.operands.filter(
      (_, index) => isHandedOn && value && selectedFrom(operands[index]) === value,
    );
    if (sources.length > 0) {
      const isUnion = syntax.is(site.node, "UnionType");
      return (isUnion ? sources : sources.slice(-1)).map((node) => ({ ...lead, node }));
    }

    if (mirror && syntax.is(site.node, "IntersectionType") && keywordOf(value) === "never") {
      const inProperty = keywordOf(whole) === "never" ? undefined : key;
      const conflicts = conflictsIn(trace, mirror, operands.length, inProperty);
      for (const text of conflicts) conclude(lead.scope.step, text, site.node);
      if (conflicts.length > 0) return [];
    }
    const texts = isKeyof ? values.arguments(operands) : undefined;
    if (!texts) return end(lead);
    const written = oneLine(syntax, site.node, new Map([[operand, texts[0] as string]]));
    // The compiler prints the keys of a named type as `keyof Name`, which would say nothing here.
    const keys = values.arguments(whole ? values.members(whole) : []) ?? [];
    conclude(lead.scope.step, `${written} is ${keys.join(" | ") || "never"}`, site.node);
    return [];
  }

  /** A lead for a value that is not the wanted one, but decided it. */
  function detour(lead: Lead, node: Node, detours = lead.detours + 1): Lead[] {
    return lead.detours < MOST_DETOURS ? [{ node, scope: lead.scope, path: [], detours }] : [];
  }

  /** The first of many members or keys, each with its lead. It notes how many it leaves out. */
  function some<Item>(items: readonly Item[], lead: Lead): [Item, Lead][] {
    if (items.length > mostMembers) endings.leaveOut(lead.scope.step, items.length - mostMembers);
    const isShallow = items.length > MEMBERS_IN_DEPTH;
    const each = isShallow ? { ...lead, isShallow } : lead;
    return items.slice(0, mostMembers).map((item) => [item, each]);
  }

  /** An optional object has its properties too, once something has taken the `undefined` away. */
  function propertyOf(type: Type | undefined, key: string): Type | undefined {
    const present = type ? values.members(type).filter((each) => !checker.keywordOf(each)) : [];
    return values.field(present.length === 1 ? present[0] : type, key);
  }

  function keywordOf(type: Type | undefined): string | undefined {
    return type && checker.keywordOf(type);
  }

  decisive.add(query);
  const member = suspiciousMember(trace, query.result());
  const inside = query.inside();
  const path = member.map((key) => new Set([key]));
  const leads: Lead[] =
    inside.kind === "type" ? [{ node: inside.node, scope: inside.scope, path, detours: 0 }] : [];
  for (let lead = leads.pop(); lead; lead = leads.pop()) leads.push(...advance(lead).reverse());

  return { essential: endings.essential, member: member.join(".") || undefined };
}
