// The compiler gives every verdict here. This code only chooses which parts to ask about next.
import type { Checker, Shape, Type } from "../../compiler/checker.ts";
import { unionMembers } from "../unions.ts";
import { because, type Difference, first, under } from "./difference.ts";
import { keyOf, stepTo } from "./keys.ts";
import { spreadParameters } from "./parameters.ts";
import type { ShapeOf } from "./walk.ts";

/** Deeper than this, a path says less than the types do. */
const MAX_DEPTH = 30;

const KINDS_WITH_MEMBERS: readonly Shape["kind"][] = ["object", "instance", "intersection"];

type Descend = (source: Type, target: Type) => Difference | undefined;

/** Where `source` fails to be assignable to `target`, or undefined if it is assignable. */
export function findMisfit(checker: Checker, source: Type, target: Type): Difference | undefined {
  const enclosing: string[] = [];

  const descend: Descend = (from, to) => {
    if (checker.isAssignable(from, to)) return undefined;

    const here: Difference = {
      path: [],
      reason: (print) => `${print(from)} is not assignable to ${print(to)}`,
    };
    const pair = `${from.id} ${to.id}`;
    if (enclosing.includes(pair) || enclosing.length > MAX_DEPTH) return here;

    enclosing.push(pair);
    const inPart = findInParts(checker, from, to, descend);
    enclosing.pop();
    return inPart ?? here;
  };
  return descend(source, target);
}

function findInParts(
  checker: Checker,
  sourceType: Type,
  targetType: Type,
  descend: Descend,
): Difference | undefined {
  const [source, target] = [checker.shape(sourceType), checker.shape(targetType)];
  if (source.kind === "union") return first(source.types, (member) => descend(member, targetType));
  if (target.kind === "union")
    return findInIntendedMember(checker, sourceType, targetType, descend);

  if (source.kind === "array" && target.kind === "array") {
    return under("[number]", descend(source.element, target.element));
  }
  if (source.kind === "tuple" && (target.kind === "tuple" || target.kind === "array")) {
    return findInElements(source, target, descend);
  }
  if (![source, target].every(({ kind }) => KINDS_WITH_MEMBERS.includes(kind))) return undefined;

  // `Promise<1>` against `Promise<2>` says more than a path into `then` would.
  const skipsMethods =
    source.kind === "instance" && target.kind === "instance" && source.name === target.name;
  return (
    findInProperties(checker, sourceType, targetType, skipsMethods, descend) ??
    findInIndexes(checker, sourceType, targetType, descend) ??
    findInCall(checker, sourceType, targetType, descend)
  );
}

/** Descends into the member of a union that was meant, where that is clear. */
function findInIntendedMember(
  checker: Checker,
  source: Type,
  union: Type,
  descend: Descend,
): Difference | undefined {
  const members = unionMembers(checker, union).filter((member) => !checker.keywordOf(member));
  const [only, ...others] = members.length > 1 ? selectByTag(checker, source, members) : members;

  const found = only && others.length === 0 ? descend(source, only) : undefined;
  return found?.path.length ? found : undefined;
}

/** The one member that takes the source's tag, a literal property such as `kind: "circle"`. */
function selectByTag(checker: Checker, source: Type, members: readonly Type[]): Type[] {
  if (!KINDS_WITH_MEMBERS.includes(checker.shape(source).kind)) return [];

  for (const property of checker.members(source).properties) {
    const isLiteral = ["literal", "enum"].includes(checker.shape(property.type()).kind);
    if (!isLiteral || property.keyKind !== "text") continue;

    const tags = members.map((member) => checker.propertyType(member, property.name.name));
    const isTag = tags.filter((tag) => tag !== undefined).length > 1;
    const taking = members.filter((_, at) => {
      const tag = tags[at];
      return tag !== undefined && checker.isAssignable(property.type(), tag);
    });
    if (isTag && taking.length === 1) return taking;
  }
  return [];
}

function findInElements(
  source: ShapeOf<"tuple">,
  target: ShapeOf<"tuple" | "array">,
  descend: Descend,
): Difference | undefined {
  return first(source.elements, ({ type, form }, index) => {
    if (form === "variadic") return undefined;
    if (target.kind === "array") return under(`[${index}]`, descend(type, target.element));

    const haveOneLength = target.elements.length === source.elements.length;
    const counterpart = haveOneLength ? target.elements[index] : undefined;
    if (counterpart?.form !== form) return undefined;
    return under(`[${index}]`, descend(type, counterpart.type));
  });
}

function findInProperties(
  checker: Checker,
  source: Type,
  target: Type,
  skipsMethods: boolean,
  descend: Descend,
): Difference | undefined {
  const given = new Map(checker.members(source).properties.map((each) => [keyOf(each), each]));

  return first(checker.members(target).properties, (wanted) => {
    if (skipsMethods && wanted.method) return undefined;

    const own = given.get(keyOf(wanted));
    const step = (): string => stepTo(wanted);
    if (!own) {
      // Every object also has the members of `Object`, such as `toString`.
      const inherited = checker.propertyType(source, wanted.name.name);
      if (inherited) return under(step, descend(inherited, wanted.type()));
      return wanted.optional ? undefined : under(step, because("is missing"));
    }
    if (own.optional && !wanted.optional) {
      return under(step, because("is optional, and should not be"));
    }
    return under(step, descend(own.type(), wanted.type()));
  });
}

function findInIndexes(
  checker: Checker,
  source: Type,
  target: Type,
  descend: Descend,
): Difference | undefined {
  const { indexes, properties } = checker.members(source);

  return first(checker.members(target).indexes, ({ key, value }) => {
    const own = indexes.find((index) => index.key === key);
    if (own) return under(() => `[${checker.typeToString(key)}]`, descend(own.value, value));
    if (checker.keywordOf(key) !== "string") return undefined;

    // An optional property's `undefined` need not fit the index signature.
    const covered = properties.filter(({ keyKind, optional }) => keyKind === "text" && !optional);
    return first(covered, (each) => under(() => stepTo(each), descend(each.type(), value)));
  });
}

/** For functions with one signature each. Generic ones would need inference, and are left out. */
function findInCall(
  checker: Checker,
  sourceType: Type,
  targetType: Type,
  descend: Descend,
): Difference | undefined {
  const [source, target] = [sourceType, targetType].map((type) => {
    const [only, ...others] = checker.members(type).calls;
    return others.length === 0 && only?.typeParameters().length === 0 ? only : undefined;
  });
  if (!source || !target) return undefined;

  const takesAnyResult = checker.keywordOf(target.returnType()) === "void";
  const inResult = takesAnyResult ? undefined : descend(source.returnType(), target.returnType());
  if (inResult) return under("(return)", inResult);

  const passed = spreadParameters(checker, target);
  const candidates = spreadParameters(checker, source).flatMap(({ type, form, label }, index) => {
    const argument = passed[index];
    const isPlain = form === "required" && argument?.form === "required";
    if (!isPlain || checker.isAssignable(argument.type, type)) return [];
    return [{ step: `(parameter ${label ?? index + 1})`, from: argument.type, to: type }];
  });
  // A method's parameter may fit in either direction, so prefer one that fits in neither.
  const cause = candidates.find(({ from, to }) => !checker.isAssignable(to, from)) ?? candidates[0];
  return cause && under(cause.step, descend(cause.from, cause.to));
}
