import { describe, expect, test } from "vitest";
import type { ProgramRequest } from "../../src/compiler/seam.ts";
import { type NodeOf, walk } from "../../src/compiler/syntax.ts";
import { absolute } from "../../src/paths.ts";
import { defaultConfig } from "../../src/project/config.ts";
import { everyCompiler } from "../support/compilers.ts";
import { config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

describe.each(everyCompiler)("the seam on TypeScript $version", (installation) => {
  const { context } = using(installation);

  function open(text: string, request: Partial<ProgramRequest> = {}, files = {}) {
    const directory = absolute(folder(files));
    const file = `${directory}/main.ts`;
    const { compiler } = context;
    const program = compiler.createProgram({
      config: defaultConfig(compiler, directory),
      roots: [file],
      overlay: new Map([[file, text]]),
      withoutDom: true,
      ...request,
    });
    const last = program.sourceFile(file)?.statements.at(-1) as NodeOf<"TypeAliasDeclaration">;
    const { checker } = program;
    const elements = () => checker.typesAt([...(last.type as NodeOf<"TupleType">).elements]);
    return { program, checker, file, directory, last, elements };
  }

  test("reads a config, with its files, references and problems", () => {
    const files = {
      "tsconfig.json": config({ nope: 1 }, { references: [{ path: "b" }] }),
      "a.ts": "",
    };
    const directory = absolute(folder(files));
    expect(context.compiler.readConfig(`${directory}/tsconfig.json`)).toMatchObject({
      options: { strict: true },
      files: [`${directory}/a.ts`],
      references: [`${directory}/b/tsconfig.json`],
      problems: [{ code: 5023 }],
    });
  });

  test("parses into a tree with kinds, parents and UTF-16 offsets", () => {
    const { syntax, parse } = context.compiler;
    const seen: unknown[] = [];
    walk(parse(absolute("/a.ts"), 'export type A = ["😀", B]'), (node) => {
      if (syntax.is(node, "TypeReference"))
        seen.push(node.getStart(), node.getText(), syntax.kindOf(node.parent));
    });
    expect(seen).toEqual([23, "B", "TupleType"]);
  });

  test("tells the shape of every kind of type", () => {
    const { checker, elements } = open(`enum E { a, b } declare const s: unique symbol; class C {}
      type T = [Typo, any, 1n, E.a, typeof s, boolean, C & { a: 1 }, 1[], [1], C, typeof C, () => 1, \`a\${string}\`,
        Uppercase<string>, { a: 1 } & { a: 2 }]`);
    expect(elements().map((type) => checker.shape(type).kind)).toEqual(
      "error keyword literal enum uniqueSymbol union intersection array tuple instance static object template stringMapping keyword".split(
        " ",
      ),
    );
  });

  test("gives overloads in the order in which a call tries them", () => {
    const overloads = (...results: number[]) =>
      results.map((each) => `(x: ${each % 4 === 0 ? '"a"' : "string"}): ${each};`).join(" ");
    const { checker, elements } = open(`
      interface A { ${overloads(1, 2)} } interface A { ${overloads(3, 4)} } interface A { ${overloads(5)} }
      interface B extends A { ${overloads(6)} } interface B { ${overloads(7, 8)} }
      declare namespace N { function f(): 1; function f(): 2 } declare namespace N { function f(): 3 }
      type T = [A, B, { ${overloads(9)} } & A, typeof N.f]`);

    const orders = elements().map((type) =>
      checker
        .inCallOrder(checker.members(type).calls)
        .map((each) => checker.typeToString(each.returnType()))
        .join(" "),
    );
    expect(orders).toEqual(["4 5 3 1 2", "8 4 7 6 5 3 1 2", "4 9 5 3 1 2", "3 1 2"]);
  });

  test("reads @private and @protected in JavaScript's classes, and nowhere else", () => {
    const files = {
      "lib.js": `export class C {
          /** @private */ a = 1;
          /** @protected */ b() {}
          /** @private */ get c() { return 1; }
          constructor() {
            /** @protected */ this.d = 1;
            this.e = 1;
          }
          f() {
            /** @private */ this.e = 2;
          }
        }
        export const literal = {
          /** @private */ a() {},
        };
        export function expando() {}
        /** @private */ expando.a = 1;`,
    };
    const { checker, elements } = open(
      `import * as lib from "./lib.js";
      class Typed {
        /** @private */ a = 1;
      }
      type T = [lib.C, typeof lib.literal, typeof lib.expando, Typed]`,
      { flags: { allowJs: true } },
      files,
    );

    const hidden = elements().map((type) =>
      checker
        .members(type)
        .properties.map((each) => `${each.name.name} ${each.visibility()}`)
        .sort()
        .join(", "),
    );
    expect(hidden).toEqual([
      "a private, b protected, c private, d protected, e public, f public",
      ...Array(3).fill("a public"),
    ]);
  });

  test("tells members, and whether one type is assignable to another", () => {
    const { checker, elements } = open(
      "type T = [{ readonly a?: 1; (b: 2, ...c: 3[]): 4; [k: number]: 5 }, {}]",
    );
    const [rich, empty] = elements();
    const { properties, calls, indexes } = checker.members(rich);
    expect(properties.map((each) => [each.printedKey(), each.optional, each.readonly()])).toEqual([
      ["a", true, true],
    ]);
    expect(calls[0].parameters().map(({ name, rest }) => [name, rest])).toEqual([
      ["b", false],
      ["c", true],
    ]);
    expect(checker.typeToString(indexes[0].value)).toBe("5");
    expect([checker.isAssignable(rich, empty), checker.isAssignable(empty, rich)]).toEqual([
      true,
      false,
    ]);
  });

  test("tells a call's chosen overload and type arguments", () => {
    const { checker, last } = open(`declare function f(a: 1): 1;
      declare function f<A, B = 3>(a: A[]): A;
      const call = f(["a"])`);
    const signature = checker.resolvedSignature(last.declarationList.declarations[0].initializer);
    expect(signature.declaration().getText()).toContain("B = 3");
    expect(signature.typeArguments().map((type) => checker.typeToString(type))).toEqual([
      "string",
      "3",
    ]);
  });

  test("tells the narrowed and the expected type at a place", () => {
    const { checker, last } = open(`declare const a: 1 | 2; declare function f(a: number): void;
      if (a === 1) f(a)`);
    const [place] = last.thenStatement.expression.arguments;
    const [name] = checker.namesAt([place]);
    expect(checker.typeToString(checker.narrowedTypeOf(name, place))).toBe("1");
    expect(checker.typeToString(checker.contextualType(place))).toBe("number");
  });

  test("writes a module as a scope needs it, and tells bases", () => {
    const { checker, last, elements } = open(
      'import type * as b from "./b"; type T = [b.B]',
      {},
      {
        "b.ts": "export interface B extends Array<1> {}",
      },
    );
    const [b] = elements();
    const module = checker.follow(checker.namespaceNamed("b", last));
    expect(checker.meanings(module).namespace).toBe(true);
    expect(checker.moduleSpecifier(module, last)).toMatch(/^\.\/b(\.js)?$/);
    expect(checker.baseTypes(b).map((type) => checker.typeToString(type))).toEqual(["1[]"]);
  });

  test("tells one property's type, a symbol's key, and a method call's type arguments", () => {
    const { checker, elements, last } = open(`declare const s: unique symbol;
      declare const box: Box<1>; interface Box<A> { with<B>(b: B[]): [A, B] }
      const call = box.with([true]);
      type T = [{ __a: 1; [s]: 2 }, typeof s, undefined]`);
    const [object, symbol, missing] = elements();
    expect(checker.typeToString(checker.propertyType(object, "__a"))).toBe("1");
    expect(checker.propertyType(object, "b")).toBeUndefined();
    expect(checker.members(object).properties[1].key).toBe(checker.shape(symbol).key);
    expect(checker.undefinedType()).toBe(missing);

    const [{ initializer }] = last.parent.statements.at(-2).declarationList.declarations;
    const inferred = checker.resolvedSignature(initializer).typeArguments();
    expect(inferred.map((type) => checker.typeToString(type))).toEqual(["boolean"]);
  });

  test("follows a name to its declaration", () => {
    const { checker, last, directory } = open(
      'import type { B as A } from "./b"; type T = A',
      {},
      { "b.ts": "export type B = 1" },
    );
    const [name] = checker.namesAt([(last.type as NodeOf<"TypeReference">).typeName]);
    expect(checker.declaringFiles(checker.follow(name))).toEqual([`${directory}/b.ts`]);
  });

  test("numbers types in the order that they are needed", () => {
    const { checker, last } = open('type T = ["second", "first"]');
    const [second, first] = (last.type as NodeOf<"TupleType">).elements;
    expect(checker.typeAt(first).id).toBeLessThan(checker.typeAt(second).id);
  });

  test("reports errors with their code and range", () => {
    const { program, file } = open('const a: 1 = "😀", b: 1 = 2; type T = [');
    expect(program.syntaxErrors([file])).toMatchObject([{ code: 1005, file }]);
    expect(program.typeErrors(file).at(1)).toMatchObject({ code: 2322, start: 19, end: 20 });
  });

  test("counts the work of an evaluation", () => {
    const { program, checker, last } = open("type F<X> = X extends 1 ? [X] : never; type T = F<1>");
    const before = program.counts().instantiations;
    checker.typeAt(last.type);
    expect(program.counts().instantiations).toBeGreaterThan(before);
  });

  test("leaves the DOM out only when asked", () => {
    const errors = (withoutDom: boolean) => {
      const { program, file } = open("type T = HTMLElement", { withoutDom });
      return program.typeErrors(file).map(({ code }) => code);
    };
    expect([errors(true), errors(false)]).toEqual([[2304], []]);
  });
});
