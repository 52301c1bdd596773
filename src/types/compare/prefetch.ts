// On the native compiler each question is a round trip. Before a comparison goes through a list of
// parts, these fetch in batches what it will ask about them.
import type { Checker, Property, Signature, Type } from "../../compiler/checker.ts";

/** Fetches what a comparison first asks about each of the pairs that are two types. */
export function prefetchPairs(checker: Checker, pairs: () => (readonly Type[])[]): void {
  checker.prefetch(() =>
    pairs()
      .filter(([actual, expected]) => actual !== expected)
      .flat()
      .flatMap((type) => [
        () => checker.aliasName(type),
        () => checker.plainText(type) ?? checker.shape(type),
      ]),
  );
}

export function prefetchProperties(checker: Checker, pairs: () => (readonly Property[])[]): void {
  const open = () => pairs().filter(([actual, expected]) => actual?.name !== expected?.name);
  checker.prefetch(() =>
    open()
      .flat()
      .flatMap((each) => [each.type, each.readonly]),
  );
  prefetchPairs(checker, () => open().map((pair) => pair.map((each) => each.type())));
}

export function prefetchSignatures(checker: Checker, lists: (readonly Signature[])[]): void {
  checker.prefetch(() =>
    lists
      .flat()
      .flatMap((each) => [
        each.typeParameters,
        each.thisType,
        each.parameters,
        each.predicate,
        each.returnType,
      ]),
  );
}
