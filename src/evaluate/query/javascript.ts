import type { Problem } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { isJavaScript } from "../../project/source/kind.ts";

// A JavaScript source is asked about in TypeScript's syntax too. Both compilers parse and evaluate
// that syntax in any file, and only add errors which say that it belongs in a TypeScript file.

/** Whether an error only says that some syntax belongs in a TypeScript file. */
export function isAboutTypeScriptSyntax({ code, file = "" }: Problem): boolean {
  return code >= 8002 && code <= 8099 && isJavaScript(file);
}

/** The doc comments before a node, which `forEachChild` leaves out. */
function docCommentsOf(node: Node): readonly Node[] {
  return (node as { jsDoc?: readonly Node[] }).jsDoc ?? [];
}

/** Like `walk`, and in JavaScript also through doc comments, which hold the types there. */
export function walkWithTypes(root: Node, visit: (node: Node) => unknown): void {
  const readsComments = isJavaScript(root.getSourceFile().fileName);

  function descend(node: Node): void {
    if (visit(node) === false) return;
    if (readsComments) docCommentsOf(node).forEach(descend);
    node.forEachChild(descend);
  }
  descend(root);
}
