import type { Compiler } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { applyEdits, blankedOut } from "../edits.ts";
import type { NamedText } from "../evaluate/query/input.ts";
import { declaredBy } from "../project/source/declared.ts";
import { wordsOf } from "../quote.ts";

/**
 * The parts without the type aliases that the last part cannot use. Some compilers can only check a
 * whole file, and an alias in the user's file may be a program that runs for long.
 */
export function withoutUnusedAliases(
  compiler: Compiler,
  entry: string,
  parts: readonly NamedText[],
): NamedText[] {
  const { syntax } = compiler;
  const statementsByPart = parts.map(({ text }) => [...compiler.parse(entry, text).statements]);

  // A file that the entry imports may import one of its aliases in turn.
  const hasImports = parts.some(({ text }) => /\b(import|from|require)\s*\(?["']/.test(text));
  const isRemovable = (statement: Node): boolean =>
    syntax.is(statement, "TypeAliasDeclaration") &&
    !(hasImports && syntax.hasModifier(statement, "ExportKeyword"));
  const unused = new Set<Node>(statementsByPart.slice(0, -1).flat().filter(isRemovable));
  const byName = new Map([...unused].map((each) => [declaredBy(syntax, each)[0]?.name.text, each]));

  const used: Node[] = statementsByPart.flat().filter((statement) => !unused.has(statement));
  for (const statement of used) {
    for (const word of wordsOf(statement.getFullText())) {
      const alias = byName.get(word);
      if (alias && unused.delete(alias)) used.push(alias);
    }
  }

  return parts.map(({ name, text }, index) => {
    const edits = (statementsByPart[index] ?? [])
      .filter((statement) => unused.has(statement))
      .map((statement) => {
        // A module must stay one, even if its only export is removed.
        const stub = syntax.hasModifier(statement, "ExportKeyword") ? "export{};" : ";";
        const rest = blankedOut(statement.getText()).slice(stub.length);
        return { start: statement.getStart(), end: statement.end, text: stub + rest };
      });
    return { name, text: applyEdits(text, edits) };
  });
}
