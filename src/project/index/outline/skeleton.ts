import { endingIn, languageComment } from "../../../compiler/content-mapper.ts";
import type { Node, NodeOf, SourceFile, Syntax } from "../../../compiler/syntax.ts";
import { quote } from "../../../quote.ts";
import { specifierOf } from "../../source/imports.ts";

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

/** The line of a skeleton that stands for an import or a re-export without attributes. */
export function importLine(specifier: string): string {
  return `import ${quote(specifier)};`;
}

export function createSkeleton(syntax: Syntax, tree: SourceFile): Skeleton {
  // The compiler takes the inline imports of a file after its import statements.
  const inline = new Set<string>();
  const sourceOf = (node: Node): string => tree.text.slice(node.pos, node.end);
  const quoted = (node: Node): string => quote((node as NodeOf<"StringLiteral">).text ?? "");

  function lineFor(statement: Node): string[] {
    const specifier = specifierOf(syntax, statement);
    if (specifier && syntax.is(statement, "ImportEqualsDeclaration")) {
      return [`import _ = require(${quoted(specifier)});`];
    }
    if (specifier) {
      // Attributes can choose how the specifier is resolved.
      const hasAttributes = /[^\s;]/.test(tree.text.slice(specifier.end, statement.end));
      return [
        hasAttributes
          ? sourceOf(statement)
          : importLine((specifier as NodeOf<"StringLiteral">).text ?? ""),
      ];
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
      const plain = `import(${quoted(specifierOf(syntax, node) as Node)})`;
      if (syntax.is(node, "CallExpression")) inline.add(`${plain};`);
      else inline.add(`0 as ${(node.attributes ?? node.assertions) ? sourceOf(node) : plain};`);
    },
    addJsx: () => void inline.add("<_ />;"),
    text() {
      const statements = [...tree.statements].flatMap(lineFor);
      const marker = syntax.isModule(tree) ? ["export {};"] : [];
      const ending = endingIn(tree.text);
      const language = ending ? [languageComment(ending).trim()] : [];
      return [...language, ...leadingPragmas(tree), ...statements, ...inline, ...marker].join("\n");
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
