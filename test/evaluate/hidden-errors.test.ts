import { describe, expect, test } from "vitest";
import { isDtsrError } from "../../src/errors.ts";
import { run } from "../../src/evaluate/evaluate.job.ts";
import { bothSides } from "../support/compilers.ts";
import {
  asking,
  BUNDLER,
  config,
  type Files,
  inputOf,
  ROUND_COUNT,
  using,
} from "../support/evaluate.ts";

const LIBRARY = "node_modules/lib/index.d.ts";
const PEER = 'import type { Client } from "peer";\n';
const EXPECTED = "// @ts-expect-error\n";

/** A project whose source imports all of a package as `lib`. */
const withPackage = (declarations: string, source: string): Files => ({
  "main.tsx": `import * as lib from "lib";\n${source}`,
  [LIBRARY]: declarations,
});

/** The same with a declaration file of the user's own. */
const withOwn = (declarations: string, source: string): Files => ({
  "main.tsx": `import * as lib from "./own";\n${source}`,
  "own.d.ts": declarations,
});

const WRAP = `type Shape = { r: number } | Gone;
  export declare function wrap<T extends Shape>(value: T): { held: T };`;
const OVERLOADS =
  "export declare function read(x: Gone): 1; export declare function read(x: number): 2";
const MANY = Array.from({ length: 200 }, (_, at) => `k${at}: 1;`).join(" ");
const OF_A = "; export type Main = typeof a";

