// How resident engines start, end, and get out of the way.
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { connect } from "node:net";
import { describe, expect, test, vi } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { bin, folder, run, start } from "../support/run.ts";
import { childrenOf, engineOf, isRunning, user } from "./support.ts";

const ONE = ["-e", "1"];
const COUNT = 'type Count<N, A extends 0[] = []> = A["length"] extends N ? N : Count<N, [...A, 0]>';

/** This takes minutes, and little memory. */
const SLOW = `type Spin<A extends 0[] = [], B extends 0[] = []> =
  A["length"] extends 900 ? B["length"] extends -1 ? 0 : Spin<[], [...B, 0]> : Spin<[...A, 0], B>;
  type Main = Spin;`;
const endless = { files: { "slow.ts": SLOW } };

const soon = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 50 });

describe.skipIf(process.platform === "win32")("a resident engine", () => {
  test("is used on request alone, by a run, explain and test, and ends with --stop", async () => {
    const { plain, resident, keepers } = user();
    const cwd = folder({
      "a.tst.ts": 'import { expect } from "dtsr/test"; expect(1).type.toBe(1)',
    });
    expect((await plain(["--verbose", ...ONE], { cwd })).stderr).not.toContain("engine");
    expect((await resident(["--stats", ...ONE], { cwd })).engine).toBe("");
    expect(keepers()).toEqual([]);

    const first = await resident(ONE, { cwd });
    expect(first).toMatchObject({ stdout: "1\n", engine: expect.stringContaining("just started") });
    expect((await resident(["explain", ...ONE], { cwd })).engine).toContain("command 2");
    expect((await resident(["test"], { cwd })).engine).toContain("command 3");
    const byVariable = (DTSR_RESIDENT: string) =>
      plain(["--verbose", ...ONE], { cwd, env: { DTSR_RESIDENT } });
    expect((await byVariable("1")).stderr).toContain("command 4");
    expect((await byVariable("0")).stderr).not.toContain("engine");

    const flagFirst = await plain(["--resident", "test", "--verbose"], { cwd });
    expect(flagFirst).toMatchObject({ exit: 0, stderr: expect.stringContaining("command 5") });

    const engine = engineOf(first.keeper);
    expect(await plain(["--stop"])).toMatchObject({ stdout: "Stopped 1 resident engine.\n" });
    expect([isRunning(engine), keepers()]).toEqual([false, []]);
    expect(await plain(["--stop"])).toMatchObject({ stdout: "Stopped 0 resident engines.\n" });
    expect(await plain(["--stop", "a.ts"])).toMatchObject({ exit: 2 });
  });

  test("ends when it is idle, and when its cache is deleted", async () => {
    const { resident, cache } = user();
    expect((await resident(ONE, { env: { DTSR_RESIDENT_IDLE: "5m" } })).exit).toBe(2);
    const idle = await resident(ONE, { env: { DTSR_RESIDENT_IDLE: "0.2" } });
    expect(idle.keeper).toBeGreaterThan(0);
    await soon(() => expect(isRunning(idle.keeper)).toBe(false));
    expect(readdirSync(`${cache}/resident`)).toEqual([]);

    const { keeper } = await resident(ONE);
    const engine = engineOf(keeper);
    rmSync(`${cache}/resident`, { recursive: true });
    await soon(() => expect([keeper, engine].filter(isRunning)).toEqual([]));
  });

  test("has a socket that only its user can open, however long the cache's path is", async () => {
    const cache = `${folder()}/${"long".repeat(30)}`;
    const { resident, plain } = user(cache);
    const env = { DTSR_NO_CACHE: "1" };
    mkdirSync(`${cache}/resident`, { recursive: true, mode: 0o755 });
    await resident(ONE, { env });
    expect((await resident(ONE, { env })).engine).toContain("command 2");

    const [name, ...others] = readdirSync(`${cache}/resident`);
    const stats = statSync(`${cache}/resident/${name}`);
    expect([stats.isSocket(), stats.mode & 0o777, others]).toEqual([true, 0o600, []]);
    await plain(["--stop"]);

    chmodSync(`${cache}/resident`, 0o777);
    const refused = await resident(ONE, { env });
    expect(refused).toMatchObject({
      stdout: "1\n",
      engine: expect.stringContaining("not private"),
    });
    expect(readdirSync(`${cache}/resident`)).toEqual([]);
  });

  test("drops a connection that sends nonsense, and goes on", async () => {
    const { resident, cache } = user();
    await resident(ONE);
    const [name] = readdirSync(`${cache}/resident`);
    for (const line of ["nonsense", "null", '{"claim":null}', '{"job":"evaluate"}']) {
      const socket = connect(`${cache}/resident/${name}`).resume();
      socket.write(`${line}\n`);
      await new Promise((resolve) => socket.on("close", resolve));
    }
    expect((await resident(ONE)).engine).toContain("command 2");
  });

  test("is left to a busy command, and its job ends with that command", async () => {
    const { resident, env } = user();
    const { keeper } = await resident(["--unlimited", ...ONE]);
    const engine = engineOf(keeper);
    const args = [bin, "--resident", "--verbose", "--unlimited", "slow.ts"];
    const busy = start(process.execPath, args, { ...endless, env });
    await soon(() => expect(busy.output.stderr).toContain("config:"));

    const other = await resident(["--unlimited", ...ONE]);
    expect(other).toMatchObject({ stdout: "1\n", engine: expect.stringContaining("busy") });

    busy.child.kill("SIGINT");
    expect((await busy.done).exit).toBe("SIGINT");
    await soon(() => expect(isRunning(engine)).toBe(false));
    expect(await resident(["--unlimited", ...ONE])).toMatchObject({ stdout: "1\n", keeper });
  });

  test("times out as a plain run does, and lifts limits for one command alone", async () => {
    const { resident } = user();
    const late = await resident(["--unlimited", "--timeout", "1", "slow.ts"], endless);
    expect(late).toMatchObject({ exit: 1, stderr: expect.stringContaining("timed out after 1 s") });

    const cwd = folder({ "count.ts": COUNT });
    const deep = ["-e", "Count<1500>", "count.ts"];
    const lifted = await resident(["--unlimited", ...deep], { cwd });
    expect(lifted).toMatchObject({ stdout: "1500\n", keeper: late.keeper });
    expect(await resident(deep, { cwd })).toMatchObject({ exit: 1, stdout: "" });
  });

  test("reports a full heap as a plain run does, and serves the next command", async () => {
    const { resident, plain } = user();
    const wide =
      "type Wide<N, A extends 0[] = []> = A['length'] extends 900 ? 1 : Wide<N, [...A, N]>";
    const cwd = folder({
      "wide.ts": `${wide}; type D = 0|1|2|3|4|5|6|7|8|9; type All<N> = N extends N ? Wide<N> : 0;`,
    });
    const options = { cwd, env: { NODE_OPTIONS: "--max-old-space-size=90", DTSR_NO_CACHE: "1" } };
    const args = ["-e", "All<`${D}${D}${D}`>", "wide.ts"];
    await resident(ONE, options);

    const [kept, fresh] = await Promise.all([
      resident(args, options),
      plain(["--verbose", ...args], options),
    ]);
    expect(kept.stderr).toContain("ran out of memory");
    expect(kept).toMatchObject(fresh);
    expect(await resident(ONE, options)).toMatchObject({ stdout: "1\n", keeper: kept.keeper });
  });

  test.each([
    ["its keeper", (keeper: number) => keeper],
    ["its engine", engineOf],
    ["the native compiler", (keeper: number) => childrenOf(engineOf(keeper))[0].pid],
  ])("costs no command if %s is killed", async (_, victim) => {
    const { resident } = user();
    const args = ["-t", compilers["7.1"].directory, ...ONE];
    const { keeper } = await resident(args);
    const engine = engineOf(keeper);
    process.kill(victim(keeper), "SIGKILL");

    expect(await resident(args)).toMatchObject({ stdout: "1\n", exit: 0 });
    expect((await resident(args)).engine).toContain("resident");
    await soon(() => expect(isRunning(engine)).toBe(false));
  });

  test("hands a job back to its command if it is stopped in the middle", async () => {
    const { resident, plain, env } = user();
    const cwd = folder({ "count.ts": COUNT });
    const args = ["--resident", "--verbose", "--unlimited", "-e", "Count<3000>", "count.ts"];
    const { keeper } = await resident(["--unlimited", ...ONE]);
    const command = start(process.execPath, [bin, ...args], { cwd, env });
    await soon(() => expect(command.output.stderr).toContain("config:"));
    process.kill(engineOf(keeper), "SIGSTOP");
    await plain(["--stop"]);

    const { stdout, stderr } = await command.done;
    expect(stdout).toBe("3000\n");
    expect(stderr).toContain("the kept one has ended");
    expect(stderr.match(/^config:/gm)).toHaveLength(1);
  });

  test("is passed over while its keeper is suspended", async () => {
    const { resident } = user();
    const { keeper } = await resident(ONE);
    process.kill(keeper, "SIGSTOP");
    const result = await resident(ONE).finally(() => process.kill(keeper, "SIGCONT"));
    expect(result).toMatchObject({ stdout: "1\n", engine: expect.stringContaining("busy") });
  });

  test("gives six commands at once their own answers, and only one stays", async () => {
    const { resident, keepers } = user();
    const numbers = ["1", "2", "3", "4", "5", "6"];
    const results = await Promise.all(numbers.map((each) => resident(["-e", each])));
    expect(results.map(({ stdout }) => stdout.trim())).toEqual(numbers);
    await soon(() => expect(keepers()).toHaveLength(1));
  });

  test("starts afresh for a ninth project, and a fifth keeper ends the first", async () => {
    const { resident, keepers } = user();
    const engines = [];
    for (let project = 0; project < 9; project++) engines.push((await resident(ONE)).engine);
    expect(engines.slice(-2).join()).toMatch(/command 8.*just started/);

    const [first] = keepers();
    for (const GOGC of ["101", "102", "103", "104"]) await resident(ONE, { env: { GOGC } });
    await soon(() => expect(keepers()).toHaveLength(4));
    expect(isRunning(first.pid)).toBe(false);
  });

  test("is not used after an upgrade of dtsr or of the compiler", async () => {
    const { env } = user();
    const copy = folder();
    for (const name of ["bin", "dist"])
      cpSync(`${root}/${name}`, `${copy}/${name}`, { recursive: true });
    symlinkSync(`${root}/node_modules`, `${copy}/node_modules`);
    const compiler = `${copy}/compiler`;
    cpSync(`${compilers["6.0"].directory}/package.json`, `${compiler}/package.json`);
    symlinkSync(`${compilers["6.0"].directory}/lib`, `${compiler}/lib`);

    const args = [`${copy}/bin/dtsr.js`, "--resident", "--verbose", "-t", compiler, ...ONE];
    const options = { cwd: copy, env: { ...env, DTSR_NO_CACHE: "1" } };
    const ask = async () => (await run(process.execPath, args, options)).stderr;
    await ask();
    expect(await ask()).toContain("command 2");
    for (const file of [`${copy}/dist/evaluate.job.js`, `${compiler}/package.json`]) {
      utimesSync(file, 1, 1);
      expect(await ask()).toContain("just started");
    }
  });
});

