import { dirname } from "node:path";
import type { Type } from "../../compiler/checker.ts";
import { latestMapped } from "../../compiler/content-mapper.ts";
import type { Problem, Program, ProgramRequest } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, insertion, mapEdits } from "../../edits.ts";
import type { Diagnostic, Location } from "../../errors.ts";
import type { Question } from "../../project/load.ts";
import { ownModules } from "../../project/own-modules.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import { linesOf, toDiagnostic } from "../../project/source/lines.ts";
import { compilerTextOf } from "../../project/source/mapped.ts";
import { targetAt } from "../place/target.ts";
import { typeOfTarget } from "../place/type.ts";
import {
  findExpression,
  innermostAround,
  isAlias,
  type Query,
  RESULT,
  SEPARATOR,
  slotAtEnd,
  wrapperOf,
} from "../query/query.ts";
import { evaluateInOrder, type Order, PROBE_VALUE } from "./in-order.ts";
import type { Workspace } from "./workspace.ts";

/** The specifier under which the entry can import from itself. */
const SELF = "__dtsr_entry";

/** How any file names the result, where `hasGlobalResult` holds. */
export const GLOBAL_RESULT = '__dtsr_global["value"]';

/** Everything that decides which program is built. */
export interface Plan {
  workspace: Workspace;
  query: Query;
  /** Whether the entry is a module, once `edits` are made. */
  isModule: boolean;
  /** Without it, the DOM is left out of a program that has no config. See `needsDom`. */
  dom: boolean;
  /** Names in the entry of which all members must be loaded, not only those that it uses. */
  names?: readonly string[];
  /** Changes to the entry as the user wrote it. */
  edits: readonly Edit[];
  /** Texts in place of other files. */
  overlay: ReadonlyMap<string, string>;
  /** Texts of other files with additions that use no new name, so that nothing more is loaded. */
  extended?: ReadonlyMap<string, string>;
  /** Flags that replace the config's. */
  flags?: ProgramRequest["flags"];
  /** Lets `Prepared.reach` leave out packages, where that hides no fault. */
  maySkipPackages?: boolean;
  /** Declarations to evaluate one by one before the query. */
  order?: Order;
}

/** The user's program with a query added to it in memory. */
export interface Build {
  plan: Plan;
  program: Program;
  /** What the loader was told that the program is for. */
  question: Question;
  /** The path of the probe: a file that dtsr adds to the program, to hold its own declarations. */
  probe: string;
  /** Where the query's expression, or its target, lies in the program's text of the entry. */
  queryRange: { start: number; end: number };
  /** The text that the program has for a file. */
  textOf(file: string): string;
  /** Where an offset in the program's text of the entry lies in what the user wrote. */
  originalOffset(offset: number): number;
  /** Whether an offset in the program's text of the entry lies in what was added for the query. */
  isAdded(offset: number): boolean;
  /** An error of the program, at its place in what the user wrote. */
  diagnose(problem: Problem): Diagnostic;
}

/** How one build differs from the usual build of its plan. */
export interface Changes extends Partial<Pick<ProgramRequest, "config" | "flags">> {
  /** Texts that replace the usual ones. */
  texts?: ReadonlyMap<string, string>;
  /** Edits to the usual texts. */
  edits?: ReadonlyMap<string, readonly Edit[]>;
  /** Files in which no comment such as `@ts-ignore` hides an error. For checking only. */
  unsilenced?: readonly string[];
  /** The declarations of the probe. */
  probe?: string;
  /** Replaces parts of the usual question, which decides what is loaded. */
  question?: Partial<Question>;
}

export function entryText({ parts }: Workspace): string {
  return parts.map((part) => part.text).join(SEPARATOR);
}

/** Whether the result has a name in every file. A CommonJS file cannot declare a global one. */
export function hasGlobalResult({ query, workspace }: Plan): boolean {
  return isAlias(query) && !isJavaScript(workspace.entry);
}

/** The plan with nothing added to the entry, for checking the entry as the user wrote it. */
export function withoutQuery(plan: Plan): Plan {
  return { ...plan, query: { ...plan.query, target: 0, callLength: undefined } };
}

const openPrograms: Program[] = [];

/** Runs `work`, then frees every program that was built meanwhile. */
export function withBuilds<Result>(work: () => Result): Result {
  try {
    return work();
  } finally {
    for (const program of openPrograms.splice(0)) program.dispose();
  }
}

