// Random projects in which a few names are declared, merged, hidden and passed on in many ways.
// Nearly every name resolves: each module exports `A`, and `G` and `Space.G` are always global.
import fc from "fast-check";

const inPackage = (name: string) => `node_modules/${name}/index.d.ts`;
const MODULES = ["a.ts", "b.ts", "c.d.ts", "y.ts", "z.ts", inPackage("one"), inPackage("two")];
const SCRIPTS = ["d.d.ts", "x.ts", inPackage("@types/three")];

const BASE = `interface G { order(): "base" }
declare namespace Space { interface G { order(): "base" } }
declare var value: G;
declare module "ambient" { interface A { order(): "base" } }
declare module "*.svg" { interface A { order(): "base" } }`;

/** A template whose placeholders are arbitraries. */
const text = (parts: TemplateStringsArray, ...values: fc.Arbitrary<string>[]) =>
  fc.tuple(...values).map((chosen) => String.raw({ raw: parts }, ...chosen));

const file = fc.constantFrom("~/a", "~/b", "~/c", "~/y", "~/z", "one", "two");
const specifier = fc.oneof(file, file, file, fc.constantFrom("ambient", "x.svg"));

const type = fc.oneof(
  { weight: 4, arbitrary: text`import("${specifier}").A` },
  { weight: 4, arbitrary: fc.constantFrom("G", "G", "Space.G", "1[]", "Umd.A") },
  text`keyof typeof import("${specifier}")`,
  fc.constantFrom(
    "typeof value",
    "keyof typeof Space",
    "keyof Promise<1>",
    "Extract<keyof typeof globalThis, 'extra'>",
    "(typeof globalThis extends { extra: any } ? 1 : 0)",
    "(typeof globalThis extends { extra: infer V } ? V : 0)",
  ),
);

/** `UNIQUE` becomes a name of its own on each line. The overloads show the order of merging. */
const body = (member: fc.Arbitrary<string>) => text`{ UNIQUE: ${member}; order(): "UNIQUE" }`;
const members = body(fc.oneof(fc.constant("1"), type));

const global = fc.oneof(
  { weight: 3, arbitrary: text`interface G ${members}` },
  text`namespace Space { interface G ${body(fc.constant("Other"))} }`,
  text`namespace Space { interface Other ${members} var UNIQUE: 1; }`,
  text`namespace Umd { interface A ${members} }`,
  text`interface Array<T> { UNIQUE: ${fc.constantFrom("1", "Space.G")} }`,
  text`var extra: ${type};`,
);

/** Every way for a module to export `A`. */
const exportOfA = fc.oneof(
  { weight: 4, arbitrary: text`export interface A ${members}` },
  text`export * from "${specifier}";`,
  text`export { A } from "${specifier}";`,
  text`import { A as Base } from "${specifier}"; export interface A extends Base { UNIQUE: 1 }`,
  text`import * as ns from "${specifier}"; export import A = ns.A;`,
  text`import ns = require("${specifier}"); export type A = [ns.A, "UNIQUE"];`,
  text`import Fallback from "${specifier}"; export type A = Fallback | "UNIQUE";`,
  text`import { G } from "${file}"; export type A = [G, "UNIQUE"];`,
  text`interface Own ${members} export { Own as A, Own as default };`,
);
const inModule = fc.oneof(
  { weight: 3, arbitrary: text`import "${file}";` },
  { weight: 3, arbitrary: text`declare global { ${global} }` },
  { weight: 3, arbitrary: text`declare module "${specifier}" { interface A ${members} }` },
  text`export * from "${file}";`,
  fc.constantFrom(
    "export declare const G: 'UNIQUE';",
    "export interface G { UNIQUE: 1 }",
    "export declare const UNIQUE: 1;",
    "export as namespace Umd;",
  ),
);
const inScript = fc.oneof(
  { weight: 3, arbitrary: text`declare ${global}` },
  text`declare module "${fc.constantFrom("ambient", "*.svg")}" { interface A ${members} }`,
  text`declare module "ambient" { import "${file}"; global { ${global} } }`,
);

const head = fc.constantFrom(
  ...Array(12).fill(""),
  '/// <reference lib="es2018.promise" />',
  '/// <reference types="three" />',
  '/// <reference types="two" />',
);
const lines = (line: fc.Arbitrary<string>) =>
  fc.array(line, { maxLength: 3, size: "max" }).map((all) => all.join("\n"));

const aModule = fc.oneof(
  { weight: 12, arbitrary: text`${head}\n${lines(inModule)}\n${exportOfA}` },
  text`declare namespace Whole { interface A ${members} }\nexport = Whole;`,
);
const aScript = text`${head}\n${lines(inScript)}`;

function numbered(prefix: string, source: string) {
  const named = source.split("\n").map((line, at) => line.replaceAll("UNIQUE", `${prefix}_${at}`));
  return named.join("\n");
}

export const project = fc
  .tuple(...MODULES.map(() => aModule), ...SCRIPTS.map(() => aScript))
  .map((texts) => {
    const files = [...MODULES, ...SCRIPTS].map((name, at) => [name, numbered(`f${at}`, texts[at])]);
    return { "base.d.ts": BASE, ...Object.fromEntries(files) };
  });

/** A new text for a file of a project, or a new file, which may take over from another. */
export const edit = fc.tuple(
  fc.constantFrom(...MODULES, "new.ts", "node_modules/one.d.ts", "node_modules/two/index.ts"),
  aModule.map((source) => numbered("edited", source)),
);

/** A module that ends in the type to ask for. */
export const question = text`${lines(text`import "${file}";`)}\nexport type Asked = ${type};`;
