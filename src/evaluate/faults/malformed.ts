import type { Program } from "../../compiler/seam.ts";
import { closest, type Node } from "../../compiler/syntax.ts";
import { unionMembers } from "../../types/unions.ts";

/** Whether a type is wrong in a way that the parser lets pass, and that the compiler then reads as something else. */
export function isMalformed({ checker, syntax }: Program, node: Node): boolean {
  if (syntax.is(node, "MappedType")) return Boolean(node.members?.length);
  if (syntax.is(node, "InferType")) {
    return !closest(
      node,
      (each) => syntax.is(each.parent, "ConditionalType") && each.parent.extendsType === each,
    );
  }
  // What is left is `T?` and its kin, which belong in comments.
  if (!syntax.is(node, "TypeLiteral")) return true;
  return node.members.some((member) => {
    const key = syntax.is(member, "IndexSignature") ? member.parameters[0]?.type : undefined;
    if (!key || syntax.is(key, "StringKeyword", "NumberKeyword", "SymbolKeyword")) return false;
    const kinds = unionMembers(checker, checker.typeAt(key)).map(
      (each) => checker.shape(each).kind,
    );
    return kinds.some((kind) => !/^(keyword|template|intersection|stringMapping)$/.test(kind));
  });
}
