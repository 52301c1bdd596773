import type ts from "typescript";
import { type Node, type SourceFile, type Syntax, walk } from "../../compiler/syntax.ts";
import type { Instrumented } from "./source.ts";

/** What one walk over a test file finds that may have to do with a runner. */
export interface Names {
  /** The identifiers that are used as values, by their text. */
  references: Map<string, ts.Identifier[]>;
  /** The names that the file declares itself. Such a name can mean several things. */
  declared: Set<string>;
  imported: Set<string>;
  /** For a variable that is another name for something, the last name of that: `b` in `x = a.b`. */
  copies: Map<string, string>;
  /** The accesses of a property by a name or a string. */
  members: { node: ts.PropertyAccessExpression | ts.ElementAccessExpression; name: string }[];
}

/** `wantsMember` picks the property accesses to keep. Added code is left out. */
export function namesIn(
  syntax: Syntax,
  tree: SourceFile,
  source: Instrumented,
  wantsMember: (name: string, access: Node) => boolean,
): Names {
  const names: Names = {
    references: new Map(),
    declared: new Set(),
    imported: new Set(),
    copies: new Map(),
    members: [],
  };

  function addIdentifier(node: ts.Identifier): void {
    const { parent, text } = node;
    const isName = (parent as { name?: Node }).name === node;
    if (isName && !syntax.is(parent, "ShorthandPropertyAssignment")) addDeclaration(parent, text);
    else if (!isMention(syntax, node)) {
      const known = names.references.get(text);
      if (known) known.push(node);
      else names.references.set(text, [node]);
    }
  }

  function addDeclaration(declaration: Node, text: string): void {
    if (syntax.is(declaration, "ImportSpecifier", "ImportClause", "ImportEqualsDeclaration")) {
      names.imported.add(text);
      return;
    }
    if (syntax.is(declaration, "PropertyAccessExpression", "PropertyAssignment")) return;
    names.declared.add(text);

    const copied = copiedName(syntax, declaration);
    if (copied) names.copies.set(text, copied);
  }

  walk(tree, (node) => {
    if (holdsNoValues(syntax, node)) return false;

    if (syntax.is(node, "Identifier")) {
      if (!source.insertedAt(node.end - 1)) addIdentifier(node);
    } else if (syntax.is(node, "PropertyAccessExpression", "ElementAccessExpression")) {
      const name = keyOf(syntax, node);
      if (name && wantsMember(name, node) && !source.insertedAt(node.end - 1))
        names.members.push({ node, name });
    }
    return true;
  });
  return names;
}

/** Whether a node is one of the common kinds of type, in which nothing can be called. */
export function holdsNoValues(syntax: Syntax, node: Node): boolean {
  return syntax.is(node, "TypeReference", "TypeLiteral", "TypeQuery", "TypeAliasDeclaration");
}

function keyOf(syntax: Syntax, access: Names["members"][number]["node"]): string | undefined {
  if (syntax.is(access, "PropertyAccessExpression")) return access.name.text;
  const key = access.argumentExpression;
  return syntax.is(key, "StringLiteral", "NoSubstitutionTemplateLiteral") ? key.text : undefined;
}

/** Whether an identifier only names something, as in an import, an export or a pattern's key. */
function isMention(syntax: Syntax, node: ts.Identifier): boolean {
  const { parent } = node;
  if (syntax.is(parent, "BindingElement")) return parent.propertyName === node;
  return syntax.is(
    parent,
    "ImportSpecifier",
    "ExportSpecifier",
    "ExportAssignment",
    "QualifiedName",
  );
}

function copiedName(syntax: Syntax, declaration: Node): string | undefined {
  if (syntax.is(declaration, "BindingElement")) {
    const key = declaration.propertyName ?? declaration.name;
    return syntax.is(key, "Identifier", "StringLiteral") ? key.text : undefined;
  }

  const value = syntax.is(declaration, "VariableDeclaration") ? declaration.initializer : undefined;
  // `test.extend(...)` makes another `test`.
  const callee = syntax.is(value, "CallExpression") ? value.expression : undefined;
  if (syntax.is(callee, "PropertyAccessExpression") && callee.name.text === "extend") return "test";
  if (syntax.is(value, "PropertyAccessExpression")) return value.name.text;
  return syntax.is(value, "Identifier") ? value.text : undefined;
}
