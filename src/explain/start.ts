// What `explain` starts from at a place: the call, the declaration or the type reference there.
import { callOfCallee, type Node, type SourceFile, type Syntax, walk } from "../compiler/syntax.ts";
import { DtsrError } from "../errors.ts";
import { type Line, lineAt } from "../evaluate/place/position.ts";
import { slotAt } from "../evaluate/place/scope.ts";
import { declaredOn, findTarget } from "../evaluate/place/target.ts";
import { dottedNameOf, expressionFor } from "../evaluate/place/type.ts";
import { queryFor } from "../evaluate/prepare/choose.ts";
import type { Plan } from "../evaluate/program/build.ts";
import type { Input, NamedText } from "../evaluate/query/input.ts";
import type { Query } from "../evaluate/query/query.ts";
import { linesOf } from "../project/source/lines.ts";

const DOTTED_NAME = /^(?!(true|false|null)$)[\p{ID_Start}$_][\p{ID_Continue}$.]*$/u;

/** `queryFor`, with a query whose steps can be followed. */
export function queryToExplain(input: Input, blank: Plan, tree: SourceFile): Query {
  const { compiler, parts } = blank.workspace;
  const { position, expression } = input;
  const line = position && lineAt(parts[0] as NamedText, position);
  const query =
    line && expression === undefined
      ? { ...blank.query, ...queryAt(compiler.syntax, tree, line) }
      : queryFor(input, blank, tree);

  // The steps behind a variable are those of `typeof`, which knows annotations too.
  // But the compiler does not narrow `typeof a.b` by a test of `a.b?.c`.
  const name = query.expression.trim();
  const isName = query.kind === "value" && DOTTED_NAME.test(name);
  const mayNarrow = query.slot && name.includes(".") && tree.text.includes(`${name}?.`);
  return isName && !mayNarrow ? { ...query, kind: "type", expression: `typeof ${name}` } : query;
}

function queryAt(syntax: Syntax, tree: SourceFile, line: Line): Partial<Query> {
  const declaresNothing = line.offset === undefined && !declaredOn(syntax, tree, line).some(isMain);
  const node =
    (declaresNothing && callOn(syntax, tree, line)) || startOf(findTarget(syntax, tree, line).node);
  const start = node.getStart();
  const location = linesOf(tree.text).locate(line.source.name, start, node.end);
  const place = { slot: slotAt(syntax, tree, start), location };

  // A call stays where it is, since the type that is expected of it takes part in its inference.
  if (syntax.is(node, "CallExpression", "NewExpression", "TaggedTemplateExpression")) {
    return { ...place, kind: "value", expression: "", target: start, callLength: node.end - start };
  }
  if (syntax.is(node, "Identifier", "PrivateIdentifier", "ThisKeyword") || !isType(node)) {
    const query = expressionFor(syntax, node);
    if (query.expression !== "") return { ...place, ...query };
    const message = `${node.getText()} has no type or initializer whose steps could be shown`;
    throw new DtsrError("usage", [{ message, location }], "Name a call, a variable or a type.");
  }
  return { ...place, kind: "type", expression: node.getText() };

  /** Whether a name is declared by the line's statement, and not inside an argument. */
  function isMain({ parent }: Node): boolean {
    return !syntax.is(parent, "Parameter") && !syntax.is(parent.parent, "ObjectLiteralExpression");
  }

  function isType(each: Node): boolean {
    return (
      (each.parent as { type?: Node }).type === each ||
      syntax.is(each, "TypeReference", "ImportType")
    );
  }

  function startOf(name: Node): Node {
    const { parent } = dottedNameOf(syntax, name);
    const call = callOfCallee(syntax, name);
    if (call) return call;
    if (syntax.is(parent, "TypeReference", "ImportType", "TaggedTemplateExpression")) return parent;

    const declaration = parent as Node & { name?: Node; type?: Node; initializer?: Node };
    if (declaration.name !== name) return name;
    if (syntax.is(parent, "TypeAliasDeclaration", "InterfaceDeclaration", "ClassDeclaration")) {
      if ([...(parent.typeParameters ?? [])].every(syntax.defaultOf)) return name;
      const location = linesOf(tree.text).locate(line.source.name, name.getStart(), name.end);
      const message = `${name.getText()} has no steps until it gets its type arguments`;
      const hint = `Name a place where it is used, or give them: --eval '${name.getText()}<…>'`;
      throw new DtsrError("usage", [{ message, location }], hint);
    }
    if ((parent as { parameters?: unknown }).parameters) return name;
    const isCalled = syntax.is(declaration.initializer, "CallExpression", "NewExpression");
    const isMember = !syntax.is(parent, "VariableDeclaration", "BindingElement");
    return declaration.type ?? (isCalled && isMember ? (declaration.initializer as Node) : name);
  }
}

/** The outermost call whose function is named on a line. */
function callOn(
  syntax: Syntax,
  tree: SourceFile,
  { start, end, columnOf }: Line,
): Node | undefined {
  let found: Node | undefined;
  walk(tree, (node) => {
    if (found || node.end < start || node.pos > end) return false;
    const isCall = syntax.is(node, "CallExpression", "NewExpression");
    if (isCall && columnOf(node.expression.end - 1)) found = node;
    return true;
  });
  return found;
}
