import type { Problem } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { build, hasDirective } from "../program/build.ts";

/** The compiler's errors in a program's files, with those that a comment or the config hides. */
export interface FileErrors {
  /** Checks a whole file, once. */
  inFile(file: string): Problem[];
  /** The errors in the statements that hold these nodes, and maybe others of their files. */
  around(nodes: readonly Node[]): Problem[];
  /**
   * Whether the user is shown an error: `tsc -p` reports it in an own file, or it is in the query.
   */
  isShown(problem: Problem): boolean;
}

export function fileErrorsOf(prepared: Prepared): FileErrors {
  const { plan, program, reach, sources, textOf } = prepared;
  const { config, entry, roots } = plan.workspace;

  function hidesErrors(file: string): boolean {
    const isUnchecked = isJavaScript(file) && !isJavaScript(entry) && !config.options.checkJs;
    const mayBeReferenced =
      config.references.length > 0 && file !== entry && !config.files.includes(file);
    return isUnchecked || mayBeReferenced || hasDirective(file, textOf(file));
  }

  const hidingNothing = lazy(() => {
    const files = [...new Set([...sources, ...[...reach.declarations].map(fileOf)])];
    const allRoots = config.references.length > 0 ? [...roots, ...files] : roots;
    return build(
      { ...plan, workspace: { ...plan.workspace, roots: allRoots } },
      {
        config: { ...config, references: [] },
        flags: config.options.allowJs ? { checkJs: true } : undefined,
        unsilenced: files,
      },
    ).program;
  });
  const inFile = memoize((file: string) =>
    (hidesErrors(file) ? hidingNothing() : program).typeErrors(file),
  );

  const statementOf = (node: Node): Node =>
    closest(node, ({ parent }) =>
      program.syntax.is(parent, "SourceFile", "Block", "ModuleBlock"),
    ) as Node;

  function around(nodes: readonly Node[]): Problem[] {
    return [...new Set(nodes.map(fileOf))].flatMap((file) => {
      if (hidesErrors(file)) return inFile(file);
      const statements = nodes.filter((node) => fileOf(node) === file).map(statementOf);
      return program.typeErrorsIn(file, [...new Set(statements)]);
    });
  }

  function isShown({ file, start, code }: Problem): boolean {
    if (file === undefined || (file === entry && isTyped(prepared, start))) return true;
    const isSkipped = config.options.skipLibCheck && program.sourceFile(file)?.isDeclarationFile;
    if (isSkipped || !isChecked(prepared, file)) return false;
    const isSame = (each: Problem): boolean => each.start === start && each.code === code;
    return !hidesErrors(file) || program.typeErrors(file).some(isSame);
  }
  return { inFile, around, isShown };
}

/** Whether a file is the user's, and is no JavaScript that `tsc` leaves unchecked. */
export function isChecked({ plan, sources, textOf }: Prepared, file: string): boolean {
  const { checkJs } = plan.workspace.config.options;
  if (!sources.includes(file)) return false;
  return !isJavaScript(file) || Boolean(checkJs) || /@ts-check\b/.test(textOf(file));
}

/** Whether an offset in the entry lies in the query, or in what was entered in the REPL. */
function isTyped({ plan, isAdded, originalOffset }: Prepared, offset: number): boolean {
  const [source] = plan.workspace.parts;
  return isAdded(offset) || originalOffset(offset) > (source?.text.length ?? 0);
}
