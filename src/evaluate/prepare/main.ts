import type { Name } from "../../compiler/checker.ts";
import { latestMapped } from "../../compiler/content-mapper.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node, NodeOf, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import { declaredIn, exportsOf } from "../../project/source/declared.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import { linesOf } from "../../project/source/lines.ts";
import { quote, wordsOf } from "../../quote.ts";
import { isMadeUp } from "../../types/names.ts";
import { type Build, build, type Plan, queryNode } from "../program/build.ts";
import { assertParses } from "../program/syntax-errors.ts";
import type { Input } from "../query/input.ts";
import type { Query } from "../query/query.ts";

/** How many of a file's types the error for a missing `Main` lists. */
const NAMES_LISTED = 20;

interface Main {
  /** Undefined if `Main` is an import that leads nowhere. Evaluating it then says why. */
  declaration: Node | undefined;
  /** Where the entry mentions it. */
  mention: Node | undefined;
  /** Whether the name is in the entry's scope, and not only among its exports. */
  isInScope: boolean;
}

/** The query that calls `Main` with the input's arguments. Throws if there is no such call. */
export function callOfMain({ args = [], files }: Input, blank: Plan, tree: SourceFile): Query {
  const { compiler, parts } = blank.workspace;
  const { declaration, mention, isInScope } = findMain(blank, tree);
  const { name, text } = parts[0] ?? { name: "", text: "" };
  const location = linesOf(text).locate(name, mention?.getStart() ?? 0, mention?.end);

  const parameters = typeParametersOf(compiler.syntax, declaration);
  const required = parameters.filter((each) => !compiler.syntax.defaultOf(each)).length;
  if (declaration && parameters.length === 0 && args.length > 0) {
    throw new DtsrError(
      "evaluation",
      [{ message: `Main takes no arguments, and was given ${args.length}`, location }],
      "Declare it as Main<Args extends string[]>.",
    );
  }
  if (required > 1) {
    const message = `Main needs ${required} type arguments, and gets one: the tuple of arguments`;
    throw new DtsrError(
      "evaluation",
      [{ message, location }],
      "Give the others defaults, or pass them with --eval.",
    );
  }

  if (files && parameters.length < 2) {
    const message = "Main asks to read, and has no second parameter for the texts";
    const hint = "Declare it as Main<Args extends string[], Files = {}>.";
    throw new DtsrError("evaluation", [{ message, location }], hint);
  }

  const members = files?.map((each) => `${quote(each.name)}: ${quote(each.text)}`);
  const given = `[${args.map(quote).join(", ")}]${members ? `, { ${members.join("; ")} }` : ""}`;
  const expression = args.length > 0 || required > 0 || files ? `Main<${given}>` : "Main";
  const imports = isInScope ? [] : ["Main"];
  return { kind: "type", expression, callsMain: true, imports, location, name };
}

function findMain(blank: Plan, tree: SourceFile): Main {
  const { compiler, entry } = blank.workspace;
  const { syntax } = compiler;
  const mainIn = (file: SourceFile, meaning: string) =>
    declaredIn(syntax, file).find((each) => each.name.text === "Main" && each.meaning === meaning);

  const own = mainIn(tree, "type");
  if (own) return { declaration: own.statement, mention: own.name, isInScope: true };

  // Only a program can tell what an import, a re-export or a JSDoc typedef declares.
  const built = build(blank);
  assertParses(built);
  const { checker } = built.program;
  const file = built.program.sourceFile(entry) as SourceFile;
  const imported = mainIn(file, "import");
  const inScope = imported
    ? checker.namesAt([imported.name])[0]
    : typedefsOf(built.program, file).find(({ name }) => name === "Main");
  const main = inScope ?? exportsOf(built.program, file).find(({ name }) => name === "Main");

  const target = main && checker.follow(main);
  if (!main || (target && !checker.meanings(target).type)) throw missingMain(built, file);

  const declarations = target ? checker.declarations(target) : [];
  return {
    declaration: declarations.find((each) => !syntax.is(each, "VariableDeclaration")),
    mention: checker.declarations(main).find((each) => each.getSourceFile() === file),
    isInScope: inScope !== undefined,
  };
}

