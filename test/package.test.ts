import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { root } from "./support/compilers.ts";
import { folder, run } from "./support/run.ts";

/** npm, as the script that runs these tests found it, with the certificates for its registry. */
function npm(args: string[], cwd: string) {
  const { npm_execpath: script = "", NODE_EXTRA_CA_CERTS = "" } = process.env;
  const options = { cwd, env: { NODE_EXTRA_CA_CERTS } };
  return script.endsWith("npm-cli.js")
    ? run(process.execPath, [script, ...args], options)
    : run("npm", args, options);
}

test("the packed product installs outside the checkout, runs the examples, and has types", {
  timeout: 300_000,
}, async () => {
  // A copy without its scripts, because packing would build again under the other tests' feet.
  const manifest = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
  const copy = folder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of [...manifest.files, "README.md", "LICENSE"])
    cpSync(`${root}/${name}`, `${copy}/${name}`, { recursive: true });
  const cwd = folder({ "package.json": '{ "type": "module" }' });
  expect((await npm(["pack", "--pack-destination", cwd], copy)).exit).toBe(0);
  const flags = ["--prefer-offline", "--no-audit", "--no-fund"];
  expect(await npm(["install", ...flags, `./dtsr-${manifest.version}.tgz`], cwd)).toMatchObject({
    exit: 0,
  });
  expect(readdirSync(`${cwd}/node_modules`)).not.toContain("typescript-7");

  const dtsr = (...args: string[]) => npm(["exec", "--no", "--", "dtsr", ...args], cwd);
  expect((await dtsr("node_modules/dtsr/examples/Hello.d.ts", "world")).stdout).toBe(
    '"Hello world!"\n',
  );
  expect((await dtsr("node_modules/dtsr/examples/Fibonacci.d.ts", "10")).stdout).toBe("55\n");

  const use =
    'import { evaluate } from "dtsr"; const { text } = await evaluate({ expression: "1" });';
  writeFileSync(`${cwd}/use.js`, `${use} console.log(text);`);
  expect(await run(process.execPath, ["use.js"], { cwd })).toEqual({
    exit: 0,
    stdout: "1\n",
    stderr: "",
  });
  writeFileSync(`${cwd}/use.ts`, `${use} type Main = typeof text;`);
  writeFileSync(
    `${cwd}/tsconfig.json`,
    '{ "compilerOptions": { "module": "nodenext", "strict": true } }',
  );
  expect(await dtsr("--check", "use.ts")).toMatchObject({ exit: 0, stdout: "string\n" });

  const commands = "node_modules/dtsr/examples/commands";
  for (const name of ["wc.d.ts", "text.d.ts"])
    cpSync(`${cwd}/${commands}/${name}`, `${cwd}/${name}`);
  expect(await npm(["exec", "--no", "--", "tsc", "--noEmit"], cwd)).toMatchObject({ exit: 0 });
  expect((await dtsr("wc.d.ts", "package.json")).stdout).toMatch(/^\d+ \d+ package.json\n$/);
});
