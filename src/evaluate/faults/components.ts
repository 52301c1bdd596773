// What a result lacks because a component was not read, or was read without the project's plugins.
import type { Problem } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import {
  skippedPluginsNote,
  unreadImports,
  untypedRouteNote,
} from "../../project/components/unread.ts";
import { specifierOf } from "../../project/source/imports.ts";
import type { Prepared } from "../prepare/prepare.ts";
import type { Reference } from "../reach/reach.ts";
import { specifierAround } from "./causes.ts";
import { NO_CODE } from "./codes.ts";
import { trySuspects } from "./needed.ts";
import { type Evidence, rangeOf, type Suspect } from "./suspect.ts";
import type { Faults } from "./weigh.ts";

export function componentFaults(prepared: Prepared, evidence: Evidence): Faults {
  const { fatal, doubtful } = unreadComponents(prepared, evidence);
  return { fatal, doubtful: [...doubtful, ...skippedTools(prepared)] };
}

function unreadComponents(prepared: Prepared, { repeat }: Evidence): Faults {
  const { plan, program, sources, textOf, reach } = prepared;
  const unread = unreadImports(plan.workspace.compiler, program, sources, sources, textOf);
  if (unread.length === 0) return { fatal: [], doubtful: [] };

  const declared = new Set<Problem>();
  const suspects = reach.references.flatMap((reference): Suspect[] => {
    const causes = specifiersOnTheWay(prepared, reference).flatMap((node) => {
      const { text } = node as Node & { text: string };
      const found = unread.find((each) => each.file === fileOf(node) && each.specifier === text);
      const problem = found && { code: NO_CODE, message: found.message, ...rangeOf(node) };
      if (problem && found.isDeclared) declared.add(problem);
      return problem ?? [];
    });
    return causes.length > 0 ? [{ ...reference, reference, sign: "unresolved", causes }] : [];
  });

  const { needed } = trySuspects(prepared, suspects, "any", repeat);
  // At the name in an import, there is nothing to evaluate.
  const isAsked = ({ reference }: Suspect): boolean => reference?.head === prepared.node;
  const problems = [...needed, ...suspects.filter(isAsked)].flatMap(({ causes = [] }) => causes);
  return {
    fatal: problems.filter((each) => !declared.has(each)),
    doubtful: problems.filter((each) => declared.has(each)),
  };
}

/** The specifiers of the imports and re-exports that a reference passes through. */
function specifiersOnTheWay({ program }: Prepared, { node, trail }: Reference): Node[] {
  const { checker, syntax } = program;
  const names = new Set(trail);
  for (const name of names) names.add(checker.followOnce(name) ?? name);
  const inline = closest(node, (each) => syntax.is(each, "ImportType", "CallExpression"));
  return [
    ...[...names].flatMap((name) => checker.declarations(name)).map(specifierAround),
    inline && specifierOf(syntax, inline),
  ].filter((each) => each !== undefined);
}

/** Nothing tells what a plugin or a transformer would change, so each result near one gets this. */
function skippedTools({ reach, plan }: Prepared): Problem[] {
  const noteOn = (file: string): string | undefined =>
    skippedPluginsNote(file) || untypedRouteNote(plan.workspace.compiler, file);
  const file = [...new Set([...reach.declarations].map(fileOf))].find(noteOn);
  const message = file && noteOn(file);
  return message ? [{ code: NO_CODE, message, file, start: 0, end: 0 }] : [];
}
