// Schema libraries compute a type in an `extends` clause, and read it from a member of the base.
import type { Node, NodeOf, Syntax } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { bareName, writtenArguments } from "../source/syntax.ts";

export type Container = NodeOf<"InterfaceDeclaration" | "ClassDeclaration">;

interface Heritage {
  /**
   * The type in the `extends` clause of `heir` that becomes a type argument of `base`. Undefined
   * if there is none, or if an interface between the two computes that argument.
   */
  argumentFor(heir: Container, base: Container, index: number): Node | undefined;
}

/** More levels of `extends` than this are taken to be a circle. */
const MOST_LEVELS = 20;

export function createHeritage(syntax: Syntax, declarationsAt: (node: Node) => Node[]): Heritage {
  const parentsOf = memoize((heir: Container) => {
    const clauses = [...(heir.heritageClauses ?? [])];
    const extended = clauses.filter((clause) => clause.getText().startsWith("extends"));
    return extended
      .flatMap((clause): Node[] => [...clause.types])
      .filter((reference) => writtenArguments(reference).length > 0)
      .flatMap((reference) =>
        declarationsAt(reference)
          .filter((node) => syntax.is(node, "InterfaceDeclaration", "ClassDeclaration"))
          .map((parent) => ({ parent, given: writtenArguments(reference) })),
      );
  });

  function search(
    heir: Container,
    base: Container,
    index: number,
    level: number,
  ): Node | undefined {
    for (const { parent, given } of level < MOST_LEVELS ? parentsOf(heir) : []) {
      if (parent === base) return given[index];
      const inParent = search(parent, base, index, level + 1);
      if (inParent) return given[parameterIndex(syntax, parent, inParent)];
    }
    return undefined;
  }

  return { argumentFor: (heir, base, index) => search(heir, base, index, 0) };
}

/** Which of a container's type parameters a type is; -1 if it is none. */
export function parameterIndex(syntax: Syntax, container: Container, type: Node): number {
  const written = bareName(syntax, type);
  return [...(container.typeParameters ?? [])].findIndex(({ name }) => name.text === written);
}
