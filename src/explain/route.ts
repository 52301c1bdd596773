import type { Node, NodeOf } from "../compiler/syntax.ts";
import type { ConditionalNode } from "./source.ts";

/**
 * The way through a type as it was written. `mirror` is the text of a type of the same build, whose members hold the
 * values on that way. The compiler evaluates a member only when it is read, so one program serves any number of steps.
 */
export type Route = { mirror: string } & (
  | /** Members `p0`, `p1`… mirror the parts. A part that is a member of an object has its key. */
  { kind: "parts"; parts: { route: Route; key?: string }[] }
  /** `given` mirrors the arguments, and `call` has the members of a twin. */
  | { kind: "call"; callee: Callee; given: Route | undefined; arity: number }
  | ConditionRoute
  /** `keys` mirrors the keys. `each` has for every one: `key`, `name`, and the mirrors `renaming` and `value`. */
  | MappedRoute
  /** `Object[Index]` on an object that is written out: `object` and `index` mirror those, and `key` is the index. */
  | { kind: "selection"; object: Route; index: Route | undefined }
);

/**
 * `before` mirrors the checked type and `check` is its value. `taken` is a union with an object for each branch taken:
 * `yes` or `no` mirrors the branch and `pattern` the known parts, and `check`, `k0`… and `i0`… are the values of
 * the checked type, the known parts and the `infer`s.
 */
export interface ConditionRoute {
  kind: "condition";
  node: ConditionalNode;
  known: Node[];
  infers: string[];
  before: Route | undefined;
  pattern: Route | undefined;
  yes: Route | undefined;
  no: Route | undefined;
  share: Share | undefined;
}

/** How a distributive condition's work on one member of a union is made a step. Its values are in `taken`. */
export interface Share {
  parameter: string;
  /** Set if `whole` is the alias's twin, called with the member. It is `certain` to be this share and no more. */
  caller: { callee: Callee; certain: boolean } | undefined;
  /** The type parameters in scope that the condition uses, as `u0`…; its own result is `value`. */
  uses: string[];
}

export interface MappedRoute {
  kind: "mapped";
  parameter: string;
  /** `each` is a mapped type, which keeps tuples and unions as the original does. If not, it is a union. */
  homomorphic: boolean;
  keys: Route | undefined;
  renaming: Route | undefined;
  value: Route | undefined;
}

/**
 * An alias. If it can be opened it has a twin: an alias with the same parameters, whose members are the arguments
 * `a0`…, the `result`, and the mirrors `body` and `d0`… for the defaults.
 */
export interface Callee {
  id: number;
  name: string;
  declaration: NodeOf<"TypeAliasDeclaration">;
  inside: { body: Route | undefined; defaults: (Route | undefined)[] } | undefined;
  /** The numbers of arguments that it is called with. */
  arities: Set<number>;
}

/** The global name under which a twin takes this many arguments. */
export function twinName({ id }: Callee, arity: number): string {
  return `__dtsr_twin${id}_${arity}`;
}

export function applied(name: string, typeArguments: readonly string[]): string {
  return typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name;
}

type Field = string | Route | undefined;

/** The text of an object type. A list under `a` becomes the members `a0`, `a1`… */
export function record(fields: Record<string, Field | readonly Field[]>): string {
  const members = Object.entries(fields).flatMap(([name, field]): [string, Field][] =>
    Array.isArray(field)
      ? field.map((each, index) => [name + index, each])
      : [[name, field as Field]],
  );
  const lines = members.flatMap(([name, field]) =>
    field === undefined ? [] : `${name}: ${typeof field === "string" ? field : field.mirror};`,
  );
  return `{ ${lines.join(" ")} }`;
}
