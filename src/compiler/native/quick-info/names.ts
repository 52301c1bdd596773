// What a name is, and where it stands, as far as its hover text depends on that.
import type * as Api from "typescript-7/sync";
import { callOfCallee, type Node, type Syntax } from "../../syntax.ts";
import type { Client } from "../backend.ts";

export interface Asking {
  client: Client;
  syntax: Syntax;
  checker: Api.Checker;
  printer: Api.Printer;
}

export function declarationsOf(symbol: Api.Symbol | undefined): Node[] {
  return (
    symbol?.declarations.flatMap((handle) => (handle.resolve() as unknown as Node) ?? []) ?? []
  );
}

/** The symbol of a name. A key of an object or of JSX shows the property that it fills in. */
export function symbolShown(
  { client, syntax, checker }: Asking,
  name: Node,
): Api.Symbol | undefined {
  const { parent } = name;
  const literal = parent.parent;
  const isKey =
    syntax.is(literal, "ObjectLiteralExpression", "JsxAttributes") &&
    (parent as { name?: Node }).name === name;
  const context = isKey ? checker.getContextualType(literal as never) : undefined;
  if (context) {
    const own = checker.getTypeAtLocation(literal as never);
    const filled = (members: readonly Api.Type[]): Api.Symbol[] => [
      ...new Set(members.flatMap((each) => checker.getPropertyOfType(each, name.getText()) ?? [])),
    ];
    const members = client.isUnionType(context) ? context.getTypes() : [context];
    let found = filled(members);
    if (found.length > 1)
      found = filled(members.filter((each) => checker.isTypeAssignableTo(own, each)));
    if (found.length === 1) return found[0];
  }

  const symbol = checker.getSymbolAtLocation(name as never);
  return symbol && !checker.isUnknownSymbol(symbol) ? symbol : undefined;
}

/** The word for a variable, a function or a member; undefined for any other symbol. */
export function labelOf(
  { client, syntax, checker }: Asking,
  symbol: Api.Symbol,
  at: Node,
  type: Api.Type,
): string | undefined {
  const { SymbolFlags, SignatureKind } = client;
  let [declaration] = declarationsOf(symbol).filter(
    (each) => !syntax.is(each, "TypeAliasDeclaration", "InterfaceDeclaration", "ModuleDeclaration"),
  );
  while (syntax.is(declaration, "BindingElement", "ObjectBindingPattern", "ArrayBindingPattern"))
    declaration = declaration.parent;
  const isLocal =
    syntax.is(declaration, "FunctionExpression") ||
    (declaration &&
      !syntax.is(containerOf(syntax, declaration), "SourceFile", "ModuleDeclaration"));

  if (checker.isUndefinedSymbol(symbol)) return "var";
  if (symbol.flags & SymbolFlags.Variable) {
    if (syntax.is(declaration, "Parameter")) return "(parameter)";
    const keyword = /^(const|let|(await )?using)\b/.exec(declaration?.parent.getText() ?? "");
    return keyword?.[0] ?? (isLocal ? "(local var)" : "var");
  }
  if (symbol.flags & SymbolFlags.Function) return isLocal ? "(local function)" : "function";
  if (!(symbol.flags & SymbolFlags.ClassMember)) return undefined;
  if (syntax.is(at.parent, "GetAccessor")) return "(getter)";
  if (syntax.is(at.parent, "SetAccessor")) return "(setter)";

  // A member of a mapped type or of a union is a method if it comes from methods alone.
  const roots = checker.getRootSymbols(symbol);
  const methods = SymbolFlags.Method | (roots.length > 1 ? SymbolFlags.Function : 0);
  const isMethod =
    roots.every(({ flags }) => flags & methods) &&
    checker.getSignaturesOfType(checker.getNonNullableType(type), SignatureKind.Call).length > 0;
  return isMethod ? "(method)" : "(property)";
}

/** The call whose callee a name is. A tag counts too, if the name is declared as a function. */
export function callOf(syntax: Syntax, name: Node, declaration?: Node): Node | undefined {
  const { parent } = syntax.is(name.parent, "PropertyAccessExpression") ? name.parent : name;
  const { tag, tagName = tag } = parent as { tag?: Node; tagName?: Node };
  const isTag = tagName?.end === name.end && !syntax.is(parent, "JsxClosingElement");
  const isFunction = (declaration as { parameters?: unknown } | undefined)?.parameters;
  return isTag && isFunction ? parent : callOfCallee(syntax, name);
}

/**
 * The kinds of node in which a name can mean a type, and those in which it can mean nothing else.
 */
const MAY_MEAN_TYPE = /^(Import|Export|Namespace|Class|Enum|Module|ExpressionWithTypeArguments)/;
const MEANS_TYPE = /^(TypeReference|TypeAliasDeclaration|TypeParameter|InterfaceDeclaration)$/;

/** Which of a name's meanings its place asks for. */
export function meaningAt(syntax: Syntax, name: Node): "type" | "value" | "any" {
  let { parent } = name;
  while (syntax.is(parent, "QualifiedName")) parent = parent.parent;
  const kind = syntax.kindOf(parent);
  if (MEANS_TYPE.test(kind)) return "type";
  return MAY_MEAN_TYPE.test(kind) ? "any" : "value";
}

/** The nearest function, class, interface, enum, namespace or file around a node. */
export function containerOf(syntax: Syntax, node: Node): Node {
  const isContainer =
    /^(SourceFile|Method|Function(Declaration|Expression)|[GS]etAccessor|(Class|Interface|Enum|Module)Declaration)/;
  let container = node.parent ?? node;
  while (!isContainer.test(syntax.kindOf(container))) container = container.parent;
  return container;
}
