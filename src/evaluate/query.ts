import type { Name } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node, NodeOf, SourceFile } from "../compiler/syntax.ts";
import { DtsrError, type Location } from "../errors.ts";
import { displayPath } from "../paths.ts";
import { locate } from "../project/locate.ts";
import { quote } from "../quote.ts";
import { type Build, build, type Plan, type Query, queryNode, withoutDirectives } from "./build.ts";
import { declaredIn } from "./declared.ts";
import type { Input } from "./input.ts";
import { assertParses } from "./syntax-errors.ts";

type Generic = { typeParameters?: readonly NodeOf<"TypeParameter">[] };

/** The query that an input asks for. `blank` is the plan with any other, and `tree` is the entry. */
export function queryFor(input: Input, blank: Plan, tree: SourceFile): Query {
  const { syntax } = blank.workspace.compiler;
  const local = declaredIn(syntax, tree);
  const own = local.find(({ name, meaning }) => name.text === "Main" && meaning === "type");
  if (input.expression === undefined && own)
    return callOfMain(input, own.statement, own.name, blank, []);

  const words = new Set(input.expression?.match(/[\p{ID_Continue}$]+/gu) ?? ["Main"]);
  for (const { name } of local) words.delete(name.text);
  const passesOn = tree.statements.some(
    (each) => syntax.is(each, "ExportDeclaration") && !/^export\s*\{\s*\}/.test(each.getText()),
  );
  if (input.expression !== undefined && !passesOn)
    return { ...blank.query, expression: input.expression };

  const built = build(blank);
  assertParses(built);
  const { checker } = built.program;
  const file = built.program.sourceFile(blank.workspace.entry) as SourceFile;
  const exported = exportsOf(built.program, file);
  const imports = exported
    .map(({ name }) => name)
    .filter((name) => words.has(name) && name !== "default");
  if (input.expression !== undefined)
    return { ...blank.query, expression: input.expression, imports };

  const imported = declaredIn(syntax, file).find(
    ({ name, meaning }) => name.text === "Main" && meaning === "import",
  );
  const main = imported
    ? checker.namesAt([imported.name])[0]
    : exported.find(({ name }) => name === "Main");
  const target = main && checker.follow(main);
  const declaration =
    target && checker.declarations(target).find((each) => declaresType(built.program, each));
  // If Main is an import that leads nowhere, evaluating it says why.
  if (!main || (target && !declaration)) throw noMain(built, file, exported);
  const mention = checker.declarations(main).find((each) => each.getSourceFile() === file);
  return callOfMain(input, declaration, mention, blank, imported ? [] : ["Main"]);
}

function exportsOf({ checker, syntax }: Program, file: SourceFile): Name[] {
  const [module] = syntax.isModule(file) ? checker.namesAt([file]) : [];
  return module ? checker.exportsOf(module) : [];
}

function declaresType({ syntax }: Program, node: Node): boolean {
  return syntax.is(
    node,
    "TypeAliasDeclaration",
    "InterfaceDeclaration",
    "ClassDeclaration",
    "EnumDeclaration",
  );
}

function callOfMain(
  { args = [] }: Input,
  declaration: Node | undefined,
  mention: Node | undefined,
  { workspace }: Plan,
  imports: string[],
): Query {
  const { name, text } = workspace.parts[0] ?? { name: "", text: "" };
  const place: Location = locate(name, text, mention?.getStart() ?? 0, mention?.end);
  const parameters = [...((declaration as Generic | undefined)?.typeParameters ?? [])];
  const required = parameters.filter((each) => !workspace.compiler.syntax.defaultOf(each)).length;
  const refuse = (message: string, hint: string): never => {
    throw new DtsrError("evaluation", [{ message, location: place }], hint);
  };
  if (declaration && parameters.length === 0 && args.length > 0) {
    refuse(
      `Main takes no arguments, and was given ${args.length}`,
      "Declare it as Main<Args extends string[]>. Options go before the source file.",
    );
  }
  if (required > 1) {
    refuse(
      `Main needs ${required} type arguments, and gets one: the tuple of all arguments`,
      "Give the others defaults, or pass them with --eval.",
    );
  }
  const expression =
    args.length > 0 || required > 0 ? `Main<[${args.map(quote).join(", ")}]>` : "Main";
  return { expression, imports, place, name };
}

function noMain({ program, plan }: Build, file: SourceFile, exported: Name[]): DtsrError {
  const { checker, syntax } = program;
  const source = displayPath(plan.workspace.parts[0]?.name ?? "");
  const isType = (name: Name | undefined): boolean =>
    name !== undefined && checker.declarations(name).some((each) => declaresType(program, each));
  const all = [
    ...declaredIn(syntax, file).flatMap(({ name, meaning }) =>
      meaning === "type" ? name.text : [],
    ),
    ...exported.slice(0, 30).flatMap((each) => (isType(checker.follow(each)) ? each.name : [])),
  ];
  const names = [...new Set(all)].filter((name) => !/^(__dtsr|default$)/.test(name));
  const shown = names.length > 20 ? [...names.slice(0, 19), "more"] : names;
  const list = shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
  const word = source === "<stdin>" ? "-" : /^[\w./\\:@-]+$/.test(source) ? source : "<file>";
  const hint = list
    ? `It declares ${list}. Run one with: dtsr --eval ${names[0]} ${word}`
    : "It declares no types. Add `type Main = ...`, or give an expression with --eval.";
  return new DtsrError("evaluation", `${source} has no type named Main`, hint);
}

/** Throws if dtsr called Main with arguments that are outside its constraint. */
export function assertAccepted(built: Build): void {
  const { program, plan } = built;
  const { checker, syntax } = program;
  const call = queryNode(built);
  const given =
    plan.query.place && syntax.is(call, "TypeReference") ? call.typeArguments?.[0] : undefined;
  if (!given || !syntax.is(call, "TypeReference")) return;
  const [main] = checker.namesAt([call.typeName]);
  const target = main && checker.follow(main);
  const constraint = (target ? checker.declarations(target) : [])
    .map((each) => (each as Generic).typeParameters?.[0]?.constraint)
    .find(Boolean);
  if (!constraint || checker.isAssignable(checker.typeAt(given), checker.typeAt(constraint)))
    return;

  // A constraint may mention its own parameter, so the compiler's check has the last word.
  const { entry } = plan.workspace;
  const checked = build(plan, {
    texts: new Map([[entry, withoutDirectives(built.textOf(entry))]]),
  });
  const problem = checked.program.typeErrors(entry).find(({ start }) => start === given.getStart());
  if (!problem) return;
  const diagnostic = built.diagnose({
    ...problem,
    message: `Main does not accept these arguments. ${problem.message}`,
  });
  throw new DtsrError(
    "evaluation",
    [diagnostic],
    "Each argument reaches Main as a string literal, in one tuple.",
  );
}
