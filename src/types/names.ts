import type { Name, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";

/** Whether a name belongs to the platform, as `Date` and `Buffer` do. */
export function isBuiltIn(program: Program, name: Name): boolean {
  return program.checker
    .declaringFiles(name)
    .some((file) => program.isLibrary(file) || file.includes("/node_modules/@types/node/"));
}

/**
 * The names that the transformers of components make up, and the files that they declare them in.
 */
export const GENERATED_NAME = /__VLS_|\$\$|__sveltets_|__SvelteComponent_/;
const GENERATED_FILE =
  /\.(vue|svelte)(\.d\.ts)?$|\/(svelte2tsx|language-core|\.vue-global-types)\//;

/** Whether a word looks generated, and stands in none of these real texts. */
export function isMadeUp(word: string, originals: readonly string[]): boolean {
  return GENERATED_NAME.test(word) && !originals.some((text) => text.includes(word));
}

/** What Vue's transformer puts before the parameters of a generic component. */
export const GENERATED_PREFIX = /\b__VLS_/;

/** Whether a name is one that no user wrote. What it stands for is printed in its place. */
export function isGenerated({ checker }: Program, name: Name): boolean {
  return (
    GENERATED_NAME.test(name.name) &&
    checker.declaringFiles(name).some((file) => GENERATED_FILE.test(file))
  );
}

/**
 * Whether an object literal could stand for the type. It cannot for a built-in, nor for a class
 * with a private or protected member, since only that class has the member.
 */
export function isOpenable(program: Program, type: Type): boolean {
  const { checker } = program;
  const shape = checker.shape(type);
  if (shape.kind !== "instance") return shape.kind === "object";
  if (isBuiltIn(program, shape.name)) return false;
  return checker.members(type).properties.every((each) => each.visibility() === "public");
}
