import ts from "typescript";
import { describe, expect, test } from "vitest";
import type { Program } from "../../src/compiler/seam.ts";
import type { Node } from "../../src/compiler/syntax.ts";
import { targetAt } from "../../src/evaluate/place/target.ts";
import { typeOfTarget } from "../../src/evaluate/place/type.ts";
import { lazy } from "../../src/memoize.ts";
import { canonical } from "../../src/types/tree/compare.ts";
import { unionMembers } from "../../src/types/unions.ts";
import { bothSides, root } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";

/** Real code: parts of dtsr itself, and a component for the syntax that those lack. */
const FILES = [
  "src/edits.ts",
  "src/memoize.ts",
  "src/quote.ts",
  "src/types/tree/parse.ts",
  "examples/routes.ts",
  "test/evaluate/fixtures/table.tsx",
].map((file) => `${root}/${file}`);

const OPTIONS = {
  strict: true,
  target: "es2023",
  lib: ["es2023"],
  types: [],
  module: "preserve",
  jsx: "preserve",
  allowImportingTsExtensions: true,
  noUncheckedIndexedAccess: true,
  noErrorTruncation: true,
  noEmit: true,
};

interface Hover {
  file: string;
  offset: number;
  name: string;
  text: string;
  isCallee: boolean;
}

/** What the language service shows for each identifier, apart from namespaces. */
const hovers = lazy(() => {
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => root,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, root).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => FILES,
    getScriptVersion: () => "",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ""),
  });

  const found: Hover[] = [];
  function visit(node: ts.Node) {
    node.forEachChild(visit);
    if (!ts.isIdentifier(node) || /^(const|undefined|global)$/.test(node.text)) return;
    const [file, offset] = [node.getSourceFile().fileName, node.getStart()];
    const info = service.getQuickInfoAtPosition(file, offset);
    if (!info || info.kind === "module") return;

    const { parent } = node;
    const use = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
    const callees = ["expression", "tagName"].map((key) => Reflect.get(use.parent, key));
    const isCallee = ts.isCallLikeExpression(use.parent) && callees.includes(use);
    const text = ts.displayPartsToString(info.displayParts);
    found.push({ file, offset, name: node.text, text, isCallee });
  }
  for (const file of FILES) visit(service.getProgram().getSourceFile(file));
  return found;
});

/** dtsr's type and the hover, each reduced to what the hover shows of a type. */
function comparable(program: Program, node: Node, { name, text, isCallee }: Hover) {
  const { checker } = program;
  const type = typeOfTarget(program, node);
  const shown = text.replace(/^\(alias\) /, "").replace(/\n(import|export) \w+$/, "");
  const printed = checker.typeToString(type);

  const named = /^(?:interface|class|enum|\(type parameter\)|\(enum member\)) ([\w.]+)/.exec(shown);
  if (named) return [printed.replace(/^typeof |<.*/, ""), named[1]];

  const aliased = /^type [\w.]+(?:<.*?>)? = (.*)$/s.exec(shown);
  if (aliased) return [checker.typeToString(type, { openAlias: true }), aliased[1]];

  const declaration = String.raw`^(?:const|let|var|\([\w ]+\)) (?:\w+<.*?>\.|[^:]*?\.)?${name}\??: (.*)$`;
  const annotated = new RegExp(declaration, "s").exec(shown);
  const isSignature = isCallee && !shown.includes("JSX.IntrinsicElements");
  if (annotated && !isSignature) {
    // An editor adds the constraint to a type parameter.
    return [printed, annotated[1].replace(/^(\w+) extends .*/s, "$1")];
  }

  // Of a function, an editor shows one signature and counts the others.
  const isNew = /^(constructor |new |var \w+: \w+\nnew )/.test(shown);
  const counts = unionMembers(checker, type).map(
    (each) => checker.members(each)[isNew ? "constructs" : "calls"].length,
  );
  const others = Number(/\(\+(\d+) overloads?\)$/.exec(shown)?.[1] ?? 0);
  return [`${Math.max(...counts)} signatures`, `${others + 1} signatures`];
}

/**
 * A type's text in a form that ignores layout, qualifiers, the order of a union, and the
 * `undefined` of an optional member, which an editor leaves out.
 */
function normalized(type: string) {
  const bare = type.replace(/\b\w+\.(?=[A-Z])| \| undefined(?=;)/g, "");
  return canonical(bare.replace(/(?<=\?: )\((\(.*? => .*?)\)(?=;)/g, "$1"));
}

test("the comparison tells types apart that have the same words", () => {
  expect(normalized("Map<A, B>")).not.toBe(normalized("Map<B, A>"));
  expect(normalized("(A | B)[]")).not.toBe(normalized("A | B[]"));
  expect(normalized("{ a?: ts.A | B | undefined; }")).toBe(normalized("{\n  a?: B | A;\n}"));
});

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("every identifier of real files has the type that an editor shows", () => {
    const { compiler } = context;
    const config = compiler.configFrom({ compilerOptions: OPTIONS, files: [] }, root);
    const program = compiler.createProgram({ config, roots: FILES });

    const differences = hovers().flatMap((hover) => {
      const node = targetAt(program.syntax, program.sourceFile(hover.file), hover.offset);
      const [ours, editors] = comparable(program, node, hover);
      const place = `${hover.file.slice(root.length)}@${hover.offset}`;
      return normalized(ours) === normalized(editors) ? [] : `${place}: ${ours} / ${hover.text}`;
    });
    program.dispose();
    expect(differences).toEqual([]);
    expect(hovers().length).toBeGreaterThan(500);
  });
});
