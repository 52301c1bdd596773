import { dirname } from "node:path";
import type { Problem, Program, ProgramRequest } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { applyEdits, type Edit, offsetBefore } from "../edits.ts";
import type { Diagnostic, Location } from "../errors.ts";
import { locate, toDiagnostic } from "../project/locate.ts";
import { ownModules } from "../project/own-modules.ts";
import { peekSource } from "../project/source.ts";
import type { Workspace } from "./workspace.ts";

export const RESULT = "__dtsr_result_type";

/** The specifier under which the entry can import from itself. */
export const SELF = "__dtsr_entry";

/** A type expression to evaluate in the entry's scope. */
export interface Query {
  expression: string;
  /** Names that the entry exports without having them in scope. */
  imports: readonly string[];
  /** Where to point for the expression, if dtsr wrote it and not the user. */
  place?: Location;
  /** What a message calls the expression's text. */
  name: string;
}

/** Everything that decides which program is built. */
export interface Plan {
  workspace: Workspace;
  query: Query;
  /** Whether the entry is a module, once `edits` are made. */
  isModule: boolean;
  dom: boolean;
  edits: readonly Edit[];
  /** Texts in place of other files. */
  overlay: ReadonlyMap<string, string>;
}

export interface Build {
  plan: Plan;
  program: Program;
  /** A file of dtsr's own, in which `RESULT_ANYWHERE` is the result. */
  probe: string;
  /** Where the query begins in the entry. */
  queryStart: number;
  /** The text that the program has for a file. */
  textOf(file: string): string;
  diagnose(problem: Problem): Diagnostic;
}

export interface Changes extends Partial<Pick<ProgramRequest, "config" | "flags">> {
  /** Texts that replace the plan's own. */
  texts?: ReadonlyMap<string, string>;
  probe?: string;
}

export const RESULT_ANYWHERE = '__dtsr_global["value"]';

/** What stands between the parts of the entry. */
export const SEPARATOR = "\n;";

// As a member, the expression gets no alias of ours to be printed by, and is evaluated only when it is asked for.
const OPENING = `${SEPARATOR}type ${RESULT} = { value: `;

export function entryText({ parts }: Workspace): string {
  return parts.map((part) => part.text).join(SEPARATOR);
}

const unfinished: Program[] = [];

/** Runs `work`, then frees every program that was built meanwhile. */
export function withBuilds<Result>(work: () => Result): Result {
  try {
    return work();
  } finally {
    for (const program of unfinished.splice(0)) program.dispose();
  }
}

/** The user's program with the query added to it in memory. */
export function build(plan: Plan, changes: Changes = {}): Build {
  const { workspace, query, edits } = plan;
  const { compiler, config, entry, roots } = workspace;
  const own = applyEdits(entryText(workspace), edits);
  const imports = query.imports.map((name) => `import type { ${name} } from "${SELF}";`).join("");
  const global = `type __dtsr_global = ${RESULT};`;
  const closing = `\n};${imports}${plan.isModule ? `declare global { ${global} }` : global}\n`;
  const probe = `${dirname(entry).replace(/\/$/, "")}/__dtsr_probe.d.ts`;
  const overlay = new Map([
    ...workspace.overlay,
    ...plan.overlay,
    [entry, own + OPENING + query.expression + closing],
    [probe, changes.probe ?? `type __dtsr_probe = ${RESULT_ANYWHERE};`],
    ...(changes.texts ?? []),
  ]);
  const program = compiler.createProgram({
    config: changes.config ?? config,
    roots: [...roots, probe],
    overlay,
    // Only the files that dtsr asks about are checked, and skipLibCheck would silence those.
    flags: { skipLibCheck: false, ...changes.flags },
    modules: { ...ownModules(), [SELF]: entry },
    withoutDom: !plan.dom,
  });
  unfinished.push(program);

  const queryStart = own.length + OPENING.length;
  function placeOf({ file, start, end }: Problem): Location {
    if (file !== entry)
      return query.place ?? locate(query.name, query.expression, 0, query.expression.length);
    if (start > own.length) {
      return (
        query.place ??
        locate(query.name, query.expression, Math.max(0, start - queryStart), end - queryStart)
      );
    }
    let at = offsetBefore(edits, start);
    for (const { name, text } of workspace.parts) {
      if (at < text.length + SEPARATOR.length) return locate(name, text, at, at + end - start);
      at -= text.length + SEPARATOR.length;
    }
    return placeOf({ file: undefined } as Problem);
  }
  const textOf = (file: string): string => overlay.get(file) ?? peekSource(file)?.text ?? "";
  return {
    plan,
    program,
    probe,
    queryStart,
    textOf,
    diagnose(problem) {
      const { code, file } = problem;
      const message = problem.message
        .replace(/\.__dtsr(\.ts)?\b/g, "")
        .replace(/\b__dtsr_\w+/g, "(input)");
      const isOurs = file === undefined || file === entry || file === probe;
      return isOurs
        ? { code, message, location: placeOf(problem) }
        : toDiagnostic({ ...problem, message }, textOf(file));
    },
  };
}

/** The query's type node; undefined unless its text is exactly one type. */
export function queryNode({ program, plan }: Build): Node | undefined {
  const { syntax } = program;
  const statements = program.sourceFile(plan.workspace.entry)?.statements;
  const alias = statements?.[statements.length - 2 - plan.query.imports.length];
  if (!syntax.is(alias, "TypeAliasDeclaration") || alias.name.text !== RESULT) return undefined;
  const members = syntax.is(alias.type, "TypeLiteral") ? alias.type.members : [];
  return members.length === 1 && syntax.is(members[0], "PropertySignature")
    ? members[0].type
    : undefined;
}

/** A text of the same length in which no comment hides an error. */
export function withoutDirectives(text: string): string {
  return text.replace(/@ts-(?=ignore|expect-error|nocheck)/g, "@ts_");
}
