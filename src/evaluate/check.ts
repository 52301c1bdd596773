import type { Problem } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { ENCODING_HINT } from "../project/encoding.ts";
import { toDiagnostic } from "../project/locate.ts";
import { build, SEPARATOR } from "./build.ts";
import { declaredIn } from "./declared.ts";
import type { Prepared } from "./prepare.ts";

const REDECLARED = new Set([2300, 2451, 2393]);
const UNUSED = new Set([6133, 6196]);
const STATEMENT_IN_DECLARATIONS = 1036;
const HINT =
  "--check makes every error fatal. Without it, only those that the result depends on are.";

/** Throws if the entry, or any of the user's files that is loaded with it, has an error. */
export function assertNoErrors({ plan, sources, undecodable, textOf }: Prepared): void {
  if (undecodable.size > 0)
    throw new DtsrError("evaluation", [...undecodable.values()], ENCODING_HINT);
  const { entry } = plan.workspace;
  // A program of its own, so that checking does not change the order in which the result's parts are made.
  const { program, diagnose, queryStart } = build(plan);
  const namesIn = (file: string): string[] => {
    const tree = program.sourceFile(file);
    return tree && !program.syntax.isModule(tree)
      ? declaredIn(program.syntax, tree).map(({ name }) => name.text)
      : [];
  };
  // A script with a Main of its own is another program, and a name that both declare is the entry's.
  const others = sources.filter((file) => file !== entry);
  const files = [entry, ...others.filter((file) => !namesIn(file).includes("Main"))];
  const elsewhere = new Set(others.flatMap(namesIn));
  const shared = new Set(namesIn(entry).filter((name) => elsewhere.has(name)));
  const isOfOurMaking = ({ code, file = "", start, end }: Problem): boolean =>
    (code === STATEMENT_IN_DECLARATIONS &&
      file === entry &&
      textOf(file).slice(start - 1, end) === SEPARATOR) ||
    (REDECLARED.has(code) && shared.has(textOf(file).slice(start, end))) ||
    (file === entry &&
      (start > queryStart + plan.query.expression.length ||
        (UNUSED.has(code) && start >= queryStart)));

  const syntax = program.syntaxErrors(files);
  const problems =
    syntax.length > 0
      ? syntax
      : files.flatMap(program.typeErrors).filter((each) => !isOfOurMaking(each));
  // dtsr emits nothing, and its own additions to the program break the rules on where files may lie.
  const setup = program.setupErrors().filter(({ code }) => code === 2688 || code === 6053);
  const diagnostics = [...setup.map((each) => toDiagnostic(each)), ...problems.map(diagnose)];
  if (diagnostics.length > 0) throw new DtsrError("evaluation", diagnostics, HINT);
}
