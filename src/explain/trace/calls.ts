// Reads the calls of aliases and of interfaces' members from the mirrors.
import type { Type } from "../../compiler/checker.ts";
import type { Node } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { quote } from "../../quote.ts";
import { Binding } from "../../types/print/printed.ts";
import {
  type AccessSite,
  type AliasSite,
  type Callee,
  parameterNames,
  withTypeArguments,
} from "../mirror/sites.ts";
import { oneLine, parenthesized } from "../source/one-line.ts";
import { withoutParentheses } from "../source/syntax.ts";
import { type Call, type Frame, fact, GAP, type Inside, type Trace } from "./model.ts";

/** The step for the query itself. */
export function queryCall(trace: Trace, mirror: Type): Call {
  const { query } = trace.plan;
  const call: Call = {
    kind: "call",
    of: "query",
    name: "",
    declaration: query,
    isTail: false,
    isTrivial: false,
    isConstant: true,
    identity: () => undefined,
    title: () => ({ call: oneLine(trace.program.syntax, query) }),
    result: () => trace.values.field(mirror, "result"),
    facts: [],
    inside: lazy(() => insideOf(trace, call, query, mirror)),
  };
  return call;
}

/**
 * The contents of a step that evaluates `node`. With `isTail`, the step's result is that node's.
 */
export function insideOf(
  trace: Trace,
  step: Call,
  node: Node,
  mirror: Type | undefined,
  isTail = true,
): Inside {
  if (!trace.values.isMirror(mirror)) return GAP;
  const tail = isTail ? withoutParentheses(trace.program.syntax, node) : undefined;
  return { kind: "type", node, scope: { mirror, step, tail, read: new Map() } };
}

export function aliasCall(trace: Trace, site: AliasSite, scope: Frame): Call {
  const { values } = trace;
  const { callee, node } = site;
  const twin = lazy(() => values.field(scope.mirror, site.field));
  // Without a twin, only the arguments that are written out have values.
  const count = callee.body ? callee.parameters.length : (node.typeArguments?.length ?? 0);
  const given = lazy(() => values.fields(twin(), "a", count));
  const isUnfollowed = !callee.body && !callee.isBuiltIn;
  const reason = "it is declared in a function, in a comment or in the augmentation of a module";

  const call: Call = {
    ...partsOf(trace, callee, node, scope),
    isConstant: count === 0,
    identity: lazy(() => identityOf(callee, given())),
    title() {
      const texts = values.isMirror(twin()) ? values.arguments(given()) : undefined;
      return texts && { call: withTypeArguments(callee.name, texts) };
    },
    result: () => values.field(twin(), "result"),
    subject: () => given()[0],
    facts: isUnfollowed ? [fact({ kind: "unfollowed", reason })] : [],
    inside: lazy(() =>
      callee.body ? insideOf(trace, call, callee.body, twin()) : { kind: "closed" },
    ),
  };
  return call;
}

/** The step for `Object["key"]`, if the key selects a member that computes its type. */
export function memberCall(trace: Trace, site: AccessSite, scope: Frame): Call | undefined {
  const { values } = trace;
  if (site.members.length === 0) return undefined;
  const mirror = values.field(scope.mirror, site.field);
  const object = values.field(mirror, "object");
  const selected = values.isMirror(object) ? selectedMember(trace, site, object) : undefined;
  if (!selected) return undefined;

  const { callee, holder, isOptional } = selected;
  const twin = lazy(() => memberTwin(trace, mirror, callee, holder));
  const reason = "the type arguments of the interface that declares it could not be found";

  const call: Call = {
    ...partsOf(trace, callee, site.node, scope),
    isConstant: false,
    identity: () => identityOf(callee, [object]),
    title() {
      const text = values.argument(object);
      if (text === undefined) return undefined;
      return { call: `${parenthesized(text, Binding.primary)}[${quote(callee.name)}]` };
    },
    result: () => values.field(mirror, "result"),
    inherited: memoize((index) => {
      const argument = callee.inherited?.[index]?.find((each) => isDeclaredBy(trace, holder, each));
      const argumentTwin = argument && memberTwin(trace, mirror, argument, holder);
      return argumentTwin && inheritedCall(trace, argument, argumentTwin, call);
    }),
    get facts() {
      return twin() ? [] : [fact({ kind: "unfollowed", reason })];
    },
    // An optional member's type has undefined in it, which its declaration does not give.
    inside: lazy(() =>
      twin() ? insideOf(trace, call, callee.body as Node, twin(), !isOptional) : { kind: "closed" },
    ),
  };
  return call;
}

