import { dirname, relative, sep } from "node:path";
import { isComponent } from "../compiler/content-mapper.ts";
import { walk } from "../compiler/syntax.ts";
import { applyEdits, type Edit } from "../edits.ts";
import { DtsrError } from "../errors.ts";
import { toPart, type Workspace } from "../evaluate/program/workspace.ts";
import type { NamedText } from "../evaluate/query/input.ts";
import { absolute } from "../paths.ts";
import { specifierOf } from "../project/source/imports.ts";
import { readSource } from "../project/source/read.ts";
import { quote } from "../quote.ts";

const RELATIVE = /^\.\.?(\/|$)/;

/** A file's text as a part of the entry. Its relative imports still lead where they did. */
export function loadPart({ compiler, entry }: Workspace, file: string): NamedText {
  if (isComponent(file)) {
    const hint = `To have its names in scope, start with: dtsr repl ${file}`;
    throw new DtsrError("usage", "a component cannot be loaded", hint);
  }
  const { syntax } = compiler;
  const source = toPart(compiler, { name: file, ...readSource(file) }, entry);
  // A shebang is valid only at the start of the entry.
  const text = source.text.replace(/^#!/, "//");
  if (dirname(file) === dirname(entry)) return { name: file, text };

  const edits: Edit[] = [];
  walk(compiler.parse(entry, text), (node) => {
    const named = syntax.is(node, "ModuleDeclaration") ? node.name : specifierOf(syntax, node);
    if (!named || !RELATIVE.test(named.text)) return;

    const path = relative(dirname(entry), absolute(dirname(file), named.text)).replaceAll(sep, "/");
    const specifier = RELATIVE.test(path) ? path : `./${path}`;
    edits.push({ start: named.getStart(), end: named.end, text: quote(specifier) });
  });
  return { name: file, text: applyEdits(text, edits) };
}
