import type { Type } from "../../compiler/checker.ts";
import { isComponent } from "../../compiler/content-mapper.ts";
import type { Program } from "../../compiler/seam.ts";
import { fileOf, type Node, type Syntax } from "../../compiler/syntax.ts";
import { DtsrError } from "../../errors.ts";
import { unionMembers } from "../../types/unions.ts";
import type { Query } from "../query/query.ts";
import { codeForName } from "./template.ts";

/** The type of a name or literal where it stands. The rules are those of an editor's hover. */
export function typeOfTarget(program: Program, node: Node): Type {
  const { checker, syntax } = program;
  const { parent } = node;
  if (syntax.is(parent, "NamedTupleMember") && parent.name === node) {
    return checker.typeAt(parent.type);
  }

  const generated = codeForName(syntax, node);
  if (generated) return checker.typeAt(generated);

  const expected = expectedTypeOfKey(program, node);
  if (expected) return expected;

  const { name: declared, moduleSpecifier } = parent as { name?: Node; moduleSpecifier?: Node };
  const isName =
    syntax.is(node, "Identifier", "PrivateIdentifier") ||
    node === declared ||
    node === moduleSpecifier;
  const isKey = syntax.is(parent, "ShorthandPropertyAssignment") && node === declared;
  const [name] = isName && !isKey && node.getText() !== "this" ? checker.namesAt([node]) : [];
  const meant = name && checker.follow(name);
  if (!meant) return checker.typeAt(node);

  const { value, type } = checker.meanings(meant);
  if (type && (!value || standsForType(syntax, node))) return checker.declaredType(meant);
  if (value) return checker.narrowedTypeOf(name, node);
  if (!checker.declarations(meant).some((each) => syntax.is(each, "ModuleDeclaration"))) {
    return checker.typeAt(node);
  }
  throw new DtsrError(
    "usage",
    `${node.getText()} is a namespace that holds only types, and has no type itself`,
    "Ask about one of its members.",
  );
}

/**
 * Where a target's type is written for: the target, or the declaration of a generic type. In a
 * component the scope is partly generated, so there is none, and names are bare as in an editor.
 */
export function scopeOfTarget({ checker, syntax }: Program, node: Node): Node | undefined {
  if (isComponent(fileOf(node))) return undefined;
  const [name] = syntax.is(node, "Identifier") ? checker.namesAt([node]) : [];
  const meant = name && checker.follow(name);
  if (!meant) return node;

  const { value, type } = checker.meanings(meant);
  if (!type || (value && !standsForType(syntax, node))) return node;
  const parameters = checker
    .declarations(meant)
    .flatMap((each) => (each as { typeParameters?: readonly Node[] }).typeParameters?.[0] ?? []);
  return parameters[0] ?? node;
}

/** For a JSX attribute or a key of an object literal, the one property that it must fit. */
function expectedTypeOfKey({ checker, syntax }: Program, node: Node): Type | undefined {
  const member = node.parent as Node & { name?: Node };
  const object = member.parent;
  const isKey =
    member.name === node && syntax.is(object, "JsxAttributes", "ObjectLiteralExpression");
  const expected = isKey ? checker.contextualType(object) : undefined;
  if (!expected) return undefined;

  const key = (node as { text?: string }).text;
  const candidates = unionMembers(checker, expected)
    .filter((type) => /^(object|instance|intersection)$/.test(checker.shape(type).kind))
    .flatMap((type) => checker.members(type).properties.filter(({ name }) => name.name === key))
    .map((property) => property.type());
  return new Set(candidates).size === 1 ? candidates[0] : undefined;
}

/** The whole dotted name that ends in this one: `a.b` for `b`, but only `a` for `a`. */
export function dottedNameOf(syntax: Syntax, node: Node): Node {
  const { parent } = node;
  const isLast =
    (syntax.is(parent, "QualifiedName") && parent.right === node) ||
    (syntax.is(parent, "PropertyAccessExpression") && parent.name === node);
  return isLast ? parent : node;
}

/** Whether a name means a type where it stands, if it could mean a value too. */
function standsForType(syntax: Syntax, node: Node): boolean {
  const { parent } = dottedNameOf(syntax, node);
  if (syntax.is(parent, "ImportType")) return !parent.isTypeOf;
  if (syntax.is(parent, "ImportSpecifier", "ExportSpecifier")) {
    const list = parent.parent.parent;
    return parent.isTypeOnly || /^(export\s+)?type\b/.test(list.getText());
  }
  if (syntax.is(parent.parent, "HeritageClause")) {
    const clause = parent.parent;
    return syntax.is(clause.parent, "InterfaceDeclaration") || /^implements/.test(clause.getText());
  }
  return syntax.is(
    parent,
    "TypeReference",
    "TypeParameter",
    "TypeAliasDeclaration",
    "InterfaceDeclaration",
    "ClassDeclaration",
    "EnumDeclaration",
    "JSDocTypedefTag",
    "JSDocCallbackTag",
  );
}

/** An expression that has the type of a target in the target's scope; empty if none is known. */
export function expressionFor(syntax: Syntax, node: Node): Pick<Query, "kind" | "expression"> {
  const whole = codeForName(syntax, node) ?? dottedNameOf(syntax, node);
  const parent = whole.parent as Node & { name?: Node; type?: Node; initializer?: Node };
  if (standsForType(syntax, node) || syntax.is(whole, "IndexedAccessType"))
    return { kind: "type", expression: whole.getText() };

  const isMember =
    parent.name === node &&
    syntax.is(
      parent,
      "PropertySignature",
      "PropertyDeclaration",
      "PropertyAssignment",
      "MethodSignature",
      "MethodDeclaration",
      "GetAccessor",
      "SetAccessor",
      "NamedTupleMember",
      "JsxAttribute",
    );
  if (!isMember) return { kind: "value", expression: whole.getText() };
  if (parent.type) return { kind: "type", expression: parent.type.getText() };

  const initializer = syntax.is(parent, "JsxAttribute") ? undefined : parent.initializer;
  return { kind: "value", expression: initializer?.getText() ?? "" };
}