function isDeclaredBy(trace: Trace, instance: Type, { statement }: Callee): boolean {
  const { checker } = trace.program;
  const shape = checker.shape(instance);
  const declarations = shape.kind === "instance" ? checker.declarations(shape.name) : [];
  return declarations.some((each) => trace.isSameNode(statement, each));
}

/**
 * The step that computes a type argument which `member` uses, such as `F<T>` in
 * `interface B<T> extends A<F<T>>`.
 */
function inheritedCall(trace: Trace, argument: Callee, twin: Type, member: Call): Call {
  const result = (): Type | undefined => trace.values.field(twin, "result");
  const heir = (argument.statement as Node & { name: Node }).name.getText();
  const scope: Frame = { mirror: twin, step: member, tail: undefined, read: new Map() };

  const call: Call = {
    ...partsOf(trace, argument, argument.declaration, scope),
    isConstant: false,
    identity: () => undefined,
    title() {
      const text = trace.values.argument(result());
      return text === undefined
        ? undefined
        : { call: text, label: `${argument.name}, as ${heir} passes it` };
    },
    result,
    facts: [],
    inside: lazy(() => insideOf(trace, call, argument.declaration, twin)),
  };
  return call;
}

function partsOf({ significance }: Trace, callee: Callee, node: Node, scope: Frame) {
  return {
    kind: "call",
    of: callee.kind,
    name: callee.name,
    callee,
    declaration: callee.declaration,
    caller: { node, scope },
    isTail: scope.tail === node,
    isTrivial: !significance.isWorthAStep(callee),
  } as const;
}

function identityOf(callee: Callee, given: readonly (Type | undefined)[]): string {
  return [callee.id, ...given.map((type) => type?.id)].join();
}

/** The member that the compiler selects, and the instance of an interface or class that has it. */
function selectedMember(trace: Trace, { members }: AccessSite, object: Type) {
  const { checker } = trace.program;
  const key = members[0]?.name as string;
  const shape = checker.shape(object);
  const parts = shape.kind === "intersection" ? shape.types : [object];
  const propertyOf = (part: Type) =>
    checker.members(part).properties.find(({ name }) => name.name === key);

  // If several parts have the key, the result is an intersection, and no one member's.
  const [holder, ...others] = parts.filter(propertyOf);
  if (!holder || others.length > 0 || checker.shape(holder).kind !== "instance") return undefined;

  const property = propertyOf(holder);
  const [declaration] = property ? checker.declarations(property.name) : [];
  const callee =
    declaration && members.find((each) => trace.isSameNode(each.declaration, declaration));
  return callee && { callee, holder, isOptional: property?.optional };
}

/**
 * The twin of an interface's member, with the type arguments that are inferred from `holder`. Those
 * are exact if `holder` is an instance of that very interface. If it only extends the interface,
 * the twin is used only where its result equals the real one.
 */
function memberTwin(
  trace: Trace,
  access: Type | undefined,
  callee: Callee,
  holder: Type,
): Type | undefined {
  const { values } = trace;
  const { checker } = trace.program;
  const shape = checker.shape(holder);
  const expected = shape.kind === "instance" ? shape.typeArguments : [];

  for (let index = 0; ; index++) {
    const part = values.field(access, `p${index}`);
    if (!part) return undefined;
    const partShape = checker.shape(part);
    const hasHolder = partShape.kind === "intersection" && partShape.types.includes(holder);
    if (part !== holder && !hasHolder) continue;

    const twin = values.field(values.field(access, `m${index}`), `m${callee.id}`);
    if (!values.isMirror(twin)) return undefined;
    const [, ...inferred] = values.fields(twin, "a", parameterNames(callee).length);
    const isExact = inferred.every((type, position) => type === expected[position]);
    if (isExact) return twin;
    if (trace.failed) return undefined;

    const own = values.result(values.field(twin, "result"));
    const selected = values.field(access, "result") as Type;
    // An optional member has undefined beside what its declaration gives.
    const present = values
      .members(selected)
      .filter((each) => checker.keywordOf(each) !== "undefined");
    const agrees = [selected, ...(present.length === 1 ? present : [])].some(
      (each) => values.result(each) === own,
    );
    return own !== undefined && agrees ? twin : undefined;
  }
}
