import { isIdentifier, quote } from "../../quote.ts";
import type { Name } from "../checker.ts";
import type { Forcing, VisitedParts } from "../forcing.ts";
import { qualifiedName } from "../names.ts";
import type { Program } from "../seam.ts";
import type { NodeOf } from "../syntax.ts";

// The native compiler reports a limit only while it checks a file, and a check evaluates no member
// that nothing uses. This writes code whose check evaluates the members that printing looked at.

const HELPERS = "__dtsr_forcing";

const IS_SAME =
  "type IsSame<A, B> = (<U>() => U extends A ? 1 : 2) extends <U>() => U extends B ? 1 : 2 ? 1 : 0;";

export function forceParts(
  program: Program,
  parts: VisitedParts,
  setters: readonly NodeOf<"SetAccessor">[],
): Forcing {
  if (!parts.beyondData && !parts.accessors) return forcingOfData(parts);

  const setterKeys = keysOfSetters(program, setters, parts);
  return {
    helpers: `declare namespace ${HELPERS} {\n${helpersFor(program, parts)}\n}`,
    statementsFor(type) {
      const levels = Array.from({ length: parts.depth + 1 }, (_, at) => level(at, setterKeys));
      const shown = `type __dtsr_shown = ${HELPERS}.Show<[${type}]>;`;
      return [`type __dtsr_level0 = [${type}];`, shown, ...levels].join("\n");
    },
  };
}

/**
 * Code that forces a type by comparing it with its printed text. This evaluates only the printed
 * parts, because the compiler does not look into a name that is on both sides.
 */
export function forceText(text: string): Forcing {
  return {
    helpers: `declare namespace ${HELPERS} {
type Fits<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
type Holds<T extends true> = T;
${IS_SAME}
}`,
    statementsFor: (type) =>
      [
        `type __dtsr_text = ${text};`,
        `type __dtsr_same = ${HELPERS}.IsSame<${type}, __dtsr_text>;`,
        `type __dtsr_fits = ${HELPERS}.Holds<${HELPERS}.Fits<${type}, __dtsr_text>>;`,
      ].join("\n"),
  };
}

/** This is right where all keys were printed, and no part is an `any` that would absorb others. */
const ALL_PARTS =
  "type Parts<T> = T extends readonly unknown[] ? T[number] : T extends object ? T[keyof T] : never;";

/** Inside a closed name there may be anything, so this takes the printed keys, and drops `any`. */
function printedParts(indexes: VisitedParts["indexes"]): string {
  return `
type Keys = ${[...[...indexes].flatMap(keysFor), "never"].join(" | ")};
type Objects<T> = T extends object ? (unknown extends T ? never : T) : never;
type At<T, K extends keyof T> = K extends Keys ? Objects<T[K]> : never;
type Parts<T> = T extends readonly unknown[] ? Objects<T[number]>
  : T extends object ? At<T, keyof T> : never;`;
}

/** Code that forces a type of plain data, level by level. That is far cheaper. */
function forcingOfData({ depth, closedNames, indexes }: VisitedParts): Forcing {
  const levels = Array.from(
    { length: depth + 1 },
    (_, at) => `type __dtsr_level${at + 1} = ${HELPERS}.Parts<__dtsr_level${at}>;`,
  );
  return {
    helpers: `declare namespace ${HELPERS} {\n${closedNames ? printedParts(indexes) : ALL_PARTS}\n}`,
    statementsFor: (type) => [`type __dtsr_level0 = ${type};`, ...levels].join("\n"),
  };
}

/**
 * Goes from one level of members to the next, so that the forcing adds no nesting of its own. A
 * level is a union of types, each in a tuple so that none absorbs another.
 */
function level(at: number, setterKeys: readonly string[]): string {
  const inside = `${HELPERS}.Inside<__dtsr_level${at}>`;

  // No type expression gives a setter's parameter type. So assign a generic call to the property,
  // and the compiler infers that type as the call's result.
  const written = setterKeys.map((key, index) => {
    const name = `__dtsr_written${at}_${index}`;
    const owner = `0 as never as ${HELPERS}.Writable<__dtsr_level${at}, ${key}>`;
    const assignment = `(${owner})[0 as never as ${key}] = ${HELPERS}.expected()`;
    return { type: `[typeof ${name}]`, statement: `const ${name} = (${assignment});` };
  });

  // Some parts, such as constraints, cannot be reached by indexing. `Show` causes an error, and the
  // compiler evaluates those parts when it prints the level in the message.
  return [
    ...written.map(({ statement }) => statement),
    `type __dtsr_level${at + 1} = ${[inside, ...written.map(({ type }) => type)].join(" | ")};`,
    `type __dtsr_shown${at} = ${HELPERS}.Show<[__dtsr_level${at + 1}]>;`,
  ].join(" ");
}

