import { dirname, relative, sep } from "node:path";
import { type Node, type Syntax, walk } from "../compiler/syntax.ts";
import { applyEdits, type Edit } from "../edits.ts";
import type { NamedText } from "../evaluate/input.ts";
import { toPart, type Workspace } from "../evaluate/workspace.ts";
import { absolute } from "../paths.ts";
import { readSource } from "../project/source/read.ts";
import { quote } from "../quote.ts";

const RELATIVE = /^\.\.?(\/|$)/;

/** A file's text as a part of the entry. Its relative imports still lead where they did. */
export function loadPart({ compiler, entry }: Workspace, file: string): NamedText {
  const { syntax } = compiler;
  const source = toPart(compiler, { name: file, ...readSource(file) }, entry);
  // A shebang is valid only at the start of the entry.
  const text = source.text.replace(/^#!/, "//");
  if (dirname(file) === dirname(entry)) return { name: file, text };

  const edits: Edit[] = [];
  walk(compiler.parse(entry, text), (node) => {
    if (!syntax.is(node, "StringLiteral") || !RELATIVE.test(node.text)) return;
    if (!isModuleSpecifier(syntax, node)) return;

    const path = relative(dirname(entry), absolute(dirname(file), node.text)).replaceAll(sep, "/");
    const specifier = RELATIVE.test(path) ? path : `./${path}`;
    edits.push({ start: node.getStart(), end: node.end, text: quote(specifier) });
  });
  return { name: file, text: applyEdits(text, edits) };
}

function isModuleSpecifier(syntax: Syntax, { parent }: Node): boolean {
  if (syntax.is(parent, "CallExpression")) return syntax.is(parent.expression, "ImportKeyword");
  if (syntax.is(parent.parent, "ImportType")) return parent.parent.argument === parent;
  return syntax.is(
    parent,
    "ImportDeclaration",
    "ExportDeclaration",
    "ExternalModuleReference",
    "ModuleDeclaration",
  );
}
