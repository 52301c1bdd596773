// A generated type test suite, at one and ten times the size, beside the runner that it is written for.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bin, folder, heading, ms, native, race, report, root, tools } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

const [FILES, CASES] = [8, 25];

const LIBRARY = `
export type Params<Path> = { [Name in Names<Path>]: string };
type Names<Path> = Path extends \`\${string}:\${infer Name}/\${infer Rest}\` ? Name | Names<Rest> : never;
export type Paths<T> = T extends object ? { [K in keyof T & string]: K | \`\${K}.\${Paths<T[K]>}\` }[keyof T & string] : never;
export type At<T, Path> = Path extends \`\${infer K}.\${infer Rest}\` ? At<T[K & keyof T], Rest> : T[Path & keyof T];
export declare function get<T, Path extends Paths<T>>(value: T, path: Path): At<T, Path>;
export declare function route<Path extends string>(path: Path): Promise<Params<Path>>;`;

/** Each runner's file name, imports, and way to say four things about a case. */
const PEERS = {
  TSTyche: {
    program: join(tools, "tstyche/dist/bin.js"),
    printed: (count) => `${count} total`,
    file: (index) => `typetests/part${index}.tst.ts`,
    imports: 'import { expect } from "tstyche";',
    is: (value, type) => `expect(${value}).type.toBe<${type}>();`,
    fits: (value, type) => `expect(${value}).type.toBeAssignableTo<${type}>();`,
    refuses: (callee, list) => `expect(${callee}).type.not.toBeCallableWith(${list});`,
  },
  tsd: {
    program: join(tools, "tsd/dist/cli.js"),
    printed: () => "",
    file: (index) => `test-d/part${index}.ts`,
    imports: 'import { expectAssignable, expectError, expectType } from "tsd";',
    is: (value, type) => `expectType<${type}>(${value});`,
    fits: (value, type) => `expectAssignable<${type}>(${value});`,
    refuses: (callee, list) => `expectError(${callee}(${list}));`,
  },
};

function testFile({ imports, is, fits, refuses }, index) {
  const cases = Array.from({ length: CASES }, (_, at) => {
    const id = `n${index}x${at}`;
    return `declare const ${id}: { ${id}: { owner: { name: "${id}"; address: { city: string; zip: ${at} } } } };
      ${is(`get(${id}, "${id}.owner.address")`, `{ city: string; zip: ${at} }`)}
      ${is(`route("/:${id}/posts/:post/")`, `Promise<{ ${id}: string; post: string }>`)}
      ${fits(`get(${id}, "${id}.owner.name")`, "string")}
      ${refuses("get", `${id}, "${id}.owner.age"`)}`;
  });
  return [imports, 'import { get, route } from "../index.js";', ...cases].join("\n");
}

function project(peer, files) {
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: [] };
  const cwd = folder({
    "package.json": '{ "name": "generated", "types": "index.d.ts" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "index.d.ts": LIBRARY,
    ...Object.fromEntries(
      Array.from({ length: files }, (_, index) => [peer.file(index), testFile(peer, index)]),
    ),
  });
  mkdirSync(join(cwd, "node_modules"));
  for (const name of ["tsd", "tstyche"])
    symlinkSync(join(tools, name), join(cwd, "node_modules", name), "junction");
  symlinkSync(
    join(root, "node_modules/typescript"),
    join(cwd, "node_modules/typescript"),
    "junction",
  );
  return cwd;
}

warm(hello());
for (const [name, peer] of Object.entries(PEERS)) {
  heading(`A suite for ${name}`, "times faster");
  for (const files of [FILES, FILES * 10]) {
    const [cwd, count] = [project(peer, files), files * CASES * 4];
    const own = (...flags) => ({
      cwd,
      args: [bin, "test", ...flags],
      expect: `assertions:  ${count} passed\n`,
    });
    // TSTyche would otherwise take the compiler that lies beside its own files.
    const env = {
      TSTYCHE_TYPESCRIPT_MODULE: join(root, "node_modules/typescript/lib/typescript.js"),
    };
    const theirs = { cwd, env, args: [peer.program], expect: peer.printed(count) };
    const times = race({ theirs, classic: own(), native: own("-t", native) }, 3);
    for (const [compiler, time] of [
      ["the project's compiler", times.classic],
      ["TypeScript 7", times.native],
    ]) {
      report(
        `${count} assertions, ${compiler}`,
        `${ms(time)}; ${name}: ${ms(times.theirs)}`,
        times.theirs / time,
      );
    }
  }
}