function helpersFor(program: Program, { indexes, overloads, containers }: VisitedParts): string {
  const keys = [...indexes].flatMap(keysFor);
  const signatureKeys = [...indexes]
    .filter((index) => !/^["\d]/.test(index))
    .map((pattern) => (/^(number|symbol)$/.test(pattern) ? pattern : "string"));

  const typeArguments = [...containers].flatMap(([name, count]) => {
    const reference = referenceTo(program, name);
    const names = Array.from({ length: count }, (_, index) => `A${index}`);
    const pattern = `${reference}<${names.map((each) => `infer ${each}`).join(", ")}>`;
    return reference ? ` | (T extends ${pattern} ? [${names.join("] | [")}] : never)` : [];
  });

  const members = ["At<T, Named<T>>"];
  if (overloads > 0) members.push("Call<T>", "New<T>");
  if (signatureKeys.length > 0) members.push("At<T, Indexed<keyof T>>");

  // `Named<T>` looks each key of `T` up in `Keys`. Looking each of `Keys` up in `T` is quadratic.
  return `
type Keys = ${[...keys, "never"].join(" | ")};
type Named<T> = keyof { [K in keyof T as K extends Keys ? K : never]: 0 };
type Indexed<K> = K extends ${[...new Set(signatureKeys), "never"].join(" | ")}
  ? ({} extends { [P in K]: 0 } ? K : never)
  : never;
type At<T, K> = K extends keyof T ? [T[K]] : never;
type Call<T> = ${signatureParts("call", overloads)}
  | (T extends (given: any, ...more: any) => given is infer G ? [G] : never);
type New<T> = ${signatureParts("construct", overloads)}
  | (T extends abstract new (...given: infer P) => infer R ? [P] | [R] : never);
type Members<T> = ${members.join(" | ")};
type Boxes<T> = { [K in keyof T]: [T[K]] };
type Elements<T, B> = B extends readonly unknown[] ? B[number] : Members<T>;
type Parts<T> = T extends readonly unknown[] ? Elements<T, Boxes<T>>
  : T extends object ? Members<T>${typeArguments.join("")}
  : never;
type Inside<Level> = Level extends [infer T] ? Parts<T> : never;
type Show<T extends never> = T;
${IS_SAME}
type Writable<Level, K> = Level extends [infer T] ? Having<Extract<T, object>, K> : never;
type Having<T, K> = T extends unknown ? (K extends keyof T ? Mutable<T, K> : never) : never;
type Mutable<T, K extends keyof T> = IsSame<Pick<T, K>, Readonly<Pick<T, K>>> extends 1
  ? never
  : T;
function expected<T>(): T;`;
}

/** Types for the keys under which the printed type may have one of the setters. */
function keysOfSetters(
  { syntax }: Program,
  setters: readonly NodeOf<"SetAccessor">[],
  { indexes }: VisitedParts,
): string[] {
  const printed = [...indexes].filter((index) => index.startsWith('"'));
  if (setters.some(({ name }) => syntax.is(name, "ComputedPropertyName"))) return printed;
  const names = new Set(setters.map(({ name }) => quote((name as { text?: string }).text ?? "")));
  return printed.filter((index) => names.has(index));
}

/** The keys that an index stands for. `keyof` gives `1` or `"1"`, as the key was written. */
function keysFor(index: string): string[] {
  if (!index.startsWith('"')) return index === "symbol" ? [index] : [];
  const number = Number(index.slice(1, -1));
  return Number.isFinite(number) && `"${number}"` === index ? [index, String(number)] : [index];
}

/** A type that gives the parts of up to `count` signatures of `T`, each in a tuple. */
function signatureParts(kind: "call" | "construct", count: number): string {
  const patterns: string[] = [];
  const parts: string[] = [];
  for (let at = 0; at < Math.max(count, 1); at++) {
    const opening = kind === "call" ? `(this: infer S${at}, ` : "new (";
    patterns.push(`${opening}...given: infer P${at}): infer R${at};`);
    parts.push(...(kind === "call" ? [`[S${at}]`] : []), `[P${at}]`, `[R${at}]`);
  }
  return `(T extends { ${patterns.join(" ")} } ? ${parts.join(" | ")} : never)`;
}

/** How any file can name a type, if it is global or exported. */
function referenceTo(program: Program, name: Name): string | undefined {
  const { checker, syntax } = program;
  const [file = ""] = checker.declaringFiles(name);
  if (program.isLibrary(file)) return `globalThis.${qualifiedName(program, name)}`;

  const tree = program.sourceFile(file);
  if (!tree) return undefined;
  if (!syntax.isModule(tree)) {
    return checker.typeNamed(name.name, tree) === name ? `globalThis.${name.name}` : undefined;
  }

  const [module] = checker.namesAt([tree]);
  const exported =
    module && checker.exportsOf(module).find((each) => checker.follow(each) === name);
  if (!exported || !isIdentifier(exported.name)) return undefined;
  const specifier = file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return `import(${quote(specifier)}).${exported.name}`;
}