export function build(plan: Plan, changes: Changes = {}): Build {
  const { workspace } = plan;
  const { loader, config, entry, roots } = workspace;
  const added = additionsFor(plan);
  const entryEdits = [...plan.edits, ...added.edits];
  const probe = `${dirname(entry).replace(/\/$/, "")}/__dtsr_probe.d.ts`;
  const usualProbe = hasGlobalResult(plan) ? `type __dtsr_probe = ${GLOBAL_RESULT};` : "";

  const texts = new Map([...plan.overlay, [entry, applyEdits(entryText(workspace), entryEdits)]]);
  const question = { texts, names: plan.names, ...changes.question };
  const overlay = new Map([
    ...texts,
    ...(plan.extended ?? []),
    [probe, `${PROBE_VALUE}\n${changes.probe ?? usualProbe}`],
    ...(changes.texts ?? []),
  ]);
  const textOf = (file: string): string => overlay.get(file) ?? compilerTextOf(file);
  for (const [file, edits] of changes.edits ?? []) {
    overlay.set(file, applyEdits(textOf(file), edits));
  }
  for (const file of changes.unsilenced ?? []) {
    const text = textOf(file);
    if (hasDirective(file, text)) overlay.set(file, text.replace(DIRECTIVES, "@ts_"));
  }

  const readsJavaScript = isJavaScript(entry) ? { allowJs: true, checkJs: true } : undefined;
  const request: ProgramRequest = {
    config: changes.config ?? config,
    roots: [...roots, probe],
    overlay,
    // Only the files that dtsr asks about are checked, and skipLibCheck would silence those.
    flags: { skipLibCheck: false, ...readsJavaScript, ...plan.flags, ...changes.flags },
    modules: { ...ownModules(), [SELF]: entry },
    withoutDom: !plan.dom,
  };
  const program = loader.createProgram(request, question);
  openPrograms.push(program);

  const entryMap = mapEdits(entryEdits);
  const { fromOriginal } = mapEdits(changes.edits?.get(entry) ?? []);
  const built: Build = {
    plan,
    program,
    question,
    probe,
    queryRange: {
      start: fromOriginal(added.start),
      end: fromOriginal(added.end),
    },
    textOf,
    originalOffset: entryMap.toOriginal,
    isAdded(offset) {
      const original = entryMap.toOriginal(offset);
      const isUsers = entryMap.fromOriginal(original) === offset && offset < textOf(entry).length;
      return !isUsers && added.edits.some(({ start }) => start === original);
    },
    diagnose: (problem) => diagnose(built, problem),
  };
  return built;
}

const DIRECTIVES = /@ts-(?=ignore|expect-error|nocheck)/g;

/**
 * Whether a file's text may have a comment that hides errors, and that no transformer has added.
 */
export function hasDirective(file: string, text: string): boolean {
  return (latestMapped(file)?.original ?? text).search(DIRECTIVES) >= 0;
}

/** The edits that add a plan's query to the entry, and where the query then starts and ends. */
function additionsFor(plan: Plan): { edits: Edit[]; start: number; end: number } {
  const { query, workspace } = plan;
  const { fromOriginal } = mapEdits(plan.edits);
  if (query.target !== undefined) {
    const start = fromOriginal(query.target);
    return { edits: [], start, end: start + (query.callLength ?? 1) };
  }

  const text = entryText(workspace);
  const slot = query.slot ?? slotAtEnd(text);
  const { opening, closing } = wrapperOf(query);
  const edits = [
    insertion(slot.offset, slot.before + opening + query.expression + closing + slot.after),
  ];
  if (slot.closing) edits.push(slot.closing);

  const statements = query.imports.map((name) => `import { ${name} } from "${SELF}";`);
  if (hasGlobalResult(plan)) {
    const alias = `type __dtsr_global = ${RESULT};`;
    statements.push(plan.isModule ? `declare global { ${alias} }` : alias);
  }
  edits.push(insertion(text.length, `\n${statements.join("")}\n`));

  const start = fromOriginal(slot.offset) + slot.before.length + opening.length;
  return { edits, start, end: start + query.expression.length };
}

function diagnose(built: Build, problem: Problem): Diagnostic {
  const { plan, probe, queryRange } = built;
  const { query, workspace } = plan;
  const { code, file, start, end } = problem;
  const message = problem.message
    .replace(/\.__dtsr(\.ts)?\b/g, "")
    .replace(/\b__dtsr_\w+/g, "(input)");
  const inQuery = (from: number, to: number): Location =>
    query.location ?? linesOf(query.expression).locate(query.name, Math.max(0, from), to);

  if (file === undefined || file === probe) {
    return { code, message, location: inQuery(0, query.expression.length) };
  }
  if (file !== workspace.entry) return toDiagnostic({ ...problem, message }, built.textOf(file));
  if (built.isAdded(start)) {
    return { code, message, location: inQuery(start - queryRange.start, end - queryRange.start) };
  }

  let offset = built.originalOffset(start);
  for (const { name, text } of workspace.parts) {
    if (offset < text.length + SEPARATOR.length) {
      return { code, message, location: linesOf(text).locate(name, offset, offset + end - start) };
    }
    offset -= text.length + SEPARATOR.length;
  }
  return { code, message, location: inQuery(0, query.expression.length) };
}

/** The node that the query asks about. Undefined unless its text is exactly one expression. */
export function queryNode({ program, plan, queryRange }: Build): Node | undefined {
  const file = program.sourceFile(plan.workspace.entry);
  if (!file) return undefined;
  const { target, callLength } = plan.query;
  if (callLength) return innermostAround(file, queryRange.start, queryRange.end);
  return target === undefined
    ? findExpression(program.syntax, file, queryRange)
    : targetAt(program.syntax, file, queryRange.start);
}

/** Evaluates the query, whose node is `node`. */
export function evaluateQuery({ program, plan, probe }: Build, node: Node): Type {
  if (plan.order) evaluateInOrder(program, plan.order, probe);
  return plan.query.target === undefined
    ? program.checker.typeAt(node)
    : typeOfTarget(program, node);
}
