import type { Type } from "../../compiler/checker.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { append, reachable } from "../../lists.ts";
import { memoize } from "../../memoize.ts";
import { declaredIn } from "../../project/source/declared.ts";
import { isKeyword } from "../../types/unions.ts";
import type { Prepared } from "../prepare/prepare.ts";
import type { Reach, Reference } from "../reach/reach.ts";
import { nameOf, rivalNames } from "../reach/rivals.ts";
import { isMalformed } from "./malformed.ts";
import type { Suspect } from "./suspect.ts";

/** The suspects that can be found without evaluating: unresolved, duplicate and malformed types. */
export function suspectsByName(prepared: Prepared): Suspect[] {
  const { program, reach, sources } = prepared;
  const own = new Set(sources);
  const isDuplicate = createIsDuplicate(prepared);

  const named = reach.references.flatMap((reference): Suspect[] => {
    const { node, position, unresolved, lacksMember, targets } = reference;
    if (unresolved) return [{ node, position, reference, sign: "unresolved" }];
    if (lacksMember) return [{ node, position, reference, sign: "error" }];
    const duplicate = targets.some((target) => own.has(fileOf(target)) && isDuplicate(target));
    return duplicate ? [{ node, position, reference, sign: "duplicate" }] : [];
  });
  const malformed = reach.doubtful
    .filter((node) => own.has(fileOf(node)) && isMalformed(program, node))
    .map((node): Suspect => ({ node, position: "type", sign: "error" }));
  return [...named, ...malformed];
}

/**
 * The suspects in the user's files, or in packages, that are found by their type. This evaluates
 * all that the query can reach there, so call it only after the result is computed.
 */
export function suspectsByType(
  { program, reach, sources }: Prepared,
  where: "own" | "packages",
): Suspect[] {
  const { checker, syntax } = program;
  const own = new Set(sources);
  const isSearched = ({ node }: { node: Node }): boolean =>
    own.has(fileOf(node)) === (where === "own");
  const references = reach.references.filter((each) => !each.unresolved && isSearched(each));
  const isParameter = ({ targets }: Reference): boolean => syntax.is(targets[0], "TypeParameter");
  const hasArguments = ({ node }: Reference): boolean =>
    Boolean((node as { typeArguments?: unknown }).typeArguments);
  // Names in an import or an export are skipped. One that means a type has no type as a value, and
  // would look like an error.
  const isDeclarationName = ({ node }: Reference): boolean =>
    !syntax.is(node.parent, "ShorthandPropertyAssignment") &&
    ["name", "propertyName", "moduleSpecifier"].some(
      (key) => Reflect.get(node.parent, key) === node,
    );

  const candidates: Omit<Suspect, "sign">[] = [
    ...references
      .filter((each) => (!isParameter(each) || hasArguments(each)) && !isDeclarationName(each))
      .map((reference) => ({ node: reference.node, position: reference.position, reference })),
    ...reach.computed.filter(isSearched),
  ];
  const types = checker.typesAt(candidates.map(({ node }) => node));
  const failed = candidates.flatMap((candidate, index): Suspect[] => {
    const type = types[index] as Type;
    if (checker.isError(type)) return [{ ...candidate, sign: "error" }];
    // A value whose type depends on itself becomes a plain `any`.
    const mayBeCycle = candidate.position === "value" && isKeyword(checker, type, "any");
    return mayBeCycle ? [{ ...candidate, sign: "cycle" }] : [];
  });

  // A base or a constraint that depends on itself is dropped, and leaves no trace in any type.
  const isBaseOrConstraint = ({ node, owner }: Reference): boolean =>
    closest(
      node,
      (each) => each === owner || syntax.is(each, "HeritageClause", "TypeParameter"),
    ) !== owner;
  const leadsBack = createLeadsBack(reach);
  const dropped = references
    .filter(isBaseOrConstraint)
    .filter((each) => (isParameter(each) ? each.node.parent === each.targets[0] : leadsBack(each)))
    .map((reference): Suspect => ({ ...reference, reference, sign: "cycle" }));
  return [...failed, ...dropped];
}

/** Tells whether a reference leads back to the declaration that it stands in. */
function createLeadsBack({ references }: Reach): (reference: Reference) => boolean {
  const edges = new Map<Node, Node[]>();
  for (const { owner, targets } of references)
    for (const each of targets) append(edges, owner, each);

  const reachableFrom = memoize((start: Node) =>
    reachable([start], (node) => edges.get(node) ?? []),
  );
  return ({ owner, targets }) => targets.some((target) => reachableFrom(target).has(owner));
}

/** Tells whether a declaration shares its name with another in its scope, of which one is lost. */
function createIsDuplicate(prepared: Prepared): (declaration: Node) => boolean {
  const { program, plan, globalFiles } = prepared;
  const { syntax } = program;
  const rivals = rivalNames(program, globalFiles);
  // The entry's own names win over those of other files.
  const isEntrys = (name: Node): boolean => fileOf(name) === plan.workspace.entry;
  const hasRival = (name: Node): boolean => rivals.get(name)?.some(isEntrys) === false;

  const duplicatesIn = memoize((scope: Node) => {
    const declared = syntax.is(scope, "SourceFile", "ModuleBlock") ? declaredIn(syntax, scope) : [];
    const firstByName = new Map<string, Node>();
    const duplicates = new Set<Node>();

    for (const { name, statement } of declared.filter(({ meaning }) => meaning === "type")) {
      const first = firstByName.get(name.text);
      if (!first) firstByName.set(name.text, statement);
      else if ([first, statement].some((each) => syntax.is(each, "TypeAliasDeclaration"))) {
        duplicates.add(first).add(statement);
      }
    }
    return duplicates;
  });
  return (declaration) =>
    hasRival(nameOf(declaration)) ||
    (declaration.parent !== undefined && duplicatesIn(declaration.parent).has(declaration));
}
