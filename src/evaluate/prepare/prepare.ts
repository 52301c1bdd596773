import { isWithin, type Node } from "../../compiler/syntax.ts";
import type { Diagnostic } from "../../errors.ts";
import { lazy } from "../../memoize.ts";
import { mayDeclareGlobals } from "../../project/source/globals.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { openIfMisread } from "../../project/source/open.ts";
import {
  type Build,
  build,
  entryText,
  hasGlobalResult,
  type Plan,
  queryNode,
} from "../program/build.ts";
import { assertParses, parseErrors } from "../program/syntax-errors.ts";
import type { Workspace } from "../program/workspace.ts";
import type { Input } from "../query/input.ts";
import { type Reach, reachFrom } from "../reach/reach.ts";
import { queryFor } from "./choose.ts";
import { needsDom } from "./dom.ts";
import { planForOwnNames } from "./own-names.ts";

/** What holds for every build of a settled plan. */
interface LoadedFiles {
  /** The user's own files: no libraries, and no packages. */
  sources: readonly string[];
  /** Those of `sources` that may declare a global name. */
  globalFiles: readonly string[];
  /** For each file with bytes in its code that are not text, the error. */
  undecodable: ReadonlyMap<string, Diagnostic>;
  /** `reach` leaves packages out, since a fault in one cannot pass unnoticed. */
  skipsPackages: boolean;
}

/** A program that is ready to be asked for its result. Nothing in it has been evaluated yet. */
export interface Prepared extends Build, LoadedFiles {
  /** The node that the query asks about. */
  node: Node;
  reach: Reach;
  /** The reach with packages. */
  wholeReach(): Reach;
}

/** With `dom`, the DOM is loaded whether the query needs it or not. */
interface PrepareOptions extends Partial<Pick<Plan, "dom" | "names" | "maySkipPackages">> {
  /** Chooses the query in place of `queryFor`. */
  choose?: typeof queryFor;
}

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
  const query = (options.choose ?? queryFor)(input, blank, tree);
  const names = query.target === undefined ? options.names : query.expression.split(/[.?\s]+/);
  const prepared = settle({ ...blank, query, names }, new Map());
  if (input.expressionKind !== "either" || !usesValueAsType(prepared)) return prepared;

  const { plan, undecodable } = prepared;
  return settle({ ...plan, query: { ...plan.query, kind: "value" } }, new Map(undecodable));
}

/** A new program, whose checker has done nothing yet, for the same plan or for a variant of it. */
export function rebuild(prepared: Prepared, plan = prepared.plan): Prepared {
  return withReach(build(plan), prepared);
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
function settle(plan: Plan, undecodable: Map<string, Diagnostic>): Prepared {
  const { entry, note } = plan.workspace;
  const built = build(plan);
  const { program, probe } = built;

  // The config can make a module of a file that has no import or export.
  const file = program.sourceFile(entry);
  if (file && !plan.isModule && program.syntax.isModule(file)) {
    const asModule = { ...plan, isModule: true };
    // Only the global name of the result is written differently in a module.
    if (hasGlobalResult(plan)) return settle(asModule, undecodable);
    built.plan = asModule;
  }

  const loaded = program.files().filter((each) => each !== probe);
  for (const each of loaded) note(each);
  assertParses(built);

  const sources = loaded.filter(
    (each) => each === entry || (!isInstalled(each) && !program.isLibrary(each)),
  );
  const betterPlan = planForEncodings(built.plan, sources, undecodable) ?? planForOwnNames(built);
  if (betterPlan) return settle(betterPlan, undecodable);

  const globalFiles = sources.filter(
    (each) => each === entry || mayDeclareGlobals(each, built.textOf(each)),
  );
  const packages = loaded.filter((each) => each !== entry && isInstalled(each));
  const skipsPackages = canSkipPackages(built, packages);
  const prepared = withReach(built, { sources, globalFiles, undecodable, skipsPackages });

  const lacksDom = !plan.dom && needsDom(built, prepared.reach);
  return lacksDom ? settle({ ...built.plan, dom: true }, undecodable) : prepared;
}

function withReach(built: Build, files: LoadedFiles): Prepared {
  const { program, plan } = built;
  const node = queryNode(built) as Node;
  const request = { query: plan.query, node, globalFiles: files.globalFiles };
  const wholeReach = lazy(() => reachFrom(program, request));

  // This starts the compiler's watch, before anything is asked of it.
  if (files.skipsPackages) program.filesWithUnknownNames();
  const isSkipped = (file: string): boolean => file !== plan.workspace.entry && isInstalled(file);
  const reach = files.skipsPackages ? reachFrom(program, { ...request, isSkipped }) : wholeReach();
  return { ...files, ...built, node, reach, wholeReach };
}

/**
 * Following names through packages is slow. It finds nothing where all of them are declared, and
 * can wait if the compiler tells when it meets one that is not.
 */
function canSkipPackages({ plan, program }: Build, files: readonly string[]): boolean {
  // Whether the DOM is needed shows only in the whole reach.
  const canWait = (): boolean => plan.dom && program.filesWithUnknownNames() !== undefined;
  if (!plan.maySkipPackages || !(plan.workspace.loader.packagesResolve() || canWait()))
    return false;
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
