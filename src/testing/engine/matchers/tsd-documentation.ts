import type { Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";

interface Documentation {
  text: string;
  tags: string[];
}

/** Whether a file's assertions need doc comments, which the compiler otherwise skips. */
export const readsDocumentation = (names: ReadonlySet<string>): boolean =>
  ["expectDeprecated", "expectNotDeprecated", "expectDocCommentIncludes"].some((name) =>
    names.has(name),
  );

/** The doc comment of a name, or of the overload that a call resolves to; else undefined. */
export function documentationOf(program: Program, expression: Node): Documentation | undefined {
  const { checker, syntax } = program;
  if (syntax.is(expression, "CallExpression", "NewExpression", "TaggedTemplateExpression")) {
    const declaration = checker.resolvedSignature(expression)?.declaration();
    return parse(declaration ? commentOf(program, declaration) : "");
  }

  const [name] = checker.namesAt([expression]);
  return name && checker.documentation(name);
}

/** The doc comment before a signature, or before the variable or property that it belongs to. */
function commentOf(program: Program, node: Node): string {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  const own = trivia
    .match(/\/\/.*|\/\*[\s\S]*?\*\//g)
    ?.findLast((each) => /^\/\*\*[^/]/.test(each));

  const parent: Node & { initializer?: Node; type?: Node } = node.parent;
  const holders = ["VariableDeclaration", "PropertySignature", "PropertyDeclaration"] as const;
  const belongsToParent =
    parent.initializer === node ||
    (parent.type === node && program.syntax.is(parent, ...holders)) ||
    program.syntax.is(parent, "VariableDeclarationList", "VariableStatement");
  return own ?? (belongsToParent ? commentOf(program, parent) : "");
}

function parse(comment: string): Documentation {
  const body = comment
    .slice(3, -2)
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \t]*\* ?/gm, "");
  const [text = "", ...tags] = body.split(/(?:^|\s)@(?=\w)/);
  return { text: text.trim(), tags: tags.map((tag) => /^\w+/.exec(tag)?.[0] ?? "") };
}
