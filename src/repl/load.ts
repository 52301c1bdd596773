import { dirname, relative, sep } from "node:path";
import { walk } from "../compiler/syntax.ts";
import { applyEdits, type Edit } from "../edits.ts";
import { type Part, toPart, type Workspace } from "../evaluate/workspace.ts";
import { absolute } from "../paths.ts";
import { readSource } from "../project/source.ts";
import { quote } from "../quote.ts";

/** A file's text as a part of the entry: its relative imports still lead where they did. */
export function loadPart({ compiler, entry }: Workspace, file: string): Part {
  const { syntax } = compiler;
  const text = toPart(compiler, { name: file, ...readSource(file) }, entry).text.replace(
    /^#!/,
    "//",
  );
  const edits: Edit[] = [];
  walk(compiler.parse(entry, text), (node) => {
    if (!syntax.is(node, "StringLiteral") || !/^\.\.?(\/|$)/.test(node.text)) return;
    const { parent } = node;
    const isSpecifier =
      syntax.is(
        parent,
        "ImportDeclaration",
        "ExportDeclaration",
        "ExternalModuleReference",
        "ModuleDeclaration",
      ) ||
      (syntax.is(parent.parent, "ImportType") && parent.parent.argument === parent);
    if (!isSpecifier || dirname(file) === dirname(entry)) return;
    const path = relative(dirname(entry), absolute(dirname(file), node.text)).replaceAll(sep, "/");
    edits.push({
      start: node.getStart(),
      end: node.end,
      text: quote(/^\.\.(\/|$)/.test(path) ? path : `./${path}`),
    });
  });
  return { name: file, text: applyEdits(text, edits) };
}
