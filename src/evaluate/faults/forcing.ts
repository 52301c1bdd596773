import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { isIdentifier, quote } from "../../quote.ts";
import { qualifiedName } from "../../types/names.ts";
import type { Findings } from "../../types/printer.ts";
import { RESULT_ANYWHERE } from "../build.ts";

/**
 * A file whose check evaluates the members that a walk looked at. It goes level by level, to add no depth itself.
 * Each type's own keys are looked up among the walk's, since the other way round is quadratic and meets a limit itself.
 * What nothing selects, such as a constraint, is evaluated when a level is printed in the message of a failed check.
 */
export function forcing(
  program: Program,
  { indexes, overloads, accessors, depth, containers }: Findings,
): string {
  const keys = [...indexes].flatMap(keysFor);
  const patterns = [...indexes].filter((index) => !/^["\d]/.test(index));
  const wide = new Set(
    patterns.map((pattern) => (/^(number|symbol)$/.test(pattern) ? pattern : "string")),
  );
  const levels = Array.from(
    { length: depth + 1 },
    (_, at) =>
      `type Level${at + 1} = Inside<Level${at}>; type Shown${at} = Show<[Inside<Level${at}>]>;`,
  );
  const unpacked = [...containers].flatMap(([name, count]) => {
    const reference = referenceTo(program, name);
    const given = Array.from({ length: count }, (_, index) => `A${index}`);
    const pattern = `${reference}<${given.map((each) => `infer ${each}`).join(", ")}>`;
    return reference ? ` | (T extends ${pattern} ? [${given.join("] | [")}] : never)` : [];
  });
  // No type selects what a setter takes, but the compiler evaluates it to merge the property with another.
  const written = accessors ? " | [(T & { [P in K]: unknown })[K]]" : "";
  return `export {};
type Keys = ${[...keys, "never"].join(" | ")};
type Named<T> = keyof { [K in keyof T as K extends Keys ? K : never]: 0 };
type Indexed<K> = K extends ${[...wide, "never"].join(" | ")} ? ({} extends { [P in K]: 0 } ? K : never) : never;
type At<T, K> = K extends keyof T ? [T[K]]${written} : never;
type Call<T> = ${signatures("", overloads)} | (T extends (given: any, ...more: any) => given is infer G ? [G] : never);
type New<T> = ${signatures("new ", overloads)} | (T extends abstract new (...given: infer P) => infer R ? [P] | [R] : never);
type Members<T> = At<T, Named<T>> | At<T, Indexed<keyof T>> | Call<T> | New<T>;
type Boxes<T> = { [K in keyof T]: [T[K]] };
type Elements<T, B> = B extends readonly unknown[] ? B[number] : Members<T>;
type Parts<T> = T extends readonly unknown[] ? Elements<T, Boxes<T>> : T extends object ? Members<T>${unpacked.join("")} : never;
type Show<T extends never> = T;
type Inside<Boxed> = Boxed extends [infer T] ? Parts<T> : never;
type Level0 = [${RESULT_ANYWHERE}];
type Shown = Show<[${RESULT_ANYWHERE}]>;
${levels.join("\n")}`;
}

/** The keys that an index stands for: `keyof` gives a numeric key as a number or as a string, as it was written. */
function keysFor(index: string): string[] {
  if (!index.startsWith('"')) return index === "symbol" ? [index] : [];
  const number = Number(index.slice(1, -1));
  return Number.isFinite(number) && `"${number}"` === index ? [index, String(number)] : [index];
}

/** A type that gives the parts of up to `count` signatures of `T`, each in a tuple. */
function signatures(prefix: string, count: number): string {
  const each = Array.from({ length: Math.max(count, 1) }, (_, at) => ({
    pattern: `${prefix}(${prefix ? "" : `this: infer S${at}, `}...given: infer P${at}): infer R${at};`,
    parts: `${prefix ? "" : `[S${at}] | `}[P${at}] | [R${at}]`,
  }));
  return `(T extends { ${each.map(({ pattern }) => pattern).join(" ")} } ? ${each.map(({ parts }) => parts).join(" | ")} : never)`;
}

/** How any file can name a type, if it is global or exported. */
function referenceTo(
  { checker, syntax, sourceFile, isLibrary }: Program,
  name: Name,
): string | undefined {
  const [file = ""] = checker.declaringFiles(name);
  if (isLibrary(file)) return qualifiedName({ checker, syntax }, name);
  const tree = sourceFile(file);
  if (!tree) return undefined;
  if (!syntax.isModule(tree))
    return checker.typeNamed(name.name, tree) === name ? name.name : undefined;
  const [module] = checker.namesAt([tree]);
  const exported =
    module && checker.exportsOf(module).find((each) => checker.follow(each) === name);
  const specifier = file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return exported && isIdentifier(exported.name)
    ? `import(${quote(specifier)}).${exported.name}`
    : undefined;
}
