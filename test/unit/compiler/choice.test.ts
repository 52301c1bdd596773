import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { resolveCompilers } from "../../../src/compiler/find/resolve.ts";
import { compilers } from "../../support/compilers.ts";
import { folder } from "../../support/run.ts";

/** A project whose `typescript` has this manifest. Choosing a compiler reads no more of it. */
const projectWith = (manifest: string) =>
  folder({ "node_modules/typescript/package.json": manifest });
const projectOn = (version: string) => projectWith(JSON.stringify({ name: "typescript", version }));

test.each(["5.0.2", "6.0.3", "7.1.0-dev.20261202.1", "7.1.1-rc", "7.1.2", "7.2.0-beta"])(
  "takes the project's %s",
  async (version) => {
    const [choice] = await resolveCompilers(undefined, projectOn(version));
    expect(choice.version).toBe(version);
    expect(choice.notice).toBeUndefined();
  },
);

test.each([
  ["4.9.5", "is older than 5.0"],
  ["7.0.2", "has no stable API"],
  ["7.1.0-beta", "lacks parts of the API"],
  ["7.1.0-dev.20261105.1", "lacks parts of the API"],
])("falls back from the project's %s, and refuses it in a spec", async (version, reason) => {
  const project = projectOn(version);
  expect(await resolveCompilers(undefined, project)).toMatchObject([
    { ...compilers["6.0"], notice: expect.stringContaining(`project's ${version} ${reason}`) },
  ]);
  for (const spec of ["typescript", version]) {
    await expect(resolveCompilers(spec, project)).rejects.toThrow(`${version} ${reason}`);
  }
});

test.each(["{", "null", '{ "name": "a-fork", "version": "5.9.0" }'])(
  "says that it passes over a typescript whose manifest is %s",
  async (manifest) => {
    const [choice] = await resolveCompilers(undefined, projectWith(manifest));
    expect(choice.notice).toMatch(/^Using the bundled .* is damaged, or is another package/);
  },
);

test("an unlimited run falls back from the project's 7, and refuses 7 in a spec", async () => {
  const project = projectOn("7.1.2");
  const unlimited = true;
  expect(await resolveCompilers(undefined, project, { unlimited })).toMatchObject([
    { ...compilers["6.0"], unlimited, notice: expect.stringContaining("cannot lift") },
  ]);
  for (const spec of ["7", "typescript", "6.0.3,7.1.2"]) {
    await expect(resolveCompilers(spec, project, { unlimited })).rejects.toMatchObject({
      kind: "usage",
      hint: expect.stringContaining("--typescript 6"),
    });
  }
});

test("a project that is reached through a link has the compiler of its real place", async () => {
  const project = projectOn("5.4.5");
  mkdirSync(`${project}/src`);
  const link = `${projectOn("5.1.6")}/link`;
  symlinkSync(`${project}/src`, link, "junction");
  expect(await resolveCompilers(undefined, link)).toMatchObject([{ version: "5.4.5" }]);
});

test.skipIf(process.platform === "win32").each([".", "lib", "lib/typescript.js", "bin/tsc"])(
  "a spec may be a link to a compiler's %s",
  async (path) => {
    const cwd = folder();
    symlinkSync(`${compilers["5.9"].directory}/${path}`, `${cwd}/link`);
    expect(await resolveCompilers("./link", cwd, { cwd })).toMatchObject([compilers["5.9"]]);
  },
);
