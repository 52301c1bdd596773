import { nodeAt, type SourceFile, type Syntax } from "./syntax.ts";

/** The comment that holds an offset; undefined in a string, a template or JSX text. */
export function commentAround(
  syntax: Syntax,
  tree: SourceFile,
  offset: number,
): { start: number; end: number } | undefined {
  const node = nodeAt(tree, offset);
  const isText =
    /Literal$|^Template(Head|Middle|Tail)$/.test(syntax.kindOf(node)) &&
    !syntax.is(node, "TypeLiteral");
  if (syntax.is(node, "JsxText") || (isText && node.getStart() <= offset)) return undefined;

  // Between a node's children there are only punctuation, keywords and comments.
  let from = node.pos;
  node.forEachChild((child) => {
    if (child.end <= offset) from = child.end;
  });

  const comments = /\/\/.*|\/\*[\s\S]*?\*\//g;
  comments.lastIndex = from;
  for (let found = comments.exec(tree.text); found; found = comments.exec(tree.text)) {
    if (found.index > offset) break;
    if (comments.lastIndex > offset) return { start: found.index, end: comments.lastIndex };
  }
  return undefined;
}
