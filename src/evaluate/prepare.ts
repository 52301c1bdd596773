import type { Node } from "../compiler/syntax.ts";
import type { Diagnostic } from "../errors.ts";
import { lazy } from "../memoize.ts";

import { mayDeclareGlobals } from "../project/source/globals.ts";
import { isInstalled } from "../project/source/kind.ts";
import { openIfMisread } from "../project/source/open.ts";
import { type Build, build, entryText, hasGlobalResult, type Plan, queryNode } from "./build.ts";
import { needsDom } from "./dom.ts";
import { type Reach, reachFrom } from "./faults/reach.ts";
import type { Input } from "./input.ts";
import { planForOwnNames } from "./own-names.ts";
import { queryFor } from "./query/choose.ts";
import { isWithin } from "./query/query.ts";
import { assertParses, parseErrors } from "./syntax-errors.ts";
import type { Workspace } from "./workspace.ts";

/** A program that is ready to be asked for its result. Nothing in it has been evaluated yet. */
export interface Prepared extends Build {
  /** The node that the query asks about. */
  node: Node;
  reach: Reach;
  /** The reach with packages, which `reach` may have left out. */
  wholeReach(): Reach;
  /** The user's own files: no libraries, and no packages. */
  sources: readonly string[];
  /** Those of `sources` that may declare a global name. */
  globalFiles: readonly string[];
  /** For each file with bytes in its code that are not text, the error. */
  undecodable: ReadonlyMap<string, Diagnostic>;
}

/** With `dom`, the DOM is loaded whether the query needs it or not. */
type PrepareOptions = Partial<Pick<Plan, "dom" | "names" | "maySkipPackages">>;

export function prepare(
  workspace: Workspace,
  input: Input,
  options: PrepareOptions = {},
): Prepared {
  const { compiler, entry } = workspace;
  const tree = compiler.parse(entry, entryText(workspace));
  const blank: Plan = {
    workspace,
    query: { kind: "type", expression: "0", imports: [], name: input.expressionName ?? "<eval>" },
    isModule: compiler.syntax.isModule(tree),
    // In a project, the loader decides what is needed of the DOM.
    dom: options.dom || input.wholeProgram || workspace.config.file !== undefined,
    maySkipPackages: options.maySkipPackages,
    edits: [],
    overlay: new Map(),
  };
  const query = queryFor(input, blank, tree);
  const names = query.target === undefined ? options.names : query.expression.split(/[.?\s]+/);
  const prepared = buildUntilStable({ ...blank, query, names }, new Map());
  if (input.expressionKind !== "either" || !usesValueAsType(prepared)) return prepared;

  const { plan } = prepared;
  return prepareAgain(prepared, { ...plan, query: { ...plan.query, kind: "value" } });
}

/** A new program for the same plan, or for one that is derived from it. */
export function prepareAgain({ plan, undecodable }: Prepared, changed = plan): Prepared {
  return buildUntilStable(changed, new Map(undecodable));
}

/** Whether the query has the name of a value where a type must stand. */
export function usesValueAsType({ program, reach, node: query }: Prepared): boolean {
  const { checker, syntax } = program;
  return reach.references.some(({ node, head, path, trail }) => {
    const isTypeName = syntax.is(node, "TypeReference") && syntax.is(head, "Identifier");
    if (!isTypeName || !isWithin(node, query)) return false;

    const [first] = trail;
    if (!first) return checker.valueNamed(head.text, query) !== undefined;

    // Where the path leaves the exports, it can only go on through the properties of a value.
    let meant = checker.follow(first);
    for (const text of path) {
      const member = meant && checker.exportsOf(meant).find(({ name }) => name === text);
      if (!member) break;
      meant = checker.follow(member);
    }
    const meanings = meant && checker.meanings(meant);
    return Boolean(meanings?.value && !meanings.type);
  });
}

/** Builds the plan, and builds again for as long as the program shows that it needs another. */
function buildUntilStable(plan: Plan, undecodable: Map<string, Diagnostic>): Prepared {
  const { entry, note } = plan.workspace;
  const built = build(plan);
  const { program, probe } = built;

  // The config can make a module of a file that has no import or export.
  const file = program.sourceFile(entry);
  if (file && !plan.isModule && program.syntax.isModule(file)) {
    const asModule = { ...plan, isModule: true };
    // Only the global name of the result is written differently in a module.
    if (hasGlobalResult(plan)) return buildUntilStable(asModule, undecodable);
    built.plan = asModule;
  }

  const loaded = program.files().filter((each) => each !== probe);
  for (const each of loaded) note(each);
  assertParses(built);

  const sources = loaded.filter(
    (each) => each === entry || (!isInstalled(each) && !program.isLibrary(each)),
  );
  const betterPlan = planForEncodings(built.plan, sources, undecodable) ?? planForOwnNames(built);
  if (betterPlan) return buildUntilStable(betterPlan, undecodable);

  const node = queryNode(built) as Node;
  const globalFiles = sources.filter(
    (each) => each === entry || mayDeclareGlobals(each, built.textOf(each)),
  );
  const request = { query: plan.query, node, globalFiles };
  const wholeReach = lazy(() => reachFrom(program, request));
  const isPackage = (each: string): boolean => each !== entry && isInstalled(each);
  const reach = arePackagesSound(built, loaded.filter(isPackage))
    ? reachFrom(program, { ...request, isSkipped: isPackage })
    : wholeReach();

  if (!plan.dom && needsDom(built, reach)) {
    return buildUntilStable({ ...built.plan, dom: true }, undecodable);
  }
  return { ...built, node, reach, wholeReach, sources, globalFiles, undecodable };
}

/** Following names through packages is slow, and finds nothing where all of them are declared. */
function arePackagesSound({ plan, program }: Build, files: readonly string[]): boolean {
  if (!plan.maySkipPackages || !plan.workspace.loader.packagesResolve()) return false;
  const packages = files.filter((file) => !program.isLibrary(file));
  return parseErrors(program, packages).length === 0;
}

/**
 * A plan with the decoded text of each source that the compiler would misread, if there is one.
 * Errors for bytes that are not text go into `undecodable`.
 */
function planForEncodings(
  plan: Plan,
  sources: readonly string[],
  undecodable: Map<string, Diagnostic>,
): Plan | undefined {
  const { compiler, entry } = plan.workspace;
  const overlay = new Map(plan.overlay);

  for (const file of sources) {
    const opened = file === entry || overlay.has(file) ? undefined : openIfMisread(compiler, file);
    if (opened) overlay.set(file, opened.text);
    if (opened?.error) undecodable.set(file, opened.error);
  }
  return overlay.size > plan.overlay.size ? { ...plan, overlay } : undefined;
}
