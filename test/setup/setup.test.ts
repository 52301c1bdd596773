import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { run } from "../support/run.ts";
import { node24, project, runners } from "./project.ts";

const IMPORT = 'import { expect } from "dtsr/test";\n';
const both = `${compilers["5.0"].directory},${compilers["7.1"].directory}`;

/** Runs `a.ts`, after a setup with these options if there are any. */
function execute(source: string, options?: object, { env = {}, files = {} } = {}) {
  const setup = `import { setup } from "dtsr/setup"; await setup(${JSON.stringify(options)});`;
  const cwd = project({ "a.ts": IMPORT + source, "setup.js": setup, ...files });
  const args = [...(options ? ["--import", "./setup.js"] : []), "a.ts"];
  return run(node24, args, { cwd, env }).then((result) => ({ ...result, cwd }));
}

const failing = (text: string) => ({ exit: 1, stderr: expect.stringContaining(text) });
const WRONG = "expect<1>().type.toBe<2>();";

test("without the setup nothing happens, but for a line that tells a runner so", async () => {
  const source = `import { test } from "dtsr/test"; test("a", () => process.exit(3)); ${WRONG} ${WRONG}`;
  expect(await execute(source)).toMatchObject({ exit: 0, stderr: "" });
  const { exit, stderr } = await execute(source, undefined, { env: { JEST_WORKER_ID: "1" } });
  expect([exit, stderr.match(/does not check/g)]).toEqual([0, ["does not check"]]);
});

test("skipping types checks nothing, with or without the setup", async () => {
  const files = { "tsconfig.json": "broken" };
  const env = { DTSR_SKIP_TYPES: "1" };
  expect(await execute(WRONG, undefined, { env })).toMatchObject({ exit: 0 });
  expect(await execute(WRONG, {}, { env, files })).toMatchObject({ exit: 0 });
  expect(await execute(WRONG, { skipTypes: true }, { files })).toMatchObject({ exit: 0 });
  expect(
    await execute(WRONG, { skipTypes: true }, { env: { DTSR_SKIP_TYPES: "0" } }),
  ).toMatchObject(failing("not the same"));
});

test("a variable wins over an option, and an option over the config", async () => {
  const source = 'expect(JSON.parse("1")).type.toBeAssignableTo<unknown>();';
  const files = { "dtsr.config.json": '{ "rejectAnyType": false }' };
  const env = { DTSR_REJECT_ANY_TYPE: "false" };
  expect(await execute(source, {}, { files })).toMatchObject({ exit: 0 });
  expect(await execute(source, { rejectAnyType: true }, { files })).toMatchObject(
    failing("proves nothing"),
  );
  expect(await execute(source, { rejectAnyType: true }, { env })).toMatchObject({ exit: 0 });
});

test.each([
  [{ alaises: [] }, {}, '"alaises" in setup() is no option. Did you mean "aliases"?'],
  [{ costThreshold: "5" }, {}, '"costThreshold" in setup() must be a number'],
  [{}, { DTSR_UPDATE: "please" }, "DTSR_UPDATE must be true or false"],
  [{ tsconfig: "gone.json" }, {}, "cannot find the config gone.json"],
  [{ root: "gone" }, {}, "the root gone is not a folder"],
])("%j with %j is refused", async (options, env, message) => {
  expect(await execute(WRONG, options, { env })).toMatchObject(failing(message));
});

test("an assertion has to pass on every compiler", async () => {
  const source = 'expect<"😀" extends `${infer _}${infer Rest}` ? Rest : 0>().type.not.toBe<"">();';
  const { stderr } = await execute(source, { target: both });
  expect(stderr.match(/on TypeScript \S+/g)).toEqual([
    `on TypeScript ${compilers["7.1"].version}:`,
  ]);
});

test("a snapshot is written before the tests load, and not in CI", async () => {
  const source = `expect<Record<"${"abcdefghij".split("").join('" | "')}", string> extends infer T ? { [K in keyof T]: T[K] } : 0>().type.toPrintAs();
expect<1>().type.toBe<1>();
console.log("passed");
${WRONG}`;
  const local = await execute(source, {});
  expect(local).toMatchObject({ stdout: "passed\n", ...failing("wrote a snapshot in a.ts") });
  expect(local.stderr).toContain("a.ts:18:");
  const ci = await execute(source, {}, { env: { CI: "true" } });
  expect(ci).toMatchObject(failing("toPrintAs() is empty"));
  expect(readFileSync(join(ci.cwd, "a.ts"), "utf8")).toBe(IMPORT + source);
});

test("a file that the search leaves out is checked when it runs", async () => {
  const files = { "build/b.ts": `${IMPORT}expect<1>().type.toBe<1>();\n${WRONG}` };
  expect(await execute('await import("./build/b.ts");', {}, { files })).toMatchObject(
    failing("b.ts:3:"),
  );
});

