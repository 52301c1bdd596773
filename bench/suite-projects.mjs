// Generates the same type tests for each runner.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, native, root, tools } from "./measure.mjs";

const CASES_IN_A_FILE = 25;
export const ASSERTIONS_IN_A_FILE = CASES_IN_A_FILE * 4;

const LIBRARY = `
export type Params<Path> = { [Name in Names<Path>]: string };
type Names<Path> =
  Path extends \`\${string}:\${infer Name}/\${infer Rest}\` ? Name | Names<Rest> : never;
export type Paths<T> = T extends object
  ? { [K in keyof T & string]: K | \`\${K}.\${Paths<T[K]>}\` }[keyof T & string]
  : never;
export type At<T, Path> =
  Path extends \`\${infer K}.\${infer Rest}\` ? At<T[K & keyof T], Rest> : T[Path & keyof T];
export declare function get<T, Path extends Paths<T>>(value: T, path: Path): At<T, Path>;
export declare function route<Path extends string>(path: Path): Promise<Params<Path>>;`;

const compiler = join(root, "node_modules/typescript");
const bundled = { name: "6.0", directory: compiler };

const vitestOn = (directory) => [
  join(root, "node_modules/vitest/vitest.mjs"),
  "run",
  "--typecheck.only",
  `--typecheck.checker=${join(directory, "bin/tsc")}`,
];

/** Each runner's command, file name, imports, and way to say three things about a case. */
export const RUNNERS = {
  TSTyche: {
    args: [join(tools, "tstyche/dist/bin.js")],
    compiler: bundled,
    // TSTyche would otherwise take the compiler that lies beside its own files.
    env: { TSTYCHE_TYPESCRIPT_MODULE: join(compiler, "lib/typescript.js") },
    printed: (files) => `${files * ASSERTIONS_IN_A_FILE} total`,
    link: join(tools, "tstyche"),
    file: (index) => `typetests/part${index}.tst.ts`,
    imports: 'import { expect } from "tstyche";',
    is: (value, type) => `expect(${value}).type.toBe<${type}>();`,
    fits: (value, type) => `expect(${value}).type.toBeAssignableTo<${type}>();`,
    refuses: (callee, list) => `expect(${callee}).type.not.toBeCallableWith(${list});`,
  },
  tsd: {
    args: [join(tools, "tsd/dist/cli.js")],
    compiler: { name: "5.9", directory: join(tools, "typescript-5.9") },
    printed: () => "",
    link: join(tools, "tsd"),
    file: (index) => `test-d/part${index}.ts`,
    imports: 'import { expectAssignable, expectError, expectType } from "tsd";',
    is: (value, type) => `expectType<${type}>(${value});`,
    fits: (value, type) => `expectAssignable<${type}>(${value});`,
    refuses: (callee, list) => `expectError(${callee}(${list}));`,
  },
  Vitest: {
    args: vitestOn(compiler),
    compiler: bundled,
    // The other runners need the classic compiler's API.
    nativeArgs: vitestOn(native),
    env: { NO_COLOR: "1" },
    printed: (files) => `${files * CASES_IN_A_FILE} passed`,
    link: join(root, "node_modules/vitest"),
    // Its declarations need Node's, and take far longer to check than the tests do.
    options: { skipLibCheck: true },
    file: (index) => `test/part${index}.test-d.ts`,
    imports: 'import { assertType, expectTypeOf, test } from "vitest";',
    wrap: (name, body) => `test("${name}", () => { ${body} });`,
    is: (value, type) => `expectTypeOf(${value}).toEqualTypeOf<${type}>();`,
    fits: (value, type) => `expectTypeOf(${value}).toExtend<${type}>();`,
    refuses: (callee, list) => `// @ts-expect-error\nassertType(${callee}(${list}));`,
  },
};

function testFile({ imports, is, fits, refuses, wrap = (_, body) => body }, index) {
  const cases = Array.from({ length: CASES_IN_A_FILE }, (_, at) => {
    const id = `n${index}x${at}`;
    const address = `{ city: string; zip: ${at} }`;
    const assertions = [
      is(`get(${id}, "${id}.owner.address")`, address),
      is(`route("/:${id}/posts/:post/")`, `Promise<{ ${id}: string; post: string }>`),
      fits(`get(${id}, "${id}.owner.name")`, "string"),
      refuses("get", `${id}, "${id}.owner.age"`),
    ];
    const value = `{ ${id}: { owner: { name: "${id}"; address: ${address} } } }`;
    return `declare const ${id}: ${value};\n${wrap(id, `\n${assertions.join("\n")}\n`)}`;
  });
  return [imports, 'import { get, route } from "../index.js";', ...cases].join("\n");
}

/** A new project with this many test files for a runner. */
export function project(name, files) {
  const runner = RUNNERS[name];
  const base = { strict: true, target: "es2022", module: "nodenext", types: [] };
  const manifest = { types: "index.d.ts", devDependencies: { [name.toLowerCase()]: "*" } };
  const cwd = folder({
    "package.json": JSON.stringify({ ...manifest, type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...base, ...runner.options } }),
    "index.d.ts": LIBRARY,
    ...Object.fromEntries(
      Array.from({ length: files }, (_, index) => [runner.file(index), testFile(runner, index)]),
    ),
  });

  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(runner.link, join(cwd, "node_modules", name.toLowerCase()), "junction");
  symlinkSync(compiler, join(cwd, "node_modules/typescript"), "junction");
  return cwd;
}
