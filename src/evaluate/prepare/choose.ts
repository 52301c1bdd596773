import type { Node, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { declaredIn, exportsOf } from "../../project/source/declared.ts";
import { linksOf } from "../../project/source/imports.ts";
import { copiedFrom, mappingOf } from "../../project/source/mapped.ts";
import { wordsOf } from "../../quote.ts";
import { lastCodeBefore, lineAt } from "../place/position.ts";
import { slotAt, slotOnLine } from "../place/scope.ts";
import { findTarget } from "../place/target.ts";
import { inTemplatesTerms } from "../place/template.ts";
import { expressionFor } from "../place/type.ts";
import { build, type Plan } from "../program/build.ts";
import { assertParses } from "../program/syntax-errors.ts";
import type { Input } from "../query/input.ts";
import { innermostAround, type Query, type Slot } from "../query/query.ts";
import { callOfMain } from "./main.ts";

/** Words of an expression that cannot be the name of an export which it means. */
const KEYWORDS = new Set(
  `any bigint boolean default extends false import in keyof never new null number object readonly
  string symbol this true typeof undefined unknown void`.split(/\s+/),
);

/** The query that an input asks for. `blank` is a plan with any query, and `tree` is the entry. */
export function queryFor(input: Input, blank: Plan, tree: SourceFile): Query {
  const { expression, position } = input;
  const { compiler, parts } = blank.workspace;
  const { syntax } = compiler;
  const line = position && lineAt(parts[0] ?? { name: "", text: "" }, position);

  if (expression !== undefined) {
    const kind = input.expressionKind === "value" ? "value" : "type";
    const imports = reexportsNamedBy(expression, blank, tree);
    if (!line) return { ...blank.query, kind, expression, imports, slot: scriptSlot(blank, tree) };

    const slot =
      line.offset === undefined
        ? slotOnLine(syntax, tree, line)
        : slotAt(syntax, tree, line.offset);
    const spelled = inTemplatesTerms(compiler, tree, line.offset ?? line.start, {
      kind,
      expression,
    });
    return { ...blank.query, kind, expression: spelled, imports, slot };
  }

  if (!line) return callOfMain(input, blank, tree);

  const { node, location } = findTarget(syntax, tree, line);
  return {
    ...blank.query,
    ...expressionFor(syntax, node),
    target: node.getStart(),
    slot: slotAt(syntax, tree, node.getStart()),
    location,
  };
}

/** A transformer may wrap a component's script in a function. An expression then goes in there. */
function scriptSlot({ workspace }: Plan, tree: SourceFile): Slot | undefined {
  const { syntax } = workspace.compiler;
  const [part, added] = workspace.parts;
  const mapped = part && !added ? mappingOf(part.name, part.text) : undefined;
  const offset = mapped?.scriptEnd && lastCodeBefore(mapped, mapped.scriptEnd);
  if (!offset) return undefined;

  // The outermost block that the transformer has made is the script's.
  let block: Node | undefined;
  for (let node = innermostAround(tree, offset, offset + 1); node.parent; node = node.parent)
    if (syntax.is(node, "Block") && copiedFrom(mapped, node.getStart()) === undefined) block = node;
  const last = syntax.is(block, "Block") && block.statements.find(({ end }) => offset < end);
  return last ? { offset: last.end, before: "\n;", after: ";" } : undefined;
}

/** The words of an expression that the entry exports, and that are not in its scope. */
function reexportsNamedBy(expression: string, blank: Plan, tree: SourceFile): string[] {
  const { compiler, entry } = blank.workspace;
  const { named, hasStar } = exportListsOf(compiler.syntax, tree);
  if (named.length === 0 && !hasStar) return [];

  const declared = new Set(declaredIn(compiler.syntax, tree).map(({ name }) => name.text));
  const words = [...wordsOf(expression)].filter(
    (word) => !declared.has(word) && !KEYWORDS.has(word),
  );
  const isOpen = hasStar && words.some((word) => !named.includes(word));
  if (!isOpen) return words.filter((word) => named.includes(word));

  // Only a program can tell what `export *` brings.
  const built = build(blank);
  assertParses(built);
  const exported = exportsOf(built.program, built.program.sourceFile(entry) as SourceFile);
  return words.filter((word) => exported.some(({ name }) => name === word));
}

/** The names that a file exports in its export statements, as far as its syntax shows them. */
function exportListsOf(syntax: Syntax, tree: SourceFile): { named: string[]; hasStar: boolean } {
  const links = [...tree.statements].flatMap((statement) => linksOf(syntax, statement) ?? []);
  const exported = links.filter(({ direction }) => direction === "export");
  return {
    named: exported.flatMap(({ name }) => name?.text ?? []),
    hasStar: exported.some(({ name }) => !name),
  };
}
