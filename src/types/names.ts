import type { Name, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { closest } from "../compiler/syntax.ts";

/** Whether an interface or class belongs to the platform, as `Date` and `Buffer` do. */
export function isBuiltIn(program: Program, name: Name): boolean {
  return program.checker
    .declaringFiles(name)
    .some((file) => program.isLibrary(file) || file.includes("/node_modules/@types/node/"));
}

/** Whether an object literal could stand for the type: it is no built-in, and has no member that makes it nominal. */
export function isOpenable(program: Program, type: Type): boolean {
  const { checker } = program;
  const shape = checker.shape(type);
  if (shape.kind !== "instance") return shape.kind === "object";
  return (
    !isBuiltIn(program, shape.name) &&
    checker.members(type).properties.every((each) => each.visibility() === "public")
  );
}

/** A name with the namespaces that it must be reached through. */
export function qualifiedName(
  { checker, syntax }: Pick<Program, "checker" | "syntax">,
  name: Name,
): string {
  const declaration = checker.declarations(name)[0];
  const isDefault =
    name.name === "default" && syntax.is(declaration, "ClassDeclaration", "InterfaceDeclaration");
  let text = (isDefault && declaration.name?.text) || name.name;
  for (let node = declaration?.parent; node; node = node.parent) {
    if (
      syntax.is(node, "ModuleDeclaration") &&
      syntax.is(node.name, "Identifier") &&
      node.name.text !== "global"
    ) {
      text = `${node.name.text}.${text}`;
    }
  }
  return text;
}

/** What to call a type that has no name of its own: the declaration that it is written in. */
export function enclosingName({ checker, syntax }: Program, type: Type): string {
  const shape = checker.shape(type);
  const declaration =
    shape.kind === "object" && shape.name ? checker.declarations(shape.name)[0] : undefined;
  const isOwner = (node: NonNullable<typeof declaration>) =>
    syntax.is(
      node,
      "TypeAliasDeclaration",
      "InterfaceDeclaration",
      "ClassDeclaration",
      "FunctionDeclaration",
      "VariableDeclaration",
    );
  const owner = declaration && closest(declaration, isOwner);
  const name = owner?.name?.getText();
  if (!owner || !name || name.startsWith("__dtsr")) return "...";
  if (syntax.is(owner, "VariableDeclaration")) return `typeof ${name}`;
  if (syntax.is(owner, "FunctionDeclaration"))
    return owner === declaration ? `typeof ${name}` : `ReturnType<typeof ${name}>`;
  return owner.typeParameters?.length ? `${name}<...>` : name;
}
