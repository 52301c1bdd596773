// Lists what happens inside a step, in the order of evaluation. Nothing is evaluated until the
// caller asks for the next event, so it can stop at any point.
import { type Node, walk } from "../../compiler/syntax.ts";
import type { AccessSite, ConditionSite, MappedSite, Site } from "../mirror/sites.ts";
import { childrenOf, memberName, withoutParentheses, writtenArguments } from "../source/syntax.ts";
import { aliasCall, memberCall } from "./calls.ts";
import { decisionAt, keysAt } from "./decisions.ts";
import { typeofCall } from "./functions.ts";
import {
  type Call,
  type Event,
  type Frame,
  type KeyVisit,
  readOnce,
  type Test,
  type Trace,
} from "./model.ts";

type Events = Generator<Event, void>;

/** The keys that an index selects, such as `a` in `{ a: A; b: B }["a"]`. Undefined means all. */
type Selected = ReadonlySet<string> | undefined;

/** The step that a site makes, if it makes one. */
export function callAt(trace: Trace, site: Site, scope: Frame): Call | undefined {
  if (site.kind === "call") return readOnce(scope, site.node, () => aliasCall(trace, site, scope));
  if (site.kind === "access")
    return readOnce(scope, site.node, () => memberCall(trace, site, scope));
  if (site.kind === "typeof")
    return readOnce(scope, site.node, () => typeofCall(trace, site, scope));
  return undefined;
}

/** Whether a call's inside is shown. A built-in alias stays closed unless it decided the result. */
export function isOpen(trace: Trace, call: Call): boolean {
  return !call.callee?.isBuiltIn || trace.decisive.has(call);
}

function isVisible(trace: Trace, call: Call | undefined): call is Call {
  return call !== undefined && (!call.isTrivial || trace.decisive.has(call));
}

/** The tail call of a step, if it has one. Only the conditions on the way to it are evaluated. */
export function tailOf(trace: Trace, call: Call): Call | undefined {
  if (!isOpen(trace, call)) return undefined;
  const inside = call.inside();
  if (inside.kind === "calls") return inside.calls.find((each) => each.isTail);
  if (inside.kind !== "type" && inside.kind !== "test") return undefined;

  let scope = inside.kind === "type" ? inside.scope : inside.test.branches[0]?.scope;
  while (scope?.tail) {
    const site = trace.plan.sites.get(scope.tail);
    if (site?.kind !== "condition") {
      const next = site && callAt(trace, site, scope);
      return isVisible(trace, next) ? next : undefined;
    }
    const decision = decisionAt(trace, site, scope);
    scope = decision.kind === "gap" ? undefined : decision.test.branches[0]?.scope;
  }
  return undefined;
}

/** The compiler gives up after this many tail calls, unless its limits are lifted. */
const USUAL_TAIL_CALLS = 1000;

/**
 * Whether a chain of tail calls is known to be endless, once it has this many links. A run can
 * succeed in spite of an endless chain, if that lies in a member which is never read.
 */
export function isEndless({ program, failed }: Trace, head: Call, links: number): boolean {
  if (failed || links !== USUAL_TAIL_CALLS + 1) return false;
  const result = head.result();
  return !result || program.checker.isError(result);
}

interface EventReader {
  /** The events of a step. If it ends in a tail call, that is the last. */
  inCall(call: Call): Events;
  /** The events of a mapped type's work on one key. */
  inKey(visit: KeyVisit): Events;
}

