import type { Declarers, FileSet } from "./file-set.ts";

/** The globals that a checker looks up by itself, whether a library or a package declares them. */
export const IMPLICIT_GLOBALS = `Array ArrayIterator AsyncDisposable AsyncGenerator AsyncIterable
  AsyncIterableIterator AsyncIterator AsyncIteratorObject Awaited BigInt Boolean CallableFunction
  ClassAccessorDecoratorContext ClassAccessorDecoratorResult ClassAccessorDecoratorTarget
  ClassDecoratorContext ClassFieldDecoratorContext ClassGetterDecoratorContext
  ClassMethodDecoratorContext ClassSetterDecoratorContext Disposable Extract Function Generator
  IArguments ImportAttributes ImportCallOptions Iterable IterableIterator Iterator IteratorObject
  IteratorReturnResult IteratorYieldResult MapIterator NaN NewableFunction NoInfer NonNullable
  Number Object Omit Promise PromiseConstructorLike PromiseLike ReadonlyArray Record RegExp
  SetIterator String StringIterator Symbol SymbolConstructor TemplateStringsArray ThisType
  TypedPropertyDescriptor`.split(/\s+/);

/** Whether a file is a library of the language itself, which is always loaded, and not a host's. */
export function isLanguageLibrary(
  { isLibrary }: Pick<FileSet, "isLibrary">,
  file: string,
): boolean {
  return isLibrary(file) && !/\/lib\.(dom|webworker|scripthost)\b[^/]*$/.test(file);
}

/**
 * The globals that any type may reach without naming them, and that a file outside the language's
 * libraries declares or adds to. No library uses `ImportMeta`: only `import.meta` leads to it.
 */
export function builtInsToMerge(files: FileSet, { globals }: Declarers): string[] {
  const isLanguage = (file: string): boolean => isLanguageLibrary(files, file);
  const merged = [...globals].filter(
    ([name, declarers]) =>
      declarers.length > 1 &&
      name !== "ImportMeta" &&
      declarers.some(isLanguage) &&
      !declarers.every(isLanguage),
  );
  return [...IMPLICIT_GLOBALS, ...merged.map(([name]) => name.split(".")[0] as string)];
}
