import type { Kind, Node, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { DtsrError, type Location } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import { skippedPluginsNote } from "../../project/components/unread.ts";
import { linesOf } from "../../project/source/lines.ts";
import { copiedFrom, mappingOf } from "../../project/source/mapped.ts";
import { walkWithTypes } from "../query/javascript.ts";
import type { Line } from "./position.ts";
import { isGeneratedTarget } from "./template.ts";

/** How many names the error for an empty place offers. */
const NEAR_SHOWN = 3;

const NAMES: Kind[] = [
  "Identifier",
  "PrivateIdentifier",
  "ThisKeyword",
  "ThisType",
  "SuperKeyword",
];

const LITERALS: Kind[] = [
  "StringLiteral",
  "NumericLiteral",
  "BigIntLiteral",
  "RegularExpressionLiteral",
  "NoSubstitutionTemplateLiteral",
  "TrueKeyword",
  "FalseKeyword",
  "NullKeyword",
  "AnyKeyword",
  "BigIntKeyword",
  "BooleanKeyword",
  "NeverKeyword",
  "NumberKeyword",
  "ObjectKeyword",
  "StringKeyword",
  "SymbolKeyword",
  "UndefinedKeyword",
  "UnknownKeyword",
  "VoidKeyword",
];

/** Nodes that have a `name` which they use, and do not declare. */
const USES: Kind[] = ["PropertyAccessExpression", "MetaProperty", "JsxNamespacedName"];

/** The name or literal that a place means. Throws if there is none, and says what is near. */
export function findTarget(
  syntax: Syntax,
  tree: SourceFile,
  line: Line,
): { node: Node; location: Location } {
  const { source, offset } = line;
  const node =
    offset === undefined
      ? declaredOn(syntax, tree, line)[0]
      : line.isOnCode && targetAt(syntax, tree, offset);
  if (!node || isGeneratedTarget(syntax, node)) throw nothingThere(syntax, tree, line);
  return { node, location: linesOf(source.text).locate(source.name, node.getStart(), node.end) };
}

/** The name or literal at an offset. As in an editor, a cursor right behind one is still on it. */
export function targetAt(syntax: Syntax, tree: SourceFile, offset: number): Node | undefined {
  const touching = targetsBetween(syntax, tree, offset, offset);
  return touching.find((node) => offset < node.end) ?? touching[0];
}

/** The names that a line declares, the main one first. */
export function declaredOn(syntax: Syntax, tree: SourceFile, line: Line): Node[] {
  const columnOf = (node: Node): number => line.columnOf(node.getStart()) ?? 0;
  const names = targetsBetween(syntax, tree, line.start, line.end)
    .filter((node) => columnOf(node) > 0 && isDeclaredName(syntax, node))
    .filter((node) => !isGeneratedTarget(syntax, node))
    .sort((a, b) => columnOf(a) - columnOf(b));
  // A typedef's name follows its type, and with that the names of its members.
  const isTypedef = ({ parent }: Node): boolean =>
    /^JS(DocTypedefTag|TypeAliasDeclaration)$/.test(syntax.kindOf(parent));
  return [...names.filter(isTypedef), ...names.filter((name) => !isTypedef(name))];
}

function isDeclaredName(syntax: Syntax, node: Node): boolean {
  const { parent } = node;
  // `module.exports.a = 1` and `this.a = 1` are the declarations of much JavaScript.
  if (syntax.is(parent, "PropertyAccessExpression") && parent.name === node) {
    const assignment = parent.parent;
    const isAssigned =
      syntax.is(assignment, "BinaryExpression") &&
      assignment.left === parent &&
      syntax.is(assignment.operatorToken, "EqualsToken");
    return isAssigned && /^(this|exports|module(\.exports)?)$/.test(parent.expression.getText());
  }
  if (syntax.is(parent, "ExportAssignment")) return true;
  return (parent as { name?: Node }).name === node && !syntax.is(parent, ...USES);
}

/** The names and literals that touch a range, in the order of the text. */
function targetsBetween(syntax: Syntax, tree: SourceFile, start: number, end: number): Node[] {
  const byStart = new Map<number, Node>();
  walkWithTypes(tree, (node) => {
    if (node.end < start || node.pos > end) return false;
    // The native compiler holds a doc comment's types twice, and the later copy is the bound one.
    if (hasType(syntax, node) && node.getStart() <= end) byStart.set(node.getStart(), node);
    return true;
  });
  return [...byStart].sort(([a], [b]) => a - b).map(([, node]) => node);
}

function hasType(syntax: Syntax, node: Node): boolean {
  if (!syntax.is(node, ...NAMES, ...LITERALS) || node.pos === node.end) return false;
  const { parent } = node;
  const isLabel = (parent as { label?: Node }).label === node;
  const isDocTag = syntax.kindOf(parent).startsWith("JSDoc") && hasTagName(parent, node);
  const isConstAssertion = syntax.is(parent, "TypeReference") && node.getText() === "const";
  return !isLabel && !isDocTag && !isConstAssertion && !syntax.is(parent, "ImportAttribute");
}

function hasTagName(tag: Node, name: Node): boolean {
  return (tag as { tagName?: Node }).tagName === name;
}

function nothingThere(syntax: Syntax, tree: SourceFile, line: Line): DtsrError {
  const { source, number, start, end, offset } = line;
  const file = displayPath(source.name);
  const firstWord = start + source.text.slice(start, end).search(/\S|$/);
  const at = offset ?? firstWord;
  const message =
    offset === undefined
      ? `${file}:${number} declares nothing`
      : `nothing at ${file}:${number}:${line.column} has a type`;

  const mapped = mappingOf(source.name, source.text);
  const isWritten = ({ end }: Node): boolean =>
    !mapped || copiedFrom(mapped, end - 1) !== undefined;
  const namesBetween = (from: number, to: number): Node[] =>
    targetsBetween(syntax, tree, from, to).filter(
      (node) => syntax.is(node, ...NAMES) && isWritten(node),
    );
  const onLine = namesBetween(start, end).filter((node) => line.columnOf(node.getStart()));
  const distanceOf = (node: Node): number => Math.max(node.getStart() - at, at - node.end);
  const near = (onLine.length > 0 ? onLine : namesBetween(0, source.text.length))
    .sort((a, b) => distanceOf(a) - distanceOf(b))
    .slice(0, NEAR_SHOWN)
    .map((node) => {
      const { line, column } = linesOf(source.text).locate(source.name, node.getStart());
      return `${node.getText()} at ${file}:${line}:${column}`;
    });

  const lines = linesOf(mapped?.original ?? source.text);
  const column = line.column ?? lines.textOf(number).search(/\S|$/) + 1;
  const location = lines.locate(source.name, lines.offsetOf({ line: number, column }));
  const hints = [
    near.length > 0 ? `Nearest: ${[...new Set(near)].join(", ")}` : "The file has no names.",
    skippedPluginsNote(source.name),
  ].filter(Boolean);
  return new DtsrError("usage", [{ message, location }], hints.join("\n"));
}
