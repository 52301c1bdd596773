import type { Name, Type } from "../../compiler/checker.ts";
import { declaredName, qualifiedName } from "../../compiler/names.ts";
import type { Program } from "../../compiler/seam.ts";
import { isWithin } from "../../compiler/syntax.ts";
import type { Meaning, Scope } from "../scope/scope.ts";
import { code, mentioning, notInScope, type Printed } from "./printed.ts";

/** Writes the names in one printed type, and keeps them from hiding each other. */
export type Namer = ReturnType<typeof createNamer>;

/**
 * Without a scope, names are bare and never marked, as in the compiler's messages.
 *
 * A type parameter that hides a name which is used inside it gets a new name in `renamed`. What was
 * printed up to then is wrong, so the caller prints again while `renamed` grows.
 */
export function createNamer(
  program: Program,
  scope: Scope | undefined,
  { renamed, withNamespaces }: { renamed: Map<Type, string> | undefined; withNamespaces?: boolean },
) {
  const { checker } = program;
  const declared: Type[] = [];

  /** A declared name as the scope has to write it, or undefined if it cannot. */
  function reference(name: Name, meaning: Meaning): Printed | undefined {
    const bareName = withNamespaces ? qualifiedName : declaredName;
    const text = scope ? scope.reference(name, meaning) : bareName(program, name);
    return text ? named(text, meaning) : undefined;
  }

  /** A global type such as `Omit`, which the scope may hide. */
  function global(text: string): Printed {
    const found = scope?.lookUp(text, "type");
    const isHidden = found && !checker.declaringFiles(found).some(program.isLibrary);
    return named(isHidden ? `globalThis.${text}` : text, "type");
  }

  /** What stands in for a name that has no `reference`. It never means something else. */
  function standIn(name: Name, meaning: Meaning): Printed {
    const isTaken = (text: string): boolean => Boolean(scope?.lookUp(text, meaning));
    return named(unusedName(declaredName(program, name), isTaken), meaning);
  }

  /** The name of a type parameter where it is declared. */
  function nameOf(type: Type): string {
    const shape = checker.shape(type);
    if (shape.kind !== "typeParameter") return checker.typeToString(type);
    return shape.isThis ? "this" : (renamed?.get(type) ?? shape.name?.name ?? "T");
  }

  /**
   * Inside a distributive condition, the native compiler uses a copy of a type parameter.
   * https://github.com/microsoft/TypeScript/pull/64237
   */
  function original(type: Type): Type {
    const shape = checker.shape(type);
    if (shape.kind !== "typeParameter" || declared.includes(type)) return type;

    const constraint = shape.constraint();
    const outer = constraint && checker.shape(constraint);
    const isCopy = constraint && outer?.kind === "typeParameter" && outer.name === shape.name;
    return isCopy ? original(constraint) : type;
  }

  /** A use of a type parameter. */
  function typeParameter(given: Type): Printed {
    const type = original(given);
    const shape = checker.shape(type);
    const printed = mentioning(code`${nameOf(type)}`, [type]);
    if (!scope || shape.kind !== "typeParameter" || declared.includes(type)) return printed;

    const { name, isThis } = shape;
    if (!name) return notInScope(printed);
    if (isThis) {
      const isInside = checker.declarations(name).some((each) => isWithin(scope.node, each));
      return isInside ? printed : notInScope(printed);
    }
    const isVisible = scope.lookUp(name.name, "type") === name;
    return isVisible ? printed : notInScope(mentioning(standIn(name, "type"), [type]));
  }

  /** Runs `work`, which prints the text in which these type parameters are declared. */
  function declaring(parameters: readonly Type[], work: () => Printed): Printed {
    if (parameters.length === 0) return work();

    declared.push(...parameters);
    const inside = work();
    declared.length -= parameters.length;

    const free = [...inside.mentions].filter((each) => !parameters.includes(each as Type));
    const used = free.map((each) => (typeof each === "string" ? each : nameOf(each)));
    for (const parameter of parameters.filter((each) => used.includes(nameOf(each)))) {
      const taken = new Set([...used, ...declared.map(nameOf), ...parameters.map(nameOf)]);
      const base = nameOf(parameter).replace(/_\d+$/, "");
      renamed?.set(
        parameter,
        unusedName(base, (each) => taken.has(each)),
      );
    }
    return { ...inside, mentions: new Set(free) };
  }

  return { scope, reference, global, standIn, nameOf, original, typeParameter, declaring };
}

/**
 * A name with the dots in it. A type parameter can hide a plain type, and a parameter any value.
 */
function named(text: string, meaning: Meaning): Printed {
  const [head] = text.split(".", 1);
  if (meaning === "value") return mentioning(code`${text}`, [`typeof ${head}`]);
  return mentioning(code`${text}`, head === text ? [text] : []);
}

function unusedName(text: string, isTaken: (candidate: string) => boolean): string {
  let candidate = text;
  for (let suffix = 1; isTaken(candidate); suffix++) candidate = `${text}_${suffix}`;
  return candidate;
}