/** The types that a JavaScript file declares, most of which stand in its doc comments. */
function typedefsOf({ checker }: Program, file: SourceFile): Name[] {
  if (!isJavaScript(file.fileName)) return [];
  const words = wordsOf(file.text);
  return checker
    .namesInScope(file)
    .filter((name) => words.has(name.name) && checker.meanings(name).type)
    .filter((name) => checker.declaringFiles(name).includes(file.fileName));
}

function typeParametersOf(syntax: Syntax, declaration?: Node): NodeOf<"TypeParameter">[] {
  type Generic = { typeParameters?: readonly NodeOf<"TypeParameter">[] };
  const holders = syntax.is(declaration, "JSDocTypedefTag", "JSDocCallbackTag")
    ? [...((declaration.parent as NodeOf<"JSDoc">).tags ?? [])]
    : [declaration];
  return holders.flatMap((holder) => [...((holder as Generic | undefined)?.typeParameters ?? [])]);
}

function missingMain({ program, plan }: Build, file: SourceFile): DtsrError {
  const { checker, syntax } = program;
  const source = displayPath(plan.workspace.parts[0]?.name ?? "");
  const isType = (name: Name | undefined): boolean => !!name && checker.meanings(name).type;

  const declared = declaredIn(syntax, file).filter(({ meaning }) => meaning === "type");
  const exported = exportsOf(program, file)
    .slice(0, 2 * NAMES_LISTED)
    .filter((each) => isType(checker.follow(each)));
  const all = [
    ...declared.map(({ name }) => name.text),
    ...[...typedefsOf(program, file), ...exported].map(({ name }) => name),
  ];
  const mapped = latestMapped(file.fileName);
  const names = [...new Set(all)]
    .filter((name) => !/^(__dtsr|default$)/.test(name))
    .filter((name) => !mapped || !isMadeUp(name, [mapped.original]));

  const shown = names.length > NAMES_LISTED ? [...names.slice(0, NAMES_LISTED - 1), "more"] : names;
  const list = shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
  const safeSource = /^[\w./\\:@-]+$/.test(source) ? source : "<file>";
  const operand = source === "<stdin>" ? "-" : safeSource;
  const otherwise = mapped
    ? `Name a place in it: dtsr ${operand}:<line>:<column>`
    : "Add `type Main = ...`, or give an expression with --eval.";
  const hint = list
    ? `It declares ${list}. Run one with: dtsr --eval ${names[0]} ${operand}`
    : `It declares no types. ${otherwise}`;
  return new DtsrError("evaluation", `${source} has no type named Main`, hint);
}

/** Throws if dtsr called `Main` with arguments that its constraint does not admit. */
export function assertAccepted(built: Build): void {
  const { program, plan } = built;
  const { checker, syntax } = program;
  if (!plan.query.location || plan.query.target !== undefined) return;
  const call = queryNode(built);
  if (!syntax.is(call, "TypeReference") || !call.typeArguments?.[0]) return;

  const given = call.typeArguments[0];
  const [main] = checker.namesAt([call.typeName]);
  const target = main && checker.follow(main);
  const constraint = (target ? checker.declarations(target) : [])
    .flatMap((each) => typeParametersOf(syntax, each).slice(0, 1))
    .map((parameter) => constraintOf(syntax, parameter))
    .find(Boolean);
  if (!constraint) return;
  if (checker.isAssignable(checker.typeAt(given), checker.typeAt(constraint))) return;

  // A constraint may mention its own parameter, so the compiler's check has the last word.
  const { entry } = plan.workspace;
  const problem = build(plan, { unsilenced: [entry] })
    .program.typeErrors(entry)
    .find(({ start }) => start === given.getStart());
  if (!problem) return;

  const message = `Main does not accept these arguments. ${problem.message}`;
  throw new DtsrError(
    "evaluation",
    [built.diagnose({ ...problem, message })],
    "Each argument reaches Main as a string literal, in one tuple.",
  );
}

function constraintOf(syntax: Syntax, parameter: NodeOf<"TypeParameter">): Node | undefined {
  const owner: Node = parameter.parent;
  return syntax.is(owner, "JSDocTemplateTag") ? owner.constraint?.type : parameter.constraint;
}
