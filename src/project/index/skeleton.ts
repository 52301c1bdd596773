import type { Node, NodeOf, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { quote } from "../../quote.ts";

/**
 * Builds the skeleton of a file: a short text that makes the compiler load the same files in the
 * same order, and declares nothing.
 */
export interface Skeleton {
  addInlineImport(node: NodeOf<"ImportType" | "CallExpression">): void;
  addJsx(): void;
  text(): string;
}

/** The comments at the head of a file that change what is loaded, without their indentation. */
const PRAGMA = /@jsx(?:ImportSource|Runtime)\s+[^\s*]+|\/\/\/\s*<reference\b.*/gi;

export function createSkeleton(syntax: Syntax, tree: SourceFile): Skeleton {
  // The compiler takes the inline imports of a file after its import statements.
  const inline = new Set<string>();
  const sourceOf = (node: Node): string => tree.text.slice(node.pos, node.end);
  const quoted = (node: Node): string => quote((node as NodeOf<"StringLiteral">).text ?? "");

  function lineFor(statement: Node): string[] {
    if (syntax.is(statement, "ImportDeclaration", "ExportDeclaration")) {
      if (!statement.moduleSpecifier) return [];
      // Attributes can choose how the specifier is resolved.
      const hasAttributes = /\S/.test(
        tree.text.slice(statement.moduleSpecifier.end, statement.end).replace(";", ""),
      );
      return [hasAttributes ? sourceOf(statement) : `import ${quoted(statement.moduleSpecifier)};`];
    }
    if (syntax.is(statement, "ImportEqualsDeclaration")) {
      const { moduleReference: reference } = statement;
      if (!syntax.is(reference, "ExternalModuleReference")) return [];
      return [`import _ = require(${quoted(reference.expression)});`];
    }
    if (syntax.is(statement, "ModuleDeclaration") && syntax.is(statement.body, "ModuleBlock")) {
      if (!syntax.is(statement.name, "StringLiteral")) return [];
      const lines = [...statement.body.statements].flatMap(lineFor);
      return [`declare module ${quoted(statement.name)} {`, ...lines, "}"];
    }
    return [];
  }

  return {
    addInlineImport(node) {
      if (syntax.is(node, "CallExpression")) {
        inline.add(`import(${quoted(node.arguments[0] as Node)});`);
        return;
      }
      const attributes = node.attributes ?? node.assertions;
      const specifier = quoted((node.argument as NodeOf<"LiteralType">).literal);
      inline.add(`0 as ${attributes ? sourceOf(node) : `import(${specifier})`};`);
    },
    addJsx: () => void inline.add("<_ />;"),
    text() {
      const statements = [...tree.statements].flatMap(lineFor);
      const marker = syntax.isModule(tree) ? ["export {};"] : [];
      return [...leadingPragmas(tree), ...statements, ...inline, ...marker].join("\n");
    },
  };
}

/** The `/// <reference>` comments and JSX pragmas before a file's first statement. */
function leadingPragmas(tree: SourceFile): string[] {
  const comments = /^(?:#!.*|\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/.exec(tree.text)?.[0] ?? "";
  return (comments.match(/\/\/.*|\/\*[\s\S]*?\*\//g) ?? []).flatMap((comment) => {
    const pragmas: string[] = comment.match(PRAGMA) ?? [];
    // A reference counts only as a comment of its own, and a JSX pragma only in a block comment.
    if (comment.startsWith("//")) {
      return pragmas[0] === comment
        ? comment.replace(/^\/\/\/\s*<reference\s*/i, "/// <reference ")
        : [];
    }
    return pragmas.filter((pragma) => pragma.startsWith("@")).map((pragma) => `/** ${pragma} */`);
  });
}
