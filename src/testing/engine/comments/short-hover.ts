// The short form of a hover text: a label, the name, and any spelling of its type. It leaves out
// what an editor adds, such as the overload that a call resolves to. Stored comments have this
// form, and it needs no language service.
import type { Type } from "../../../compiler/checker.ts";
import type { Program } from "../../../compiler/seam.ts";
import type { Kind, Node } from "../../../compiler/syntax.ts";

const LABELS: Partial<Record<Kind, string>> = {
  Parameter: "(parameter)",
  PropertySignature: "(property)",
  PropertyDeclaration: "(property)",
  PropertyAssignment: "(property)",
  ShorthandPropertyAssignment: "(property)",
  GetAccessor: "(property)",
  SetAccessor: "(property)",
  MethodSignature: "(method)",
  MethodDeclaration: "(method)",
  FunctionDeclaration: "function",
  ClassDeclaration: "class",
  InterfaceDeclaration: "interface",
  EnumDeclaration: "enum",
  ModuleDeclaration: "namespace",
  TypeAliasDeclaration: "type",
};

/** The short texts for a name, given the ways to spell its type. */
export function shortHovers(
  program: Program,
  identifier: Node,
  type: Type,
  spellings: readonly string[],
): string[] {
  const { checker, syntax } = program;
  const [written] = checker.namesAt([identifier]);
  const name = written && checker.follow(written);
  const [declaration] = name ? checker.declarations(name) : [];
  const label = labelOf(program, declaration);
  const head = `${label} ${identifier.getText()}`;

  const parameters = (declaration as { typeParameters?: readonly Node[] })?.typeParameters;
  const generic = parameters ? `<${parameters.map((each) => each.getText()).join(", ")}>` : "";
  if (label === "type") {
    // Leave out the alias's own name as a spelling: `type A = A` would pass whatever `A` is.
    const bodies = spellings.filter((text) => text.replace(/<.*/s, "") !== name?.name);
    return bodies.map((text) => `${head}${generic} = ${text}`);
  }
  if (/^(class|interface|enum|namespace)$/.test(label)) return [head + generic];

  // An editor does not mark a parameter as optional, but a comment may.
  const marks = syntax.is(declaration, "Parameter") && declaration.questionToken ? ["", "?"] : [""];
  const asValue = marks.flatMap((mark) => spellings.map((text) => `${head}${mark}: ${text}`));
  const isFunction =
    /^(function|\(method\))$/.test(label) && checker.members(type).calls.length === 1;
  return isFunction ? [...spellings.flatMap((text) => asMethod(head, text)), ...asValue] : asValue;
}

function labelOf({ syntax }: Program, declaration: Node | undefined): string {
  let holder = declaration;
  while (syntax.is(holder, "BindingElement", "ObjectBindingPattern", "ArrayBindingPattern"))
    holder = holder.parent;

  if (syntax.is(holder, "VariableDeclaration"))
    return /^(const|let|using)\b/.exec(holder.parent.getText())?.[0] ?? "var";
  return (holder && LABELS[syntax.kindOf(holder)]) ?? "(property)";
}

/** Turns `(a: 1) => 2` into `head(a: 1): 2`, at the first arrow outside any brackets. */
function asMethod(head: string, text: string): string[] {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"| => |[()[\]{}<>]/g)) {
    if (token === " => " && depth === 0)
      return [`${head}${text.slice(0, index)}: ${text.slice(index + token.length)}`];
    if (token.length === 1) depth += "([{<".includes(token) ? 1 : -1;
  }
  return [];
}