test("compiled code never borrows another assertion's verdict", async () => {
  // The loader drops a line, which puts the wrong assertion where the right one was.
  const loader = `import { registerHooks } from "node:module";
    registerHooks({ load(url, context, next) {
      const loaded = next(url, context);
      return url.endsWith("b.ts") ? { ...loaded, source: String(loaded.source).replace(/.*gone.*\\n/, "") } : loaded;
    } });`;
  const files = {
    "loader.js": loader,
    "b.ts": `${IMPORT}type gone = 0;\nexport const right = () =>\nexpect<1>().type.toBe<1>();\n${WRONG}`,
    "c.js": `${IMPORT}expect(1).type.toBe(1);`,
    "c.ts": `${IMPORT}expect<2>(1).type.toBe(1);`,
  };
  const moved = await execute(
    'await import("./loader.js"); await import("./b.ts");',
    {},
    { files },
  );
  expect(moved).toMatchObject(failing("there is no verdict on toBe"));
  expect(await execute('await import("./c.js");', {}, { files })).toMatchObject(
    failing("not a source file"),
  );
});

test("the groups of dtsr/test refuse to pass unseen", async () => {
  const source = `import { test } from "dtsr/test"; test("hidden", () => { ${WRONG} });`;
  expect(await execute(source, {})).toMatchObject(failing("Use your runner's own"));
});

test("an alias gets types, errors and relationships from each compiler, also through a helper", async () => {
  const source = `import { typesAtCallSite } from "dtsr/setup";
    const helper = () => console.log(JSON.stringify(typesAtCallSite(tools.probe)));
    const tools = { probe<A, B>(_a: A, _b: number, _c: unknown) { helper(); } };
    // @ts-expect-error
    tools.probe<string, "a">("a", true, JSON.parse("1"));
    function unnamed() { typesAtCallSite(); }
    unnamed();`;
  const { stdout, stderr } = await execute(source, { aliases: ["probe"], target: both });
  const error = "Argument of type 'boolean' is not assignable to parameter of type 'number'.";
  const described = (type: string, toValues: string, toTypes: string, errors: string[] = []) => ({
    type,
    errors,
    relationships: { arguments: toValues.split(" "), typeArguments: toTypes.split(" ") },
  });
  const site = {
    arguments: [
      described('"a"', "equal none subtype", "subtype equal"),
      described("true", "none equal subtype", "none none", [error]),
      described("any", "supertype supertype equal", "supertype supertype"),
    ],
    typeArguments: [
      described("string", "supertype none subtype", "equal supertype"),
      described('"a"', "equal none subtype", "subtype equal"),
    ],
    errors: [error],
  };
  expect(JSON.parse(stdout)).toEqual(
    [compilers["5.0"], compilers["7.1"]].map(({ version }) => ({ typescript: version, ...site })),
  );
  expect(stderr).toContain("no types are known for the call");
});

test.each([
  [process.execPath, "--import=dtsr/setup"],
  [node24, "--test-global-setup=node_modules/dtsr/dist/setup.mjs"],
])("node:test checks once for all its processes: %s %s", async (node, flag) => {
  const source = `${IMPORT}import { test } from "node:test";\ntest("t", () => expect(1).type.toCost(9));`;
  const cwd = project({ "a.test.js": source, "b.test.js": source, "c.test.js": source });
  const { stdout, stderr, exit } = await run(node, [flag, "--test"], { cwd });
  expect((stdout + stderr).match(/Tighten the budget/g)).toHaveLength(3);
  expect(exit).toBe(0);
});

test("Jest's mocks and fake timers change nothing, and its -u updates", async () => {
  const source = `jest.mock("fs").useFakeTimers();
    const { expect: expectType } = require("dtsr/test");
    test("right", () => expectType([1]).type.toPrintAs("old"));
    test("wrong", () => expectType([1]).type.toBe(["a"]));`;
  const { command, once, outcomes } = runners.Jest;
  const cwd = project(
    { "a.test.js": source, "jest.config.js": 'module.exports = { globalSetup: "dtsr/setup" };' },
    "commonjs",
  );
  const { stdout } = await run(command[0], [...command.slice(1), ...once, "-u"], { cwd });
  expect(outcomes(stdout)).toEqual({
    right: undefined,
    wrong: expect.stringContaining("the types are not the same"),
  });
  expect(readFileSync(join(cwd, "a.test.js"), "utf8")).toContain('toPrintAs("number[]")');
});

test.each(["run", "bench"])("the example passes: vitest %s", async (mode) => {
  const args = [join(root, "node_modules/vitest/vitest.mjs"), mode, "--run", "--no-cache"];
  const env = { CI: "true", NO_COLOR: "1" };
  const { stdout, stderr, exit } = await run(process.execPath, args, {
    cwd: join(root, "examples/vitest"),
    env,
  });
  expect({ exit, stderr }).toEqual({ exit: 0, stderr: expect.not.stringContaining("dtsr") });
  expect(stdout).toMatch(mode === "run" ? /Tests +2 passed/ : /route +[\d,.]+/);
});