describe("what an earlier command leaves no trace in", () => {
  test("whether a private member is used", async () => {
    const { resident } = user();
    const cwd = folder({
      "tsconfig.json": '{ "compilerOptions": { "noUnusedLocals": true, "lib": ["es2022"] } }',
      "a.ts": "export class Safe { private secret = 1 }",
      "b.ts": 'import { Safe } from "./a"; export const seen = new Safe()["secret"];',
      "c.ts": "export type Main = 1;",
    });
    await resident(["b.ts:1:42"], { cwd });
    const { stderr } = await resident(["--check", "c.ts"], { cwd });
    expect(stderr).toContain("'secret' is declared but its value is never read");
  });

  test("the environment that a Vitest config sees", async () => {
    const { resident } = user();
    const cwd = folder({
      "package.json": '{ "type": "module", "devDependencies": { "vitest": "*" } }',
      "tsconfig.json": "{}",
      "vitest.config.js":
        'export default { test: { typecheck: { enabled: true, include: [process.env.PICK ?? "b.ts"] } } }',
      "a.ts": 'import { expectTypeOf } from "vitest"; expectTypeOf(1).toBeNumber();',
      "b.ts": 'import { expectTypeOf } from "vitest"; expectTypeOf(1).toBeNumber();',
    });
    const list = async (env = {}) => (await resident(["test", "--list"], { cwd, env })).stdout;
    expect(await list({ PICK: "a.ts" })).toMatch(/^a\.ts\n( {2}.*\n)*$/);
    expect(await list()).toMatch(/^b\.ts\n( {2}.*\n)*$/);
  });
});
