// The index binds and looks up names by itself. Each case is a rule of the compiler's binder or
// name resolver, in a project whose answer is wrong if the index does not know that rule.
import { describe, expect, test } from "vitest";
import { loadClassic } from "../../src/compiler/classic/compiler.ts";
import { lazy } from "../../src/memoize.ts";
import { absolute } from "../../src/paths.ts";
import { buildIndex } from "../../src/project/index/storage/background.ts";
import { bothSides, compilers } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const tracer = lazy(() => loadClassic(compilers["6.0"]));
const tsconfig = (options = {}) => config({ ...BUNDLER, lib: ["es5"], ...options });

/** Nothing but a case's own files leads to these. */
const FAR = {
  "one.ts": "export const one = 1 as const; export type One = 1;",
  "far.d.ts": "type Far = 1; declare const far: 1;",
};

const SCHEMA = { "schema.d.ts": "export interface Schema {}" };
const adding = (specifier: string, body = "interface Schema { added: 1 }") =>
  `export {}; declare module "${specifier}" { ${body} }`;
const ADDED = 'import("./schema").Schema["added"]';

/** A name, a project, and a type that is `1` in it. */
const CASES: [string, Record<string, string>, string][] = [
  ...[
    "{ var x = far; }",
    "try {} catch { var x = far; }",
    "if (Math.random()) {} else var x = far;",
    "for (var x = far; ; ) {}",
    "for (var { x } of [{ x: far }]) {}",
    "switch (far) { default: var x = far; }",
    "outer: do { while (far) { var x = far; } } while (far);",
  ].map((text): (typeof CASES)[0] => [`a script's ${text}`, { "f.ts": text }, "typeof x"]),
  [
    "a module's var in a block",
    { "f.ts": "{ var x = far; } export { x };" },
    'typeof import("./f").x',
  ],
  [
    "a script's typeof this",
    { "f.ts": "declare var near: typeof this.own;", "g.ts": "declare var own: 1;" },
    "typeof near",
  ],
  [
    "a JavaScript script's this",
    {
      "tsconfig.json": tsconfig({ allowJs: true }),
      "f.js": "var root = this;",
      "g.ts": "declare var own: 1;",
    },
    '(typeof root)["own"]',
  ],
  [
    "a function that is called at once and narrows a variable",
    {
      "f.ts": `let x: 1 | 2 = 2; const done = (() => { x = far; })();
        export const y = { x } as const;`,
    },
    '(typeof import("./f").y)["x"]',
  ],

  [
    "a global that a module's own name does not hide in declare global",
    {
      "f.ts": `export {}; interface Env {}
        declare global { interface Env {} } declare global { interface App { env: Env } }`,
      "g.ts": "interface Env { added: 1 }",
    },
    'App["env"]["added"]',
  ],
  [
    "a global that an ambient module's own name does not hide in its global block",
    {
      "f.d.ts": `declare module "m" { interface Env {}
        global { interface Env {} namespace Space { type App = Env } } }`,
      "g.ts": "interface Env { added: 1 }",
    },
    'Space.App["added"]',
  ],
  [
    "a global namespace that an imported value does not hide",
    {
      "f.ts": 'import * as Space from "./value"; export type A = Space.A;',
      "value.d.ts": "declare const value: {}; export = value;",
      "g.ts": "declare namespace Space { type A = 1 }",
    },
    'import("./f").A',
  ],
  [
    "a global namespace that a type does not hide in export default",
    {
      "f.ts": "interface Space {} export default Space.a;",
      "g.ts": "declare namespace Space { const a: 1 }",
    },
    'typeof import("./f").default',
  ],
  [
    "a namespace that is named global",
    { "f.d.ts": "declare namespace Space.global { type A = Far }" },
    "Space.global.A",
  ],
  [
    "an ambient module that a namespace passes on",
    {
      "f.d.ts": 'export namespace Space { export { A } from "m"; }',
      "g.d.ts": 'declare module "m" { type A = 1 }',
    },
    'import("./f").Space.A',
  ],
  [
    "an export whose name is empty",
    {
      "f.ts": 'import { "" as x } from "./g"; export const y = x;',
      "g.ts": 'const x = far; export { x as "" };',
    },
    'typeof import("./f").y',
  ],

  [
    "the first of two export as namespace",
    { "f.d.ts": "export type A = 1; export as namespace First; export as namespace Second;" },
    "First.A",
  ],
  [
    "a module's export that a global namespace of its name sees",
    {
      "f.d.ts": "export type A = Far; export as namespace Umd;",
      "g.d.ts": "export {}; declare global { namespace Umd { type B = A } }",
      "h.d.ts": 'import "./f"; export type C = Umd.B;',
    },
    'import("./h").C',
  ],
  [
    "a global named _ beside a script that is kept only for its imports",
    {
      "a.d.ts": 'type Unasked = import("dash").A;',
      "z.d.ts": 'type _ = import("dash").B;',
      "node_modules/dash/index.d.ts": "export type A = 2; export type B = 1;",
    },
    "_",
  ],

  [
    "an augmentation through export = and an export list in a namespace",
    {
      ...SCHEMA,
      "f.d.ts": `import { Schema } from "./schema";
        declare namespace f { export type { Schema } } export = f;`,
      "plugin.ts": adding("./f"),
    },
    ADDED,
  ],
  [
    "an augmentation through export import in a nested namespace",
    {
      ...SCHEMA,
      "f.ts": `import * as all from "./schema";
        export declare namespace a.b { export import Schema = all.Schema; }`,
      "plugin.ts": adding("./f", "namespace a.b { interface Schema { added: 1 } }"),
    },
    ADDED,
  ],
  [
    "an augmentation through a chain of export *",
    {
      ...SCHEMA,
      "f.ts": 'export * from "./g";',
      "g.ts": 'export * from "./schema";',
      "plugin.ts": adding("./f"),
    },
    ADDED,
  ],
  [
    "an augmentation through an ambient module that takes a file's place",
    {
      ...SCHEMA,
      "tsconfig.json": tsconfig({ paths: { "~/*": ["./*"] } }),
      "f.ts": 'export * from "~/one";',
      "g.d.ts": 'declare module "~/one" { export * from "~/schema"; }',
      "plugin.ts": adding("./f"),
    },
    ADDED,
  ],
  [
    "an augmentation through what another augmentation passes on",
    {
      ...SCHEMA,
      "f.ts": "export {};",
      "g.d.ts": `import * as all from "./schema";
        declare module "./f" { export import Schema = all.Schema; }`,
      "plugin.ts": adding("./f"),
    },
    ADDED,
  ],
  [
    "an augmentation of a file that only the question brings in",
    {
      "node_modules/kit/index.d.ts": SCHEMA["schema.d.ts"],
      "plugin.ts": adding("./node_modules/kit"),
    },
    'import("kit").Schema["added"]',
  ],
  [
    "a name that an augmentation adds behind export *",
    {
      ...SCHEMA,
      "tsconfig.json": tsconfig({ allowJs: true }),
      "f.ts": 'export * from "./schema"; export * from "./g";',
      "g.js": "export const other = 0;",
      "plugin.ts": adding("./schema", "type Added = 1"),
    },
    'import("./f").Added',
  ],
  [
    "a global that merges into a module's type through a global alias",
    {
      ...SCHEMA,
      "f.d.ts": `import * as all from "./schema";
        declare global { export import Schema = all.Schema; }`,
      "plugin.ts": "export {}; declare global { interface Schema { added: 1 } }",
    },
    ADDED,
  ],
  [
    "a member that merges into another namespace through an alias",
    {
      "f.d.ts": "declare namespace Real { interface Schema {} }",
      "g.d.ts": "declare namespace Other { export import Schema = Real.Schema; }",
      "plugin.d.ts": "declare namespace Other { interface Schema { added: 1 } }",
    },
    'Real.Schema["added"]',
  ],
  [
    "a second block of an ambient module that merges through an alias",
    {
      "f.d.ts": 'declare module "real" { interface Schema {} }',
      "g.d.ts": 'declare module "other" { export { Schema } from "real"; }',
      "plugin.d.ts": 'declare module "other" { interface Schema { added: 1 } }',
    },
    'import("real").Schema["added"]',
  ],

  [
    "a JSX runtime that is an ambient module",
    {
      "tsconfig.json": tsconfig({ jsx: "react-jsx", jsxImportSource: "view" }),
      "f.tsx": "export const y = <a />;",
      "g.d.ts":
        'declare module "view/jsx-runtime" { namespace JSX { interface Element { a: 1 } } }',
    },
    '(typeof import("./f").y)["a"]',
  ],
  [
    "an ambient JSX runtime that a comment in JavaScript names",
    {
      "tsconfig.json": tsconfig({ jsx: "react-jsx", allowJs: true }),
      "f.jsx": "/** @jsxImportSource view */\nexport const y = <a />;",
      "g.d.ts":
        'declare module "view/jsx-runtime" { namespace JSX { interface Element { a: 1 } } }',
    },
    '(typeof import("./f").y)["a"]',
  ],
];

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context, outcome } = using(installation);

  function indexed(files: object) {
    const cwd = absolute(folder({ "tsconfig.json": tsconfig(), ...FAR, ...files }));
    const { compiler } = context;
    if (!compiler.traceImports) buildIndex(compiler, tracer(), `${cwd}/tsconfig.json`);
    return cwd;
  }

  test.each(CASES)("the index finds %s", (_, files, expression) => {
    const input = { cwd: indexed(files), expression };
    expect([outcome({ ...input, wholeProgram: true }), outcome(input)]).toEqual(["1", "1"]);
  });
});
