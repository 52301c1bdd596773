import type { Problem } from "../compiler/seam.ts";
import type { Node, SourceFile } from "../compiler/syntax.ts";
import type { Diagnostic } from "../errors.ts";
import { DtsrError } from "../errors.ts";
import { build, SEPARATOR } from "../evaluate/build.ts";
import { declaredBy } from "../evaluate/declared.ts";
import { HARMLESS } from "../evaluate/faults/codes.ts";
import { contentsOf } from "../evaluate/faults/references.ts";
import type { Input } from "../evaluate/input.ts";
import { type Prepared, prepare } from "../evaluate/prepare.ts";
import { withRedefinitions } from "../evaluate/redefine.ts";
import type { Part, Workspace } from "../evaluate/workspace.ts";
import { isBlank } from "./classify.ts";

export interface Accepted {
  /** All that is declared now, beyond the file. */
  additions: Part[];
  /** Names that it uses and that nothing declares yet. */
  warnings: Diagnostic[];
}

/** Adds declarations. Throws if they are broken and would replace something or import it: an error loses nothing. */
export function declare(workspace: Workspace, input: Input, part: Part): Accepted {
  const { compiler, entry } = workspace;
  const parts = withRedefinitions(compiler, entry, [...workspace.parts, part]);
  const replaces = workspace.parts.some(({ text }, index) => text !== parts[index]?.text);
  const prepared = prepare({ ...workspace, parts }, { ...input, expression: "0" });
  const { syntax } = compiler;

  // The new statements are the last before the query, wherever edits to the file have moved them.
  const tree = prepared.program.sourceFile(entry) as SourceFile;
  const end = tree.text.lastIndexOf(SEPARATOR, prepared.queryStart - 1);
  const isNew = (position: number): boolean => end - part.text.length <= position && position < end;
  const statements = tree.statements.filter((each) => isNew(each.getStart()));
  const doubtful = statements.flatMap((each) => doubtfulNames(prepared, each, replaces));
  const problems = doubtful.length === 0 ? [] : errorsAt(prepared, doubtful);
  const imports = statements.filter((each) =>
    syntax.is(each, "ImportDeclaration", "ImportEqualsDeclaration"),
  );
  const isInImport = ({ start }: Problem): boolean =>
    imports.some((each) => each.pos <= start && start < each.end);
  const diagnostics = problems.map(prepared.diagnose);
  if (problems.some((each) => replaces || isInImport(each))) {
    throw new DtsrError("evaluation", diagnostics, "Nothing was declared or replaced.");
  }
  return { additions: parts.slice(1).filter(({ text }) => !isBlank(text)), warnings: diagnostics };
}

/** The places in a statement that may be wrong: names that lead nowhere, and a redefinition that uses itself. */
function doubtfulNames({ program }: Prepared, statement: Node, replaces: boolean): Node[] {
  const { checker, syntax } = program;
  const declared = declaredBy(syntax, statement);
  const leadsNowhere = (nodes: Node[]): boolean[] =>
    checker.namesAt(nodes).map((name) => !name || !checker.follow(name));
  if (declared[0]?.meaning === "import") {
    return leadsNowhere(declared.map(({ name }) => name)).includes(true) ? [statement] : [];
  }
  const heads = contentsOf(syntax, statement).mentions.map(({ head }) => head);
  const lost = leadsNowhere(heads);
  const own = declared.filter(
    ({ name }) => replaces && heads.some((head) => head.getText() === name.text),
  );
  return [...heads.filter((_, index) => lost[index]), ...own.map(({ name }) => name)];
}

/** Checking is slow, and the DOM may declare what is missing, so this is done only where there is doubt. */
function errorsAt({ plan }: Prepared, nodes: readonly Node[]): Problem[] {
  return build({ ...plan, dom: true })
    .program.typeErrors(plan.workspace.entry)
    .filter(
      ({ code, start }) =>
        !HARMLESS.has(code) && nodes.some((node) => node.pos <= start && start < node.end),
    );
}
