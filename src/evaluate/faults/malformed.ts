import type { Program } from "../../compiler/seam.ts";
import { closest, type Node } from "../../compiler/syntax.ts";
import { unionMembers } from "../../types/unions.ts";

/** The kinds of type that an index signature can take as its key. */
const INDEX_KEYS = new Set(["keyword", "template", "intersection", "stringMapping"]);

/** Whether a type parses, is invalid, and is read by the compiler as some other type. */
export function isMalformed({ checker, syntax }: Program, node: Node): boolean {
  if (syntax.is(node, "MappedType")) return Boolean(node.members?.length);

  if (syntax.is(node, "InferType")) {
    const isPattern = (each: Node): boolean =>
      syntax.is(each.parent, "ConditionalType") && each.parent.extendsType === each;
    return !closest(node, isPattern);
  }

  if (syntax.is(node, "TypeLiteral")) {
    return node.members.some((member) => {
      const key = syntax.is(member, "IndexSignature") ? member.parameters[0]?.type : undefined;
      if (!key || syntax.is(key, "StringKeyword", "NumberKeyword", "SymbolKeyword")) return false;
      const keys = unionMembers(checker, checker.typeAt(key));
      return keys.some((each) => !INDEX_KEYS.has(checker.shape(each).kind));
    });
  }

  // The rest are types such as `T?`, which are valid only in doc comments.
  return true;
}
