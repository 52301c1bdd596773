import type { Checker, Type } from "../../src/compiler/checker.ts";
import type { Compiler } from "../../src/compiler/seam.ts";
import type { Node, NodeOf } from "../../src/compiler/syntax.ts";
import { findDifference } from "../../src/types/compare.ts";
import { type PrintOptions, printOut } from "../../src/types/print.ts";
import { tokenize } from "../../src/types/tree/parse.ts";
import { render } from "../../src/types/tree/tree.ts";
import { root } from "./compilers.ts";

/** A folder that does not exist, from which the packages of test/tools can be imported. */
const FOLDER = `${root}/test/tools/in-memory`;

export interface Source {
  /** The text of main.ts, in whose scope the types are written and printed. */
  main: string;
  /** Other files beside it. */
  files?: Record<string, string>;
  options?: object;
  folder?: string;
}

/** A program in which each of some expressions is a type, in the scope of the source. */
function openSource(compiler: Compiler, source: Source, expressions: string[]) {
  const { main, files = {}, options, folder = FOLDER } = source;
  const members = expressions.map((text, at) => `_${at}: ${text};\n`).join("");
  const texts = { ...files, "main.ts": `${main}\nexport type __all = {\n${members}};` };
  const overlay = new Map(Object.entries(texts).map(([name, text]) => [`${folder}/${name}`, text]));

  const compilerOptions = {
    strict: true,
    target: "es2020",
    lib: ["es2020"],
    module: "esnext",
    moduleResolution: "bundler",
    types: [],
    ...options,
  };
  const config = compiler.configFrom({ compilerOptions, files: [] }, folder);
  const program = compiler.createProgram({ config, roots: [`${folder}/main.ts`], overlay });

  const file = program.sourceFile(`${folder}/main.ts`);
  const all = file?.statements.at(-1) as NodeOf<"TypeAliasDeclaration">;
  const nodes = [...(all.type as NodeOf<"TypeLiteral">).members].map(
    (member) => (member as NodeOf<"PropertySignature">).type as Node,
  );
  const unparsed = program.syntaxErrors([`${folder}/main.ts`]).map(({ message, start }) => {
    return `${message} at ${file?.text.slice(Math.max(0, start - 80), start + 40)}`;
  });
  if (unparsed.length > 0) throw new Error(unparsed[0]);
  return { program, nodes, types: program.checker.typesAt(nodes) };
}

/** Each expression as it is printed in the scope of the source. */
export function printAll(
  compiler: Compiler,
  source: Source,
  expressions: string[],
  format: PrintOptions = {},
) {
  const { program, nodes, types } = openSource(compiler, source, expressions);
  const texts = types.map((type, at) => {
    const options = { scope: nodes[at], name: `(${expressions[at]})`, ...format };
    return render(printOut(program, type, options).tree);
  });
  program.dispose();
  return texts;
}

const isMarked = (text: string) => tokenize(text).some(({ kind }) => kind === "comment");

const INTERNAL_NAME = /\b__(type|object|class|function|dtsr|\d)|__@|Anonymous/;

/** Holds two types to dtsr's own comparison, and to the compiler's assignability both ways. */
function faultOf(checker: Checker, original: Type, readBack: Type): string | undefined {
  const difference = findDifference(checker, original, readBack);
  const reason = difference?.reason(checker.typeToString);

  // A condition stays flagged as distributive even once its subject can no longer be a union.
  if (reason && !reason.includes("distributive")) return `${difference.path.join("")} ${reason}`;

  // The compiler does not find every type that waits for a parameter assignable to its own copy.
  const isGeneric = checker
    .members(original)
    .calls.some((each) => each.typeParameters().length > 0);
  if (isGeneric && !reason) return undefined;

  const fits = checker.isAssignable(original, readBack) && checker.isAssignable(readBack, original);
  return fits ? undefined : "not assignable";
}

/**
 * Prints each expression in each format and reads the text back. `wrong` describes each text that
 * is another type and does not say so, and `marked` has those that say that they are.
 */
export function roundTrip(
  compiler: Compiler,
  source: Source,
  expressions: string[],
  formats: PrintOptions[],
) {
  const printed = formats.flatMap((format) =>
    printAll(compiler, source, expressions, format).map((text, at) => ({
      expression: expressions[at],
      text,
      label: `${expressions[at]} with ${JSON.stringify(format)} printed as ${text}`,
    })),
  );
  const marked = printed.filter(({ text }) => isMarked(text)).map(({ label }) => label);
  const written = printed.filter(({ text }) => !isMarked(text));

  const pairs = written.flatMap(({ expression, text }) => [expression, text]);
  const { program, types } = openSource(compiler, source, pairs);
  const { checker } = program;
  const wrong = written.flatMap(({ text, label }, at) => {
    const fault = INTERNAL_NAME.test(text)
      ? "an internal name"
      : faultOf(checker, types[2 * at], types[2 * at + 1]);
    return fault ? `${fault}: ${label}` : [];
  });
  program.dispose();
  return { wrong, marked, checked: written.length };
}

/** A type expression for each export of a namespace that the source imports. */
export function exportedTypes(compiler: Compiler, source: Source, namespace: string): string[] {
  const { program, nodes } = openSource(compiler, source, ["0"]);
  const { checker } = program;
  const module = checker.follow(checker.namespaceNamed(namespace, nodes[0]));

  const expressions = checker.exportsOf(module).flatMap((exported) => {
    const name = checker.follow(exported);
    const path = `${namespace}.${exported.name}`;
    const { type, value } = name ? checker.meanings(name) : {};
    const generics = type ? checker.declarations(name).map((each) => each.typeParameters) : [];
    const required = [...(generics.find(Boolean) ?? [])].filter(
      (each) => !program.syntax.defaultOf(each),
    );

    // A function gives a generic type its parameters, so that they are still open in the print.
    const parameters = required.map((_, at) => `P${at}`).join(", ");
    const generic = `<${parameters}>() => [${path}<${parameters}>]`;
    return [...(value ? [`typeof ${path}`] : []), ...(type ? [parameters ? generic : path] : [])];
  });
  program.dispose();
  return expressions;
}
