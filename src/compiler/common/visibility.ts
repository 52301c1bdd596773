import type { Visibility } from "../checker.ts";
import type { Kind, Node } from "../syntax.ts";
import type { Backend, RawSymbol } from "./backend.ts";

/** The declarations that can be private or protected. */
const CLASS_MEMBERS: Kind[] = [
  "PropertyDeclaration",
  "MethodDeclaration",
  "GetAccessor",
  "SetAccessor",
  "Parameter",
];

/** In JavaScript, `this.a = 1` and `this.a;` declare a member too. Only the first one counts. */
const ASSIGNMENTS: Kind[] = [
  "BinaryExpression",
  "PropertyAccessExpression",
  "ElementAccessExpression",
];

/** Of a getter and a setter, the one that is used for the `access` decides. */
export function propertyVisibility(
  backend: Backend,
  property: RawSymbol,
  access: "read" | "write",
): Visibility {
  const { fields, syntax } = backend;
  const declarations = fields
    .declarations(property)
    .filter((handle, at) =>
      syntax.is(handle as unknown as Node, ...CLASS_MEMBERS, ...(at === 0 ? ASSIGNMENTS : [])),
    )
    .flatMap((handle) => handle.node() ?? []);

  const unused = access === "read" ? "SetAccessor" : "GetAccessor";
  const used = declarations.filter((node) => !syntax.is(node, unused));
  const visibility = visibilityOf(backend, used.length > 0 ? used : declarations);
  if (visibility !== "protected") return visibility;

  // In an intersection, a protected member is public if another part declares it so.
  const isPublic = (node: Node | undefined): boolean =>
    node !== undefined &&
    !syntax.is(node, unused, ...ASSIGNMENTS) &&
    visibilityOf(backend, [node]) === "public";
  const hasPublic = fields.declarations(property).some((handle) => isPublic(handle.node()));
  return hasPublic ? "public" : visibility;
}

/** The strictest visibility that any of the declarations states, by a keyword or in JSDoc. */
export function visibilityOf(backend: Backend, declarations: readonly Node[]): Visibility {
  const { ModifierFlags } = backend.enums;
  const has = (flag: number): boolean =>
    declarations.some(
      (node) => backend.fields.modifierFlags(node) & flag && isInClass(backend, node),
    );

  if (has(ModifierFlags.Private)) return "private";
  return has(ModifierFlags.Protected) ? "protected" : "public";
}

/** `@private` means nothing on the member of an object literal or of a function. */
function isInClass({ checker, enums, fields, syntax }: Backend, declaration: Node): boolean {
  if (!syntax.is(declaration, ...ASSIGNMENTS)) {
    return !syntax.is(declaration.parent, "ObjectLiteralExpression");
  }

  const member = checker.getSymbolOfDeclaration(declaration);
  const owner = member && fields.parent(member);
  return Boolean(owner && owner.flags & enums.SymbolFlags.Class);
}
