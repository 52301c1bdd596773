import type { Problem, Program } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { declaredIn } from "../project/source/declared.ts";
import { isInstalled } from "../project/source/kind.ts";
import { toDiagnostic } from "../project/source/lines.ts";
import { ENCODING_HINT } from "../project/source/open.ts";
import { DUPLICATES, UNUSED } from "./faults/codes.ts";
import type { Prepared } from "./prepare/prepare.ts";
import { type Build, build, withoutQuery } from "./program/build.ts";
import { isAboutTypeScriptSyntax } from "./query/javascript.ts";

/** A missing `types` package and a missing file. The other setup errors are about emitting. */
const MISSING_INPUTS = new Set([2688, 6053]);

const HINT =
  "--check makes every error fatal. Without it, only those that the result depends on are.";

/** Throws if any of the user's files has an error. The workspace must load the whole program. */
export function assertNoErrors({ plan, undecodable }: Prepared): void {
  if (undecodable.size > 0) {
    throw new DtsrError("evaluation", [...undecodable.values()], ENCODING_HINT);
  }

  // The check gets its own program. It creates types in another order than a run does, which would
  // change the order in which the result's unions are printed.
  const { config, entry } = plan.workspace;
  const checkJs = config.options.checkJs === false ? { checkJs: false } : undefined;
  // A value's errors are fatal in any run, so only a type is checked with the rest.
  const built = build(plan.query.kind === "type" ? plan : withoutQuery(plan), { flags: checkJs });
  const { program, probe } = built;

  // A script with a Main of its own is another program.
  const others = program
    .files()
    .filter((file) => file !== entry && file !== probe && !isInstalled(file))
    .filter((file) => !program.isLibrary(file));
  const files = [entry, ...others.filter((file) => !globalNamesIn(program, file).includes("Main"))];

  // Where the entry and another script declare one name, the entry's wins, and that is no error.
  const elsewhere = new Set(others.flatMap((file) => globalNamesIn(program, file)));
  const shared = new Set(globalNamesIn(program, entry).filter((name) => elsewhere.has(name)));
  const isSharedName = ({ code, file = "", start, end }: Problem): boolean =>
    DUPLICATES.has(code) && shared.has(built.textOf(file).slice(start, end));

  const isUsers = (problem: Problem): boolean =>
    !isSharedName(problem) && !isCausedByQuery(built, problem);
  const syntaxErrors = program.syntaxErrors(files).filter(isUsers);
  const problems =
    syntaxErrors.length > 0
      ? syntaxErrors
      : files.flatMap((file) => program.typeErrors(file)).filter(isUsers);

  const missing = program.setupErrors().filter(({ code }) => MISSING_INPUTS.has(code));
  const diagnostics = [
    ...missing.map((each) => toDiagnostic(each)),
    ...problems.map(built.diagnose),
  ];
  if (diagnostics.length > 0) throw new DtsrError("evaluation", diagnostics, HINT);
}

function globalNamesIn({ syntax, sourceFile }: Program, file: string): string[] {
  const tree = sourceFile(file);
  if (!tree || syntax.isModule(tree)) return [];
  return declaredIn(syntax, tree).map(({ name }) => name.text);
}

/** Whether an error comes from how the query was added, and not from what the user wrote. */
function isCausedByQuery({ plan, queryRange, isAdded }: Build, problem: Problem): boolean {
  const { code, file, start } = problem;
  if (file !== plan.workspace.entry || !isAdded(start)) return false;
  const isInExpression = queryRange.start <= start && start <= queryRange.end;
  return !isInExpression || UNUSED.has(code) || isAboutTypeScriptSyntax(problem);
}
