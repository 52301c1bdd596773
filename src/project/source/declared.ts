import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Kind, Node, NodeOf, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { linksOf } from "./imports.ts";

export interface Declared {
  name: NodeOf<"Identifier">;
  /** A class or an enum counts as a type. */
  meaning: "type" | "value" | "namespace" | "import";
  statement: Node;
}

const TYPE_DECLARATIONS = [
  "TypeAliasDeclaration",
  "InterfaceDeclaration",
  "ClassDeclaration",
  "EnumDeclaration",
] satisfies Kind[];

/** The names that a statement brings into its scope. */
export function declaredBy(syntax: Syntax, statement: Node): Declared[] {
  function named(name: Node | undefined, meaning: Declared["meaning"]): Declared[] {
    if (syntax.is(name, "Identifier")) return [{ name, meaning, statement }];
    if (!syntax.is(name, "ObjectBindingPattern", "ArrayBindingPattern")) return [];
    return [...name.elements].flatMap((each) => named((each as { name?: Node }).name, meaning));
  }

  if (syntax.is(statement, ...TYPE_DECLARATIONS)) return named(statement.name, "type");
  if (syntax.is(statement, "FunctionDeclaration")) return named(statement.name, "value");
  if (syntax.is(statement, "VariableStatement")) {
    return [...statement.declarationList.declarations].flatMap((each) => named(each.name, "value"));
  }
  if (syntax.is(statement, "ModuleDeclaration")) {
    return statement.name.text === "global" ? [] : named(statement.name, "namespace");
  }
  const imports = linksOf(syntax, statement)?.filter(({ direction }) => direction === "import");
  return (imports ?? []).flatMap(({ name }) => named(name, "import"));
}

/** The names that the statements of a file or a block bring into its scope. */
export function declaredIn(syntax: Syntax, block: Pick<SourceFile, "statements">): Declared[] {
  return [...block.statements].flatMap((statement) => declaredBy(syntax, statement));
}

/** What a file exports. A script exports nothing. */
export function exportsOf({ checker, syntax }: Program, file: SourceFile): Name[] {
  const [module] = syntax.isModule(file) ? checker.namesAt([file]) : [];
  return module ? checker.exportsOf(module) : [];
}
