import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bothSides, root } from "../support/compilers.ts";
import { type Case, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";
import { typeText } from "../support/types.ts";

const MUTUAL = "type Mutual<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;";

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { outcome, print } = using(compiler);

  test("--raw leaves a string bare and other types as they are", () => {
    expect(print({ expression: '"a\\n\\"b"', format: { raw: true } })).toBe('a\n"b');
    expect(print({ expression: '["a"]', format: { raw: true } })).toBe('["a"]');
  });

  test("--each gives a union's members, in any other format", () => {
    expect(print({ expression: '"a" | "b"', format: { each: true, raw: true } })).toBe("a\nb");
    expect(print({ expression: "{ a: 1 } | null", format: { each: true, json: true } })).toBe(
      '{"a":1}\nnull',
    );
    expect(print({ expression: "boolean", format: { each: true } })).toBe("false\ntrue");
    expect(print({ expression: "never", format: { each: true } })).toBe("");
  });

  describe("--json", () => {
    const json = (expression: string) => outcome({ expression, format: { json: true } });

    test("gives back any JSON that was made a type", () => {
      const values = fc.sample(fc.jsonValue({ stringUnit: "binary", maxDepth: 4 }), {
        seed: 2,
        numRuns: 300,
      });
      const text = JSON.stringify([
        ...values,
        JSON.parse('{"__proto__":1,"__a":2,"":3,"-1":4,"\\ud800":"\\udc00"}'),
      ]);
      expect(JSON.parse(json(text))).toEqual(JSON.parse(text));
    });

    test("opens intersections and mapped types", () => {
      expect(json('{ a: 1 } & Record<"b", readonly [null]>')).toBe('{"a":1,"b":[null]}');
    });

    test.each([
      ["{ a: [0, { port: number }] }", "a[1].port is number"],
      ["1 | 2", "it is 1 | 2"],
      ["{ a?: 1 }", "a is optional"],
      ["[1n]", "[0] is 1n"],
      ["{ 'a b': Date }", '["a b"] is Date'],
      ["[1, ...2[]]", "it is [1, ...2[]]"],
      ["{ a: undefined }", "a is undefined"],
      ["Record<string, 1>", "it is { [x: string]: 1; }"],
    ])("refuses %s", (expression, cause) => {
      expect(json(expression)).toBe(`error: the result is not JSON: ${cause}`);
    });
  });

  describe("--expand", () => {
    const files = `interface Base { id: Id } type Id = 1 | 2; interface User extends Base { at: Promise<Base>; boss?: User }
      class Secret { private a = 1 } type Up<T> = { v: T; up: Up<[T]> }; type Json = 1 | Json[] | { [key: string]: Json };`;
    const expand = (expression: string, depth?: number) =>
      print({ files, expression, format: { expand: true, depth } });

    test("opens names but not built-ins, and names a cycle", () => {
      expect(expand("User & { b: Date }")).toMatch(
        /^\{ at: Promise<\{ id: (1 \| 2|2 \| 1); \}>; boss\?: .*User.*b: Date; \}$/,
      );
      expect(expand("[Secret]")).toBe("[Secret]");
    });

    test("stops at --depth, and by itself on an endless type", () => {
      expect(expand("Up<1>", 2)).toBe("{ v: 1; up: { v: [1]; up: Up<[[1]]>; }; }");
      expect(expand("Up<1>")).toMatch(/ up: Up<\[+1\]+>(; \})+$/);
    });

    /** Whether what is printed, written back, is the type that was asked for. */
    const denotesItself = (given: Case & { expression: string }) => {
      const text = print({ ...given, format: { expand: true, width: 60 } });
      const additions = [{ name: "<check>", text: MUTUAL }];
      return outcome({ ...given, additions, expression: `Mutual<${given.expression}, ${text}>` });
    };

    test.each(["User", "Json", "Up<1>", "User & Base", "Partial<User>[]"])(
      "prints %s as the same type",
      (expression) => {
        expect(denotesItself({ files, expression })).toBe("true");
      },
    );

    test("prints random types as the same type", () => {
      const expression = `[${fc.sample(typeText, { seed: 3, numRuns: 200 }).join(", ")}]`;
      expect(denotesItself({ expression })).toBe("true");
    });

    test.each([
      [
        `import { z } from "zod";
        const tag = z.object({ name: z.string() });
        const user = z.object({ role: z.enum(["a"]), at: z.date().optional() }).extend({ tags: z.array(tag) });
        type Main = z.infer<typeof user>;`,
        '{ role: "a"; tags: { name: string; }[]; at?: Date | undefined; }',
      ],
      [
        `import { type } from "arktype";
        const user = type({ role: "'a'", "at?": "Date", tags: type({ name: "string" }).array() });
        type Main = typeof user.infer;`,
        '{ role: "a"; tags: { name: string; }[]; at?: Date | undefined; }',
      ],
    ])("opens what a schema library infers (%#)", (text, expected) => {
      const cwd = folder({ "main.ts": text });
      symlinkSync(`${root}/test/tools/node_modules`, `${cwd}/node_modules`, "junction");
      const members = (printed: string) =>
        printed
          .slice(2, -2)
          .split(/(?<!string); ?/)
          .sort();
      expect(members(print({ cwd, file: "main.ts", format: { expand: true } }))).toEqual(
        members(expected),
      );
    });
  });

  test("--pretty fits the width", () => {
    const expression = '{ name: "a rather long name"; tags: ["first", "second"]; run(a: 1): void }';
    expect(print({ expression, format: { width: 32 } })).toBe(
      '{\n  name: "a rather long name";\n  tags: ["first", "second"];\n  run(a: 1): void;\n}',
    );
  });
});
