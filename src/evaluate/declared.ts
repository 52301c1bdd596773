import type { Node, NodeOf, SourceFile, Syntax } from "../compiler/syntax.ts";

export type Meaning = "type" | "value" | "namespace" | "import";

export interface Declared {
  name: NodeOf<"Identifier">;
  meaning: Meaning;
  statement: Node;
}

/** The names that a statement brings into its scope. A class or an enum counts as a type. */
export function declaredBy(syntax: Syntax, statement: Node): Declared[] {
  const named = (name: Node | undefined, meaning: Meaning): Declared[] => {
    if (syntax.is(name, "Identifier")) return [{ name, meaning, statement }];
    if (!syntax.is(name, "ObjectBindingPattern", "ArrayBindingPattern")) return [];
    return [...name.elements].flatMap((each) => named((each as { name?: Node }).name, meaning));
  };
  if (
    syntax.is(
      statement,
      "TypeAliasDeclaration",
      "InterfaceDeclaration",
      "ClassDeclaration",
      "EnumDeclaration",
    )
  ) {
    return named(statement.name, "type");
  }
  if (syntax.is(statement, "FunctionDeclaration")) return named(statement.name, "value");
  if (syntax.is(statement, "VariableStatement")) {
    return [...statement.declarationList.declarations].flatMap((each) => named(each.name, "value"));
  }
  if (syntax.is(statement, "ModuleDeclaration")) {
    return statement.name.text === "global" ? [] : named(statement.name, "namespace");
  }
  if (syntax.is(statement, "ImportEqualsDeclaration")) return named(statement.name, "import");
  if (!syntax.is(statement, "ImportDeclaration")) return [];
  const { name, namedBindings } = statement.importClause ?? {};
  const bindings = syntax.is(namedBindings, "NamedImports")
    ? [...namedBindings.elements]
    : [namedBindings];
  return [name, ...bindings.map((each) => each?.name)].flatMap((each) => named(each, "import"));
}

export function declaredIn(syntax: Syntax, file: Pick<SourceFile, "statements">): Declared[] {
  return [...file.statements].flatMap((statement) => declaredBy(syntax, statement));
}
