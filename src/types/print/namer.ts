import type { Name, Type } from "../../compiler/checker.ts";
import { declaredName } from "../../compiler/names.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Meaning, Scope } from "./scope.ts";
import { primary, type Text } from "./text.ts";

/** What a piece of printed text depends on, beyond its own characters. */
export interface Usage {
  /** The free type parameters in it, and the names that could be hidden: `User`, `typeof a`. */
  mentions?: Set<Type | string>;
  /**
   * A part of it carries a comment such as `not in scope`, so it does not read back as the type.
   */
  marked: boolean;
}

/** Writes the names in one printed type, and keeps them from hiding each other. */
export interface Namer {
  /** Without a scope, names are bare and never marked, as in the compiler's messages. */
  scope: Scope | undefined;
  /** A declared name as the scope has to write it, or undefined if it cannot. */
  reference(name: Name, meaning: Meaning): string | undefined;
  /** A global type such as `Omit`, which the scope may hide. */
  global(text: string): string;
  /** What stands in for a name that has no `reference`. It never means something else. */
  standIn(name: Name, meaning: Meaning): string;
  /** Notes that the text being printed starts a type with this identifier, or `typeof` it. */
  mention(text: string, meaning: Meaning): void;
  /** The text, with a comment that says why it does not read back as the type. */
  mark(text: Text, reason: string): Text;
  /** Inside a distributive condition, the native compiler uses a copy of a type parameter. */
  original(type: Type): Type;
  /** A use of a type parameter. */
  typeParameter(type: Type): Text;
  /** The name of a type parameter where it is declared. */
  nameOf(type: Type): string;
  /** Runs `work`, which prints the text in which these type parameters are declared. */
  declaring<Result>(parameters: readonly Type[], work: () => Result): Result;
  /** Runs `work` and tells what its text depends on. Call `adopt` if the text is kept. */
  track<Result>(work: () => Result): { result: Result; usage: Usage };
  adopt(usage: Usage): void;
}

export const NOT_IN_SCOPE = "not in scope";

export const notWritable = (why: string): string => `not writable: ${why}`;

/**
 * A type parameter that hides a name which is used inside it gets a new name in `renamed`. The text
 * that was printed up to then is wrong, so the caller prints again while `renamed` grows.
 */
export function createNamer(
  program: Program,
  scope: Scope | undefined,
  renamed: Map<Type, string> | undefined,
): Namer {
  const { checker } = program;
  const declared: Type[] = [];
  let usage: Usage = { marked: false };

  function addMention(mentioned: Type | string): void {
    usage.mentions ??= new Set();
    usage.mentions.add(mentioned);
  }

  function mention(text: string, meaning: Meaning): void {
    const [head] = text.split(".", 1);
    if (meaning === "value") addMention(`typeof ${head}`);
    else if (head === text) addMention(text);
  }

  function mark({ text, binding }: Text, reason: string): Text {
    usage.marked = true;
    return { text: `${text} /* ${reason} */`, binding };
  }

  function nameOf(type: Type): string {
    const shape = checker.shape(type);
    if (shape.kind !== "typeParameter") return checker.typeToString(type);
    return shape.isThis ? "this" : (renamed?.get(type) ?? shape.name?.name ?? "T");
  }

  function unusedName(text: string, isTaken: (candidate: string) => boolean): string {
    let candidate = text;
    for (let suffix = 1; isTaken(candidate); suffix++) candidate = `${text}_${suffix}`;
    return candidate;
  }

  function standIn(name: Name, meaning: Meaning): string {
    const text = unusedName(declaredName(program, name), (each) =>
      Boolean(scope?.lookUp(each, meaning)),
    );
    mention(text, meaning);
    return text;
  }

  function original(type: Type): Type {
    const shape = checker.shape(type);
    if (shape.kind !== "typeParameter" || declared.includes(type)) return type;

    const constraint = shape.constraint();
    const outer = constraint && checker.shape(constraint);
    const isCopy = constraint && outer?.kind === "typeParameter" && outer.name === shape.name;
    return isCopy ? original(constraint) : type;
  }

  function typeParameter(given: Type): Text {
    const type = original(given);
    addMention(type);
    const shape = checker.shape(type);
    const text = primary(nameOf(type));
    if (!scope || shape.kind !== "typeParameter" || declared.includes(type)) return text;

    const { name, isThis } = shape;
    if (!name) return mark(text, NOT_IN_SCOPE);
    if (isThis) return isInside(scope, name) ? text : mark(text, NOT_IN_SCOPE);
    if (scope.lookUp(name.name, "type") === name) return text;
    return mark(primary(standIn(name, "type")), NOT_IN_SCOPE);
  }

  function isInside({ node }: Scope, owner: Name): boolean {
    return checker
      .declarations(owner)
      .some(
        (each) =>
          each.getSourceFile() === node.getSourceFile() &&
          each.pos <= node.pos &&
          node.end <= each.end,
      );
  }

  function track<Result>(work: () => Result): { result: Result; usage: Usage } {
    const outer = usage;
    usage = { marked: false };
    const tracked = { result: work(), usage };
    usage = outer;
    return tracked;
  }

  function adopt({ mentions, marked }: Usage): void {
    for (const each of mentions ?? []) addMention(each);
    usage.marked ||= marked;
  }

  function declaring<Result>(parameters: readonly Type[], work: () => Result): Result {
    if (parameters.length === 0) return work();

    declared.push(...parameters);
    const inside = track(work);
    declared.length -= parameters.length;

    for (const parameter of parameters) inside.usage.mentions?.delete(parameter);
    if (renamed) renameHiding(parameters, inside.usage, renamed);
    adopt(inside.usage);
    return inside.result;
  }

  function renameHiding(parameters: readonly Type[], inside: Usage, names: Map<Type, string>) {
    const used = [...(inside.mentions ?? [])].map((each) =>
      typeof each === "string" ? each : nameOf(each),
    );
    for (const parameter of parameters) {
      if (!used.includes(nameOf(parameter))) continue;

      const taken = new Set([...used, ...declared.map(nameOf), ...parameters.map(nameOf)]);
      const base = nameOf(parameter).replace(/_\d+$/, "");
      names.set(
        parameter,
        unusedName(base, (each) => taken.has(each)),
      );
    }
  }

  return {
    scope,
    reference(name, meaning) {
      const text = scope ? scope.reference(name, meaning) : declaredName(program, name);
      if (text) mention(text, meaning);
      return text;
    },
    global(text) {
      const found = scope?.lookUp(text, "type");
      const isHidden = found && !checker.declaringFiles(found).some(program.isLibrary);
      const written = isHidden ? `globalThis.${text}` : text;
      mention(written, "type");
      return written;
    },
    standIn,
    mention,
    mark,
    original,
    typeParameter,
    nameOf,
    declaring,
    track,
    adopt,
  };
}
