import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { bin, dtsr, folder, run } from "../support/run.ts";

/** The folder of a package, in a workspace that has compilers linked into it, as pnpm does. */
function workspace(links: Record<string, { directory: string }>) {
  const top = folder({ "packages/a/main.ts": "type Main = 1" });
  mkdirSync(`${top}/node_modules`);
  for (const [name, { directory }] of Object.entries(links)) {
    symlinkSync(directory, `${top}/node_modules/${name}`, "junction");
  }
  return `${top}/packages/a`;
}

test.each([compilers["5.0"], compilers["7.1"]])(
  "takes the project's own $version",
  async (compiler) => {
    const { stdout, stderr } = await dtsr(["--verbose", "main.ts"], {
      cwd: workspace({ typescript: compiler }),
    });
    expect(stdout).toBe("1\n");
    expect(stderr).toMatch(
      new RegExp(`TypeScript ${compiler.version} .*installed in the project.*\nconfig: defaults`),
    );
  },
);

test("takes the bundled one in place of one that it cannot use, with a notice", async () => {
  const version = "7.0.2";
  const files = {
    "node_modules/typescript/package.json": JSON.stringify({ name: "typescript", version }),
  };
  const { stdout, stderr } = await dtsr(["-e", "1"], { files });
  expect(stdout).toBe("1\n");
  expect(stderr).toMatch(new RegExp(`^Using the bundled TypeScript 6.*${version}.*\n$`));
});

test("takes an alias, or every installed compiler, and fails if one does", async () => {
  const cwd = workspace({ typescript: compilers["5.0"], "typescript-next": compilers["7.1"] });
  const ask = (spec: string) => dtsr(["-t", spec, "-e", "NoInfer<1>"], { cwd });
  expect(await ask("typescript-next")).toEqual({ exit: 0, stdout: "1\n", stderr: "" });
  expect(await ask("*")).toMatchObject({
    exit: 1,
    stdout: `${compilers["7.1"].version}: 1\n`,
    stderr: expect.stringContaining(`${compilers["5.0"].version}: failed`),
  });
});

test.skipIf(process.platform === "win32").each(["", "--preserve-symlinks"])(
  "dtsr runs through a link to its package and to its script, with NODE_OPTIONS=%j",
  async (options) => {
    const cwd = folder();
    symlinkSync(root, `${cwd}/package`);
    symlinkSync("package/bin/dtsr.js", `${cwd}/dtsr`);
    const env = { NODE_OPTIONS: options, DTSR_NO_CACHE: "1" };
    const result = await run(process.execPath, ["dtsr", "--verbose", "-e", "1"], { cwd, env });
    expect(result.stdout).toBe("1\n");
    expect(result.stderr).toContain(` in ${compilers["6.0"].directory} (bundled`);
  },
);

test("Bun's runtime is refused at once, by the command and by the library", async () => {
  const bun = `${root}/test/tools/node_modules/bun/bin/bun.exe`;
  const refusal = expect.stringContaining("dtsr does not run on Bun's runtime");
  expect(await run(bun, [bin, "-e", "1"])).toMatchObject({ exit: 2, stdout: "", stderr: refusal });

  const script = `require(${JSON.stringify(root)})
    .evaluate({ expression: "1" })
    .catch((error) => console.log(error.message))`;
  expect(await run(bun, ["-e", script])).toMatchObject({ exit: 0, stdout: refusal });
});

test("a Node that lacks what dtsr calls, as 22.0 does, is refused plainly", async () => {
  const files = { "old.cjs": "delete process.getBuiltinModule;" };
  expect(await run(process.execPath, ["-r", "./old.cjs", bin, "-e", "1"], { files })).toEqual({
    exit: 2,
    stdout: "",
    stderr: expect.stringMatching(/^error: dtsr does not run on Node .*\n.*20\.16.*22\.3.*\n$/),
  });
});
