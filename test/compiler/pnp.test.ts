// A real Yarn 4 installs these projects from files on this machine, with its default linker.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { bin, dtsr, run } from "../support/run.ts";

const yarn = `${root}/test/tools/node_modules/@yarnpkg/cli-dist/bin/yarn.js`;
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "dtsr pnp ")));
const cwd = join(scratch, "project");
const env = {
  YARN_GLOBAL_FOLDER: join(scratch, "global"),
  YARN_ENABLE_NETWORK: "0",
  YARN_ENABLE_TELEMETRY: "0",
  YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
};

const FILES = {
  "project/package.json": JSON.stringify({
    name: "project",
    dependencies: { typescript: "file:../typescript", shapes: "file:../shapes" },
  }),
  "project/yarn.lock": "",
  "project/tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "lib": ["es2022"] } }',
  "project/main.ts": 'import type { Shape } from "shapes"; export type Main = [Shape, Sides];',
  "shapes/package.json": '{ "name": "shapes", "version": "1.0.0" }',
  "shapes/index.d.ts": 'export type Shape = "square"; declare global { type Sides = 4 }',
};

function write(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), text);
  }
}

const install = () =>
  execFileSync(process.execPath, [yarn, "install"], { cwd, env: { ...process.env, ...env } });

beforeAll(() => {
  write(FILES);
  // Translations of the compiler's messages would only slow the installation.
  const filter = (path: string) => !/[\\/]lib[\\/][a-z]{2}(-[a-z]{2})?$/.test(path);
  cpSync(compilers["5.9"].directory, join(scratch, "typescript"), { recursive: true, filter });
  install();
});
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

test("uses the project's compiler and finds its packages, when Yarn starts dtsr", async () => {
  const args = [yarn, "node", bin, "--verbose", "main.ts"];
  const { stdout, stderr } = await run(process.execPath, args, { cwd, env });
  expect(stdout).toBe('["square", 4]\n');
  expect(stderr).toMatch(/TypeScript 5\.9\.\d+ in .*\.zip.* \(installed in the project\)/);
});

test("does so without Yarn too, and sees a package that was installed anew", async () => {
  write({
    "shapes/index.d.ts": 'export type Shape = "triangle"; declare global { type Sides = 3 }',
  });
  install();
  expect(await dtsr(["main.ts"], { cwd })).toEqual({
    exit: 0,
    stdout: '["triangle", 3]\n',
    stderr: "",
  });
});

test.each([compilers["6.0"], compilers["7.1"]])(
  "refuses a $version that Yarn has not patched",
  async ({ directory }) => {
    expect(await dtsr(["-t", directory, "main.ts"], { cwd })).toMatchObject({
      exit: 2,
      stdout: "",
      stderr: expect.stringContaining("cannot find the packages of a Yarn Plug'n'Play project"),
    });
  },
);