/** Projects in which `tsc -p` reports nothing, and the answer with its notes, or the error. */
const CASES: [name: string, files: Files, outcome: string, options?: object][] = [
  [
    "a stale name in a constraint",
    withPackage(WRAP, `const a = lib.wrap({ n: 1 })${OF_A}`),
    "{ held: { n: number; }; } with TS2304 index.d.ts",
  ],
  [
    "the same in an own declaration file",
    withOwn(WRAP, `const a = lib.wrap({ n: 1 })${OF_A}`),
    "{ held: { n: number; }; } with TS2304 own.d.ts",
  ],
  [
    "a missing peer among the options",
    withPackage(
      `${PEER}export declare function open<O extends { db: string | Client }>(options: O): [O];`,
      `const a = lib.open({ db: 1 })${OF_A}`,
    ),
    "[{ db: number; }] with TS2307 index.d.ts",
  ],
  ...[
    ["a stale name", "", "Gone", "TS2304"],
    ["a stale value", "", "typeof gone", "TS2304"],
    ["a missing peer", PEER, "Client", "TS2307"],
    ["a missing peer that is imported in place", "", 'import("peer").Client', "TS2307"],
  ].map(([name, head, type, code]) => [
    `${name} that a package's condition swallows`,
    withPackage(
      `${head}export type A = [${type}] extends [string] ? 1 : 2`,
      "export type Main = lib.A",
    ),
    `refused: ${code} index.d.ts`,
  ]),
  [
    "a package's untyped peer that its condition swallows",
    {
      ...withPackage(
        `${PEER}export type A = [Client] extends [string] ? 1 : 2`,
        "export type Main = lib.A",
      ),
      "node_modules/peer/index.js": "",
    },
    "1 with a remark index.d.ts",
    { noImplicitAny: false },
  ],
  [
    "a missing peer that the evaluation never comes to",
    withPackage(`${PEER}export interface A { a: 1; db: Client }`, "export type Main = lib.A['a']"),
    "1",
  ],
  [
    "a missing peer in a tuple's other element",
    withPackage(`${PEER}export type A = [1, Client]`, "export type Main = lib.A[0]"),
    "1 with TS2307 index.d.ts",
  ],
  [
    "a missing base",
    withPackage(
      `${PEER}export interface A extends Client { a: 1 }`,
      "export type Main = keyof lib.A",
    ),
    '"a" with TS2307 index.d.ts',
  ],
  [
    "an overload that a package's missing name wins",
    withPackage(OVERLOADS, `const a = lib.read(0)${OF_A}`),
    "1 with TS2304 index.d.ts",
  ],
  [
    "an overload that an own typo wins",
    withOwn(OVERLOADS, `const a = lib.read(0)${OF_A}`),
    "refused: TS2304 own.d.ts",
  ],
  [
    "an own typo in a type that nothing calls",
    withOwn("export type A = [Gone] extends [never] ? 1 : 2", "export type Main = lib.A"),
    "refused: TS2304 own.d.ts",
  ],
  [
    "a missing peer that the answer holds",
    withPackage(
      `${PEER}export declare function open<T>(x: T): { x: T; db: Client };`,
      `const a = lib.open(1)${OF_A}`,
    ),
    "refused: TS2307 index.d.ts",
  ],
  [
    "a missing peer that is a detail of a long answer",
    withPackage(`${PEER}export type A = { ${MANY} db: Client }`, "export type Main = lib.A"),
    `{ ${MANY} db: any; } with TS2307 index.d.ts`,
  ],
  [
    "an expected error that is a detail of a long answer",
    { "main.tsx": `${EXPECTED}const a = [1].gone;\nexport type Main = { ${MANY} a: typeof a }` },
    `{ ${MANY} a: any; } with TS2339 main.tsx`,
  ],
  [
    "an own typo in a long answer",
    withOwn(`export type A = { ${MANY} db: Gone }`, "export type Main = lib.A"),
    "refused: TS2304 own.d.ts",
  ],
  [
    "a missing peer in a type that the package does not export",
    withPackage(
      `${PEER}interface Inner { db: Client } export type A = [Inner]; export {}`,
      "export type Main = lib.A",
    ),
    "[Inner /* not in scope */]",
  ],
  [
    "a limit in a type that the package does not export",
    withPackage(
      `${ROUND_COUNT}interface Inner<N> { n: Count<N> } export type A = [Inner<-1>]; export {}`,
      "export type Main = lib.A",
    ),
    "[Inner<-1> /* not in scope */]",
  ],
  [
    "a package's type with too many arguments",
    withPackage("type B<T> = [T]; export type A = { b: B<1, 2> }", "export type Main = lib.A"),
    "refused: TS2314 index.d.ts",
  ],
  ...[
    "[Client] extends [string]",
    "[Client] extends [object]",
    "[Client['id']] extends [1]",
    "[1] extends [Client]",
    "{ db: 1 } extends { db: string | Client }",
  ].map((condition): (typeof CASES)[0] => [
    `a missing peer that decides ${condition}`,
    withPackage(`${PEER}export type A = ${condition} ? 1 : 2`, "export type Main = lib.A"),
    "refused: TS2307 index.d.ts",
  ]),
  [
    "a missing peer that decides what a call returns",
    withPackage(
      `${PEER}export declare function kind<T>(x: T): [T] extends [Client] ? "client" : "other";`,
      `const a = lib.kind(1)${OF_A}`,
    ),
    "refused: TS2307 index.d.ts",
  ],
  [
    "a hidden error beside the one that the answer holds",
    withPackage(WRAP, `${EXPECTED}const b = typo;\nconst a = [lib.wrap(1), b] as const${OF_A}`),
    "refused: TS2304 main.tsx",
  ],
  [
    "an expected error in another export of a module that is passed whole",
    {
      "main.tsx": `import * as parts from "./parts"; interface Store<T> { all: T }
        declare function open<T extends Record<string, { id: number }>>(all: T): Store<T>;
        const a = open(parts)${OF_A}`,
      "parts.ts": `export const good = { id: 1 };\n${EXPECTED}export const odd = good.later();`,
    },
    "Store<typeof parts> with TS2339 parts.ts",
  ],
  [
    "an expected error in another member of an object",
    { "main.tsx": `${EXPECTED}const b = { c: 1, d: typo };\nconst a = b.c${OF_A}` },
    "number with TS2304 main.tsx",
  ],
  [
    "a call that is expected to fail",
    {
      "main.tsx": `declare function id<T extends string>(x: T): [T];\n${EXPECTED}const a = id(1)\n${OF_A}`,
    },
    "[string] with TS2345 main.tsx",
  ],
  [
    "an expected error that decides a condition",
    { "main.tsx": `${EXPECTED}const a = typo;\nexport type Main = [typeof a] extends [1] ? 1 : 2` },
    "refused: TS2304 main.tsx",
  ],
  [
    "a typo in unchecked JavaScript",
    {
      "main.tsx": `import { b } from "./b.js"; const a = b.c${OF_A}`,
      "b.js": "export const b = { c: 1, d: typo };",
    },
    "number with TS2304 b.js",
    { allowJs: true },
  ],
  [
    "a package without types, where the config allows that",
    { "main.tsx": `import { a } from "lib"${OF_A}`, "node_modules/lib/index.js": "exports.a = 1" },
    "any with a remark main.tsx",
    { strict: false },
  ],
  [
    "JSX without JSX.Element",
    { "main.tsx": `const a = () => <p />${OF_A}` },
    "() => any with a remark main.tsx",
    { strict: false, jsx: "preserve" },
  ],
];

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { context } = using(compiler);
  const tsconfig = (options = {}) => ({
    "tsconfig.json": config({ ...BUNDLER, lib: ["es5"], skipLibCheck: true, ...options }),
  });

  const summary = (diagnostics) =>
    diagnostics
      .map(({ code, location }) => [
        code ? `TS${code}` : "a remark",
        location.file.split("/").at(-1),
      ])
      .map((words) => words.join(" "))
      .join(", ");

  function outcome(given) {
    try {
      const { items, notes } = run({ input: inputOf(given), format: {} }, context);
      return [items[0].text, summary(notes)].filter(Boolean).join(" with ");
    } catch (error) {
      if (!isDtsrError(error)) throw error;
      return `refused: ${summary(error.diagnostics)}`;
    }
  }

  test.each(CASES)("%s", (_, files, expected, options) => {
    expect(outcome({ files: { ...files, ...tsconfig(options) } })).toBe(expected);
  });

  test("an error that tsc reports stops the answer beside one that it hides", () => {
    const files = withPackage(WRAP, `const a = [lib.wrap(1), typo][0] ? 1 : 1${OF_A}`);
    expect(outcome({ files: { ...files, ...tsconfig() } })).toBe("refused: TS2304 main.tsx");
  });

  test("a typo in the query is no hidden error, even in a source that is not checked", () => {
    const files = { "main.ts": "// @ts-nocheck\nexport {}", ...tsconfig() };
    expect(outcome({ files, expression: "[1, Typo][0]" })).toBe("refused: TS2304 <eval>");
  });

  test("an error that the compiler meets only where it starts at the place is none", () => {
    const source = 'declare const key: string; (({ [key]: ‸first = "" }) => {})();';
    expect(outcome(asking(source, tsconfig({ strict: false })))).toMatch(/^any\b/);
  });

  test("a callback's parameter has its type despite a stale name in a constraint", () => {
    const declarations = `${WRAP} export declare function on<R>(route: R, then: (c: R) => void): void`;
    const source = 'import * as lib from "lib"; lib.on(lib.wrap("a"), (‸c) => {});';
    expect(outcome(asking(source, { [LIBRARY]: declarations, ...tsconfig() }))).toBe(
      "{ held: string; } with TS2304 index.d.ts",
    );
  });
});
