// A small project, the changes that can happen to it, and the questions that can be asked of it.
import { mkdirSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";

const lines = (...each: string[]) => `${each.join("\n")}\n`;

const OPTIONS = { strict: true, lib: ["es2022"], module: "preserve", types: [], noEmit: true };
const base = (options: object) => JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } });
const config = (options: object, include = ["src"]) =>
  JSON.stringify({ extends: "./base.json", compilerOptions: options, include });

const PARTS = Array.from({ length: 200 }, (_, at) => `part${at}`);

const ABSENT = undefined;

/** What each file can hold, starting with what it holds at first. Many differ, but not in size. */
const VARIANTS: Record<string, (string | undefined)[]> = {
  "base.json": [base({}), base({ noUncheckedIndexedAccess: true }), base({ strict: false })],
  "tsconfig.json": [
    config({ noUnusedLocals: true }),
    config({ types: ["env"] }),
    config({ paths: { pack: ["./src/local.ts"] } }),
    config({ module: "nodenext" }),
    config({}, ["src/main.ts", "src/*.tst.ts"]),
    "{ broken",
  ],
  "src/sub/tsconfig.json": [ABSENT, base({ strict: false })],
  "package.json": ["{}", '{ "type": "module" }'],
  "src/colour.ts": [
    'export type Colour = "y" | "z";',
    'export type Colour = "z" | "y";',
    'export type Colour = "x" | Typo',
    'export type { Size as Colour } from "pack";',
    "export type Colour = ;",
    ABSENT,
  ],
  "src/colour/index.ts": ['export type Colour = "from the folder";', ABSENT],
  "src/globals.d.ts": [ABSENT, "type Port = 80;", "type Port = 81;", "interface Array<T> { a: T }"],
  "src/augment.ts": [ABSENT, 'export {}; declare module "pack" { interface Box { more: 1 } }'],
  "src/peek.ts": [
    'import { Safe } from "./safe"; export const seen = new Safe()["secret"];',
    "export const seen = 0;",
  ],
  "node_modules/pack/package.json": ['{ "types": "index.d.ts" }', '{ "types": "other.d.ts" }'],
  "node_modules/pack/index.d.ts": [
    "export type Size = 1; export interface Box { size: Size }",
    "export type Size = 2; export interface Box { size: Size }",
    ABSENT,
  ],
  "node_modules/late/index.d.ts": [ABSENT, "export type Late = 1;", "export type Late = 2;"],
  "node_modules/@types/env/index.d.ts": ["type Port = 443;", "type Port = 444;", ABSENT],
  "src/main.tst.ts": [1, 2].map((size) =>
    lines(
      'import { expect } from "dtsr/test";',
      'import type { Main } from "./main";',
      `expect<Main[1]["size"]>().type.toBe<${size}>();`,
      'expect<Main[0]>().type.toBe<"z" | "y">();',
    ),
  ),
};

export const FILES = {
  ...Object.fromEntries(
    Object.entries(VARIANTS).flatMap(([file, [text]]) => (text === ABSENT ? [] : [[file, text]])),
  ),
  "src/main.ts": lines(
    'import type { Box } from "pack";',
    'import type { Linked } from "linked";',
    'import type { Colour } from "./colour";',
    "export type Main = [Colour, Box, Linked];",
    "export const first = [1][0];",
    'export const box: Box = { size: 2 }, colour: Colour = "y";',
    'export type Count<N, A extends 0[] = []> = A["length"] extends N ? N : Count<N, [...A, 0]>;',
  ),
  "src/safe.ts": "export class Safe { private secret = 1; #hidden = 2; id = this.#hidden }",
  "src/local.ts": "export type Size = 3; export interface Box { size: Size }",
  "src/sub/main.ts": "export type Main = [null | 1, keyof string[]];",
  // TypeScript 7 gets an index only in a project of this size.
  "src/large.ts": 'export type * from "large";',
  "node_modules/large/index.d.ts": PARTS.map((part) => `export * from "./${part}";`).join("\n"),
  ...Object.fromEntries(
    PARTS.map((part) => [`node_modules/large/${part}.d.ts`, `export type ${part} = "${part}";`]),
  ),
  "node_modules/pack/other.d.ts": "export type Size = 4; export interface Box { size: Size }",
  "store/a/index.d.ts": 'export type Linked = "a";',
  "store/b/index.d.ts": 'export type Linked = "b";',
};

export type Change = { file: string; text: string | undefined } | { link: string };

/** A package manager sets a file's time as it likes, so a change leaves the time as it was. */
export function apply(root: string, change: Change) {
  if ("link" in change) {
    rmSync(`${root}/node_modules/linked`, { force: true });
    symlinkSync(`${root}/store/${change.link}`, `${root}/node_modules/linked`, "junction");
    return;
  }

  const path = join(root, change.file);
  if (change.text === ABSENT) return rmSync(path, { force: true });
  const before = statSync(path, { throwIfNoEntry: false });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, change.text);
  if (before) utimesSync(path, before.atimeMs / 1000, before.mtimeMs / 1000);
}

const change: fc.Arbitrary<Change> = fc.constantFrom<Change>(
  ...Object.entries(VARIANTS).flatMap(([file, texts]) =>
    // Listing the first text twice mends the project often enough for answers to be common.
    [texts[0], ...texts].map((text) => ({ file, text })),
  ),
  { link: "a" },
  { link: "b" },
);

/** `@` stands for the way to the project's `src` folder. */
const QUESTIONS = [
  ["@/main.ts"],
  ["-x", "--pretty", "@/main.ts"],
  ["@/sub/main.ts"],
  ["@/main.ts:5"],
  ["@/main.ts:6:14"],
  ...[
    '"z" | "y"',
    '"y" | "z" | Colour',
    "Port",
    "keyof Box",
    'import("late").Late',
    'import("large").part7',
    "Count<999>",
    "Count<1001>",
    'keyof Omit<Map<1, 2> & import("./safe").Safe, "get">',
  ].map((type) => ["-e", type, "@/main.ts"]),
  ["--typeof", "first satisfies Omit<Set<1>, 1>", "@/main.ts"],
  ["--check", "@/main.ts"],
  ["explain", "@/main.ts"],
  ["explain", "@/main.ts:6"],
  ["explain", "--errors", "@/safe.ts"],
  ["explain", "--errors", "@/peek.ts"],
  ["test"],
  ["test", "main.tst"],
];

export const step = fc.record({
  changes: fc.array(change, { maxLength: 2 }),
  question: fc.constantFrom(...QUESTIONS),
  folder: fc.constantFrom(".", "src", "src/sub", "store"),
  env: fc.constantFrom({}, { FORCE_COLOR: "1" }, { COLUMNS: "20" }, { DTSR_NO_CACHE: "1" }),
});
