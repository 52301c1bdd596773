import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";

/** A workspace with compilers linked into it, as pnpm does, and the folder of one of its packages. */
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

test.each(["4.9.5", "7.0.2"])(
  "takes the bundled one in place of %s, with a notice",
  async (version) => {
    const files = {
      "node_modules/typescript/package.json": JSON.stringify({ name: "typescript", version }),
    };
    const { stdout, stderr } = await dtsr(["-e", "1"], { files });
    expect(stdout).toBe("1\n");
    expect(stderr).toMatch(new RegExp(`^Using the bundled TypeScript 6.*${version}.*\n$`));
  },
);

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
