import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { isIdentifier, quote } from "../../quote.ts";
import { qualifiedName } from "../../types/names.ts";
import type { Findings } from "../../types/printer.ts";
import { RESULT_ANYWHERE } from "../build.ts";

/**
 * A file whose check evaluates the members that a walk looked at. It goes level by level, to add no depth itself.
 * Each type's own keys are looked up among the walk's, since the other way round is quadratic and meets a limit itself.
 * What no key selects, such as an overload, is evaluated when a level is printed in the message of a failed constraint.
 */
export function forcing(program: Program, { indexes, depth, containers }: Findings): string {
  const keys = [...indexes].filter((index) => /^(".*"|number|string|symbol)$/s.test(index));
  // `keyof` gives a numeric key as a number, and a tuple's positions as strings.
  const all = [...keys, ...keys.filter((key) => /^"\d+"$/.test(key)).map((key) => key.slice(1, -1))];
  const positions = [...indexes].filter((index) => /^\d+$/.test(index)).map((index) => `"${index}"`);
  const levels = Array.from(
    { length: depth + 1 },
    (_, at) => `type Level${at + 1} = Inside<Level${at}>; type Shown${at} = Show<[Inside<Level${at}>]>;`,
  );
  const unpacked = [...containers].flatMap(([name, count]) => {
    const reference = referenceTo(program, name);
    const given = Array.from({ length: count }, (_, index) => `A${index}`);
    const pattern = `${reference}<${given.map((each) => `infer ${each}`).join(", ")}>`;
    return reference ? ` | (T extends ${pattern} ? [${given.join("] | [")}] : never)` : [];
  });
  return `export {};
type Keys = ${[...all, ...positions, "never"].join(" | ")};
type Both<A, B> = A & B;
type Chosen<K> = K extends Keys ? K : {} extends { [P in K & PropertyKey]: 0 } ? Both<K, Keys> : never;
type At<T, K> = K extends keyof T ? [T[K]] : never;
type Call<T> = T extends (...given: infer P) => infer R ? [P] | [R] : never;
type New<T> = T extends abstract new (...given: infer P) => infer R ? [P] | [R] : never;
type Parts<T> = T extends object ? At<T, Chosen<keyof T | number>> | Call<T> | New<T>${unpacked.join("")} : never;
type Show<T extends never> = T;
type Inside<Boxed> = Boxed extends [infer T] ? Parts<T> : never;
type Level0 = [${RESULT_ANYWHERE}];
type Shown = Show<[${RESULT_ANYWHERE}]>;
${levels.join("\n")}`;
}

/** How any file can name a type, if it is global or exported. */
function referenceTo({ checker, syntax, sourceFile, isLibrary }: Program, name: Name): string | undefined {
  const [file = ""] = checker.declaringFiles(name);
  if (isLibrary(file)) return qualifiedName({ checker, syntax }, name);
  const tree = sourceFile(file);
  if (!tree) return undefined;
  if (!syntax.isModule(tree)) return checker.typeNamed(name.name, tree) === name ? name.name : undefined;
  const [module] = checker.namesAt([tree]);
  const exported = module && checker.exportsOf(module).find((each) => checker.follow(each) === name);
  const specifier = file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return exported && isIdentifier(exported.name) ? `import(${quote(specifier)}).${exported.name}` : undefined;
}
