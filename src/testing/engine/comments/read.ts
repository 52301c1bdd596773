// Finds the assertions that are written as comments: `$ExpectType`, `$ExpectError` and `^?`.

import { commentAround } from "../../../compiler/comments.ts";
import {
  type Kind,
  type Node,
  nodeAt,
  type SourceFile,
  type Syntax,
} from "../../../compiler/syntax.ts";
import { type Lines, linesOf } from "../../../project/source/lines.ts";
import type { Instrumented } from "../source.ts";

/** Offsets in the instrumented text. */
interface Range {
  start: number;
  end: number;
}

/** The range is that of the comment. `target` is the node that it is about. */
export type CommentAssertion = Range & { name: string } & (
    | { kind: "type" | "twoslash"; target: Node; expected: string; expectedAt: Range }
    | { kind: "error"; target: Node; line: Range }
    | { kind: "malformed"; problem: string }
  );

/** Near misses are matched too, so that a misspelled assertion fails. */
const MARKER = /\$Expect\w*|\$expect(?:[Tt]ype|[Ee]rror)\w*|\^\?/g;

const NAMES: Kind[] = ["Identifier", "PrivateIdentifier", "ThisKeyword", "SuperKeyword"];

export function readComments(
  syntax: Syntax,
  tree: SourceFile,
  source: Instrumented,
  readsTwoslash: boolean,
): CommentAssertion[] {
  const { text } = source;
  const markers = [...text.matchAll(MARKER)].filter(({ index }) => !source.insertedAt(index));
  if (markers.length === 0) return [];

  const lines = linesOf(source.original);
  return markers.flatMap(({ 0: name, index }) => {
    const range = commentAround(syntax, tree, index);
    // A marker in the middle of a comment is prose.
    if (!range || !/^\/[/*]+\s*$/.test(text.slice(range.start, index))) return [];

    const place = { syntax, tree, source, lines, range, name, index };
    if (name !== "^?") return readExpectComment(place);
    return (readsTwoslash && readTwoslash(place)) || [];
  });
}

interface Place {
  syntax: Syntax;
  tree: SourceFile;
  source: Instrumented;
  lines: Lines;
  range: Range;
  /** The marker, and its offset. */
  name: string;
  index: number;
}

function malformed({ range, name }: Place, problem: string): CommentAssertion {
  return { ...range, name, kind: "malformed", problem };
}

function readExpectComment(place: Place): CommentAssertion {
  const { source, lines, range, name, index } = place;
  if (name !== "$ExpectType" && name !== "$ExpectError")
    return malformed(place, `${name} is not checked; there are $ExpectType and $ExpectError`);
  if (!source.text.startsWith("//", range.start))
    return malformed(place, `${name} is checked only in a comment that starts with //`);

  // A comment on a line of its own is about the next line.
  const { line, column } = lines.positionAt(source.toOriginal(range.start));
  const standsAlone =
    lines
      .textOf(line)
      .slice(0, column - 1)
      .trim() === "";
  const lineRange = rangeOfLine(place, standsAlone ? line + 1 : line);
  const first = lineRange && firstNodeIn(place.tree, lineRange, source);
  if (!first) {
    const where = standsAlone ? "the next line" : "this line";
    return malformed(place, `${name} checks nothing, because nothing starts on ${where}`);
  }
  if (name === "$ExpectError")
    return { ...range, name, kind: "error", target: first, line: lineRange };

  const expectedAt = trimmed(source.text, { start: index + name.length, end: range.end });
  const expected = source.text.slice(expectedAt.start, expectedAt.end);
  return { ...range, name, kind: "type", target: subjectOf(place, first), expected, expectedAt };
}

/** A `^?` without a text only asks an editor to show the type, and is no assertion. */
function readTwoslash(place: Place): CommentAssertion | undefined {
  const { syntax, tree, source, lines, range, name, index } = place;
  const expectedAt = trimmed(source.text, { start: index + name.length, end: range.end });
  if (expectedAt.start === expectedAt.end || !source.text.startsWith("//", range.start))
    return undefined;

  // The text goes on in the comments below that are indented to where it starts.
  const { line, column } = lines.positionAt(source.toOriginal(index));
  const parts = [source.text.slice(expectedAt.start, expectedAt.end)];
  for (let next = line + 1; next <= lines.count; next++) {
    const [, margin = "", rest = ""] = /^(\s*\/\/\s*)(\S.*)/.exec(lines.textOf(next)) ?? [];
    if (margin.length < column + name.length || rest.startsWith("^?")) break;
    parts.push(rest);
    expectedAt.end = (rangeOfLine(place, next) as Range).end;
  }

  const isOnLine = line > 1 && column <= lines.textOf(line - 1).length;
  const offset = source.fromOriginal(lines.offsetOf({ line: line - 1, column }));
  const target = isOnLine ? nodeAt(tree, offset) : undefined;
  if (!syntax.is(target, ...NAMES) || target.getStart() > offset)
    return malformed(place, "^? checks nothing, because no name stands above the ^");
  return { ...range, name, kind: "twoslash", target, expected: parts.join("\n"), expectedAt };
}

function rangeOfLine({ source, lines }: Place, line: number): Range | undefined {
  if (line > lines.count) return undefined;
  const start = lines.offsetOf({ line, column: 1 });
  const last = start + lines.textOf(line).length - 1;
  return { start: source.fromOriginal(start), end: source.fromOriginal(last) + 1 };
}

function trimmed(text: string, { start, end }: Range): Range {
  const inner = text.slice(start, end);
  const from = end - inner.trimStart().length;
  return { start: from, end: from + inner.trim().length };
}

/** The outermost node that starts first within a range. */
function firstNodeIn(parent: Node, range: Range, source: Instrumented): Node | undefined {
  return parent.forEachChild((child) => {
    if (child.end <= range.start || child.pos >= range.end) return undefined;
    const start = child.getStart();
    const isWritten = start < child.end && !source.insertedAt(start);
    if (isWritten && start >= range.start) return start < range.end ? child : undefined;
    return firstNodeIn(child, range, source);
  });
}

/** A statement stands for its expression, and a variable for its value, as in dtslint. */
function subjectOf({ syntax, source }: Place, node: Node): Node {
  if (syntax.is(node, "ExpressionStatement")) {
    let { expression } = node;
    // Probes are added after a comma.
    while (syntax.is(expression, "BinaryExpression") && source.insertedAt(expression.end - 1))
      expression = expression.left;
    return expression;
  }
  if (!syntax.is(node, "VariableStatement")) return node;

  const [only, second] = node.declarationList.declarations;
  return only && !second ? (only.initializer ?? only.name) : node;
}
