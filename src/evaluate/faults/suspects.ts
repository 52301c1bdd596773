import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { declaredIn } from "../declared.ts";
import type { Prepared } from "../prepare.ts";
import { isMalformed } from "./malformed.ts";
import type { Reach, Reference } from "./reach.ts";
import type { Position } from "./references.ts";

/** A node within reach that the compiler may have given up on. */
export interface Suspect {
  node: Node;
  position: Position;
  reference?: Reference;
  /** `unresolved` is certainly a fault. The others are, if the compiler reports an error that explains them. */
  sign: "unresolved" | "error" | "cycle" | "duplicate";
}

/** The suspects that show in what was written. */
export function suspectsByName({ program, reach, sources }: Prepared): Suspect[] {
  const own = new Set(sources);
  const isDuplicate = duplicateTest(program);
  const malformed = reach.doubtful.filter(
    (node) => own.has(fileOf(node)) && isMalformed(program, node),
  );
  const named = reach.references.flatMap((reference): Suspect[] => {
    const { node, position, unresolved, targets } = reference;
    if (unresolved) return [{ node, position, reference, sign: "unresolved" }];
    const duplicate = targets.some((target) => own.has(fileOf(target)) && isDuplicate(target));
    return duplicate ? [{ node, position, reference, sign: "duplicate" }] : [];
  });
  return [
    ...named,
    ...malformed.map((node): Suspect => ({ node, position: "type", sign: "error" })),
  ];
}

/**
 * The suspects that show by their type, in the user's own files. This evaluates all that is within reach, so it comes
 * after the result. A package's declarations were checked when it was built.
 */
export function suspectsByType({ program, reach, sources }: Prepared): Suspect[] {
  const { checker, syntax } = program;
  const own = new Set(sources);
  const isParameter = ({ targets }: Reference): boolean => syntax.is(targets[0], "TypeParameter");
  const references = reach.references.filter(
    (each) => !each.unresolved && own.has(fileOf(each.node)),
  );
  const candidates: Omit<Suspect, "sign">[] = [
    ...references
      .filter(
        (each) => !isParameter(each) || (each.node as { typeArguments?: unknown }).typeArguments,
      )
      .map((reference) => ({ node: reference.node, position: reference.position, reference })),
    ...reach.computed.filter(({ node }) => own.has(fileOf(node))),
  ];
  const types = checker.typesAt(candidates.map(({ node }) => node));
  const failed = candidates.flatMap((candidate, index): Suspect[] => {
    const shape = checker.shape(types[index] as (typeof types)[0]);
    if (shape.kind === "error") return [{ ...candidate, sign: "error" }];
    // A value that needs its own type to have one becomes a plain `any`.
    const isAny = shape.kind === "keyword" && shape.keyword === "any";
    return isAny && candidate.position === "value" ? [{ ...candidate, sign: "cycle" }] : [];
  });
  const leadsBack = cycleTest(reach);
  // A base or a constraint that needs itself is dropped, and leaves no trace in any type.
  const dropped = references.filter(
    (each) =>
      closest(
        each.node,
        (node) => node === each.owner || syntax.is(node, "HeritageClause", "TypeParameter"),
      ) !== each.owner &&
      (isParameter(each) ? each.node.parent === each.targets[0] : leadsBack(each)),
  );
  return [
    ...failed,
    ...dropped.map((reference): Suspect => ({ ...reference, reference, sign: "cycle" })),
  ];
}

function cycleTest({ references }: Reach): (reference: Reference) => boolean {
  const edges = new Map<Node, Set<Node>>();
  for (const { owner, targets } of references) {
    const known = edges.get(owner) ?? new Set();
    edges.set(owner, known);
    for (const target of targets) known.add(target);
  }
  const closure = memoize((start: Node) => {
    const seen = new Set([start]);
    for (const node of seen) for (const next of edges.get(node) ?? []) seen.add(next);
    return seen;
  });
  return ({ owner, targets }) => targets.some((target) => closure(target).has(owner));
}

/** Whether an alias shares its name with another type in its scope. The compiler keeps one of the two. */
function duplicateTest({ syntax }: Program): (declaration: Node) => boolean {
  const clashes = memoize((scope: Node) => {
    const first = new Map<string, Node>();
    const found = new Set<Node>();
    const declared = syntax.is(scope, "SourceFile", "ModuleBlock") ? declaredIn(syntax, scope) : [];
    for (const { name, statement } of declared.filter(({ meaning }) => meaning === "type")) {
      const earlier = first.get(name.text);
      if (!earlier) first.set(name.text, statement);
      else if ([earlier, statement].some((each) => syntax.is(each, "TypeAliasDeclaration"))) {
        found.add(earlier).add(statement);
      }
    }
    return found;
  });
  return (declaration) =>
    declaration.parent !== undefined && clashes(declaration.parent).has(declaration);
}
