import { isIdentifier } from "../quote.ts";
import type { Name } from "./checker.ts";
import type { Program } from "./seam.ts";
import type { Node } from "./syntax.ts";

type Named = Pick<Program, "checker" | "syntax">;

/**
 * The identifier that a name was declared with. The compiler calls a default export `default`, and
 * a class expression `__class`; such a class goes by the name of its variable.
 */
export function declaredName({ checker, syntax }: Named, name: Name): string {
  const isInternal = name.name === "default" || name.name.startsWith("__");
  if (isIdentifier(name.name) && !isInternal) return name.name;

  const [declaration] = checker.declarations(name);
  const variable = syntax.is(declaration?.parent, "VariableDeclaration") && declaration.parent;
  const identifier = [declaration, variable]
    .map((each) => (each as { name?: Node } | undefined)?.name)
    .find((each) => syntax.is(each, "Identifier"));
  return identifier?.text ?? "Anonymous";
}

/** A name with the namespaces that it is declared in. */
export function qualifiedName(program: Named, name: Name): string {
  const { checker, syntax } = program;
  const path = [declaredName(program, name)];

  for (let node = checker.declarations(name)[0]?.parent; node; node = node.parent) {
    if (!syntax.is(node, "ModuleDeclaration") || !syntax.is(node.name, "Identifier")) continue;
    if (node.name.text !== "global") path.unshift(node.name.text);
  }
  return path.join(".");
}