/** Makes a reader of events. With `onlyRead`, it skips the sites that nothing has read before. */
export function createEventReader(trace: Trace, onlyRead = false): EventReader {
  const { plan, values, significance } = trace;
  const { syntax, checker } = trace.program;
  const outermost = new Map<Node, Site[]>();
  const selections = new Map<KeyVisit, Selected>();
  const isSkipped = (site: Site, scope: Frame): boolean => onlyRead && !scope.read.has(site.node);

  function outermostSites(root: Node): Site[] {
    const known = outermost.get(root);
    if (known) return known;

    const sites: Site[] = [];
    walk(root, (node) => {
      const site = plan.sites.get(node);
      if (site) sites.push(site);
      return !site;
    });
    outermost.set(root, sites);
    return sites;
  }

  function* inNode(node: Node | undefined, scope: Frame): Events {
    for (const site of node ? outermostSites(node) : []) {
      if (site.kind === "condition") yield* inCondition(site, scope);
      else if (site.kind === "mapped") yield* inMapped(site, scope, undefined);
      else if (site.kind === "access") yield* inAccess(site, scope);
      else yield* inPartsAndCall(site, scope);
    }
  }

  function* inPartsAndCall(site: Site, scope: Frame): Events {
    for (const child of childrenOf(site.node)) yield* inNode(child, scope);
    const call = isSkipped(site, scope) ? undefined : callAt(trace, site, scope);
    if (isVisible(trace, call)) yield call;
  }

  function* inCondition(site: ConditionSite, scope: Frame): Events {
    yield* inNode(site.node.checkType, scope);
    if (isSkipped(site, scope)) return;

    const decision = decisionAt(trace, site, scope);
    if (decision.kind === "gap") return yield decision;
    yield* inTest(decision.test);
    for (const { test, step } of decision.members) {
      if (step) yield step;
      else yield* inTest(test);
    }
  }

  function* inTest(test: Test): Events {
    const [first] = test.branches;
    if (first) for (const part of test.site.known) yield* inNode(part, first.scope);
    yield test;
    for (const { node, scope } of test.branches) yield* inNode(node, scope);
  }

  function* inAccess(site: AccessSite, scope: Frame): Events {
    const object = withoutParentheses(syntax, site.node.objectType);
    if (!syntax.is(object, "TypeLiteral", "MappedType")) return yield* inPartsAndCall(site, scope);

    yield* inNode(site.node.indexType, scope);
    const selected = onlyRead
      ? undefined
      : values.keys(values.field(values.field(scope.mirror, site.field), "key"));
    const mapped = plan.sites.get(object);
    if (mapped?.kind === "mapped") return yield* inMapped(mapped, scope, selected);
    if (!syntax.is(object, "TypeLiteral")) return yield* inNode(object, scope);

    for (const member of object.members) {
      const name = memberName(member);
      if (name === undefined || !selected || selected.has(name)) yield* inNode(member, scope);
    }
  }

  function* inMapped(site: MappedSite, scope: Frame, selected: Selected): Events {
    const { typeParameter, nameType, type } = site.node;
    yield* inNode(typeParameter.constraint, scope);
    const hasSteps = significance.hasSteps(nameType) || significance.hasSteps(type);
    if (isSkipped(site, scope) || !(hasSteps || scope.read.has(site.node))) return;

    const visits = keysAt(trace, site, scope);
    if (!Array.isArray(visits)) return yield visits;
    for (const visit of visits) {
      selections.set(visit, selected);
      yield visit;
    }
  }

  function* inKey(visit: KeyVisit): Events {
    const { site, scope } = visit;
    yield* inNode(site.node.nameType, scope);

    const name = values.field(scope.mirror, "name");
    if (!name || checker.keywordOf(name) === "never") return;
    const selected = selections.get(visit);
    const keys = selected && values.keys(name);
    const isUsed = !selected || !keys || [...keys].some((key) => selected.has(key));
    if (isUsed) yield* inNode(site.node.type, scope);
  }

  function* inCall(call: Call): Events {
    const conclusions = trace.conclusions.get(call) ?? [];
    yield* call.facts;
    for (const event of isOpen(trace, call) ? inBody(call) : []) {
      if (event.kind === "call" && event.isTail) return void (yield* [...conclusions, event]);
      yield event;
    }
    yield* conclusions;
  }

  function* inBody(call: Call): Events {
    const inside = call.inside();
    if (inside.kind === "gap") yield inside;
    if (inside.kind === "test") yield* inTest(inside.test);
    if (inside.kind === "calls") yield* inside.calls.filter((each) => isVisible(trace, each));
    if (inside.kind !== "type") return;

    for (const parameter of parametersWithoutArgument(call)) {
      yield* inNode(syntax.defaultOf(parameter), inside.scope);
    }
    yield* inNode(inside.node, inside.scope);
  }

  return { inCall, inKey };
}

function parametersWithoutArgument({ of, callee, caller }: Call) {
  return of === "alias" && callee
    ? callee.parameters.slice(writtenArguments(caller?.node).length)
    : [];
}
