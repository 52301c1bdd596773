// Which errors a place means.
import type { Problem, Program } from "../../compiler/seam.ts";
import type { SourceFile } from "../../compiler/syntax.ts";
import { CIRCULARITIES } from "../../evaluate/faults/codes.ts";
import type { Line } from "../../evaluate/place/position.ts";
import { type Build, build } from "../../evaluate/program/build.ts";
import { calleeOf } from "../../evaluate/reach/contents.ts";
import { type ErrorSite, sitesOf } from "./sites.ts";

/** The errors at a place, and the others of the same values and calls. */
export function problemsAt(built: Build, line: Line): Problem[] {
  const { program, plan } = built;
  const { entry } = plan.workspace;
  const file = program.sourceFile(entry) as SourceFile;
  const statements = [...file.statements].filter(
    ({ pos, end }) => pos <= line.end && line.start < end,
  );

  // Checking only the statement is quicker. But some errors show only in a check of the whole file,
  // and a check that starts in the middle can meet a cycle that one from the top does not.
  const found = select(program, file, program.typeErrorsIn(entry, statements), line);
  if (found.length > 0 && !found.some(({ code }) => CIRCULARITIES.has(code))) return found;
  const whole = found.length > 0 ? build(plan).program : program;
  return select(program, file, whole.typeErrors(entry), line);
}

function select(
  program: Program,
  file: SourceFile,
  problems: readonly Problem[],
  line: Line,
): Problem[] {
  const { offset, column } = line;
  const isOnLine = (at: number): boolean => line.columnOf(at) !== undefined;
  const near = problems.map((problem) => ({ problem, site: sitesOf(program, file, problem)[0] }));

  function covers({ problem: { start, end } }: (typeof near)[number]): boolean {
    const first = line.columnOf(start);
    if (offset === undefined || column === undefined) return first !== undefined;
    if (first === undefined) return start <= offset && offset < end;
    return first <= column && column <= first + end - start;
  }
  const isAtSite = ({ problem, site }: (typeof near)[number]): boolean => {
    if (!site) return false;
    const isInside =
      offset === undefined || (site.node.getStart() <= offset && offset <= site.node.end);
    return isInside && (isOnLine(problem.start) || isOnLine(anchorOf(site)));
  };

  const direct = near.filter(covers);
  const chosen = direct.length > 0 ? direct : near.filter(isAtSite);
  const nodes = new Set(chosen.flatMap(({ site }) => site?.node ?? []));
  return near
    .filter((each) => chosen.includes(each) || (each.site && nodes.has(each.site.node)))
    .map(({ problem }) => problem);
}

/** Where a reader would say that a site is: at the name of a call, and else at its start. */
function anchorOf(site: ErrorSite): number {
  return site.kind === "call" ? calleeOf(site.node).end : site.node.getStart();
}
