import { existsSync, readdirSync, truncateSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { usingRegistry } from "../support/registry.ts";
import { bin, dtsr, folder, start } from "../support/run.ts";

describe("a compiler that is not at hand", () => {
  const versions = ["4.9.5", "5.0.1", "5.0.2", "5.1.0", "5.1.6", "5.2.0-beta", "7.0.2"];
  const registry = usingRegistry(versions, ["5.0.2", "5.1.6"], { latest: "5.1.6" });
  let options: { cwd: string; env: Record<string, string> };

  beforeEach(() => {
    Object.assign(registry, {
      requests: [],
      isDown: false,
      holdsFiles: false,
      refusal: 0,
      recent: [],
    });
    const env = {
      // A file in the place of their folder keeps snapshots from being built in the background.
      DTSR_CACHE_DIR: folder({ snapshots: "" }),
      npm_config_cache: folder(),
      npm_config_registry: registry.url,
    };
    options = { cwd: folder(), env: { ...env, npm_config_noproxy: "127.0.0.1" } };
  });
  const on = (spec: string) => dtsr(["-t", spec, "-e", "1"], options);

  test("is installed once with scripts off, works offline, and is replaced if damaged", async () => {
    expect(await on("5.0")).toEqual({
      exit: 0,
      stdout: "1\n",
      stderr: "Installing TypeScript 5.0.2 with npm...\n",
    });
    Object.assign(registry, { requests: [], isDown: true });
    expect(await on("5.0")).toEqual({ exit: 0, stdout: "1\n", stderr: "" });
    expect(registry.requests).toEqual([]);

    registry.isDown = false;
    const store = `${options.env.DTSR_CACHE_DIR}/compilers`;
    truncateSync(`${store}/${readdirSync(store)[0]}/node_modules/typescript/lib/lib.es5.d.ts`, 100);
    expect(await on("5.0")).toMatchObject({
      exit: 0,
      stdout: "1\n",
      stderr: expect.stringContaining("Installing"),
    });
  });

  test("is each minor's newest patch for a range, without 7.0, and a tag's version", async () => {
    expect((await on(">=4")).stdout).toBe("5.0.2: 1\n5.1.6: 1\n");
    expect((await on("latest, 5.0.2")).stdout).toBe("5.1.6: 1\n5.0.2: 1\n");
  });

  test("arrives whole after a killed run, and for several first runs at once", async () => {
    registry.holdsFiles = true;
    const killed = start(process.execPath, [bin, "-t", "5.0.2", "-e", "1"], options);
    await expect.poll(() => registry.requests.join(), { timeout: 60_000 }).toContain(".tgz");
    killed.child.kill("SIGKILL");
    await killed.done;
    registry.holdsFiles = false;
    const runs = await Promise.all([on("5.0.2"), on("5.0.2"), on("5.0.2")]);
    expect(runs.map(({ exit, stdout }) => [exit, stdout])).toEqual(Array(3).fill([0, "1\n"]));
  });

  test.each([
    ["5.99", /"5.99" is not a release/],
    ["nightly", /"nightly" is not an installed package or a tag/],
    ["4.9", /older than 5.0/],
    ["7.0.2", /no stable API/],
    ["5; touch made", /names no compiler/],
    ["./nowhere", /no typescript package at/],
  ])("cannot be %s", async (spec, cause) => {
    expect(await on(spec)).toMatchObject({
      exit: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
    expect(existsSync(`${options.cwd}/made`)).toBe(false);
  });

  test("needs the network, and says so", async () => {
    registry.isDown = true;
    expect(await on("5.0")).toMatchObject({
      exit: 2,
      stderr: expect.stringMatching(/cannot list .*\n.*network/),
    });
  });

  test("is chosen by npm under the min-release-age of a workspace's root", async () => {
    registry.recent = ["5.1.0", "5.1.6"];
    const workspace = folder({
      "package.json": '{ "workspaces": ["packages/*"] }',
      ".npmrc": "min-release-age=7",
      "packages/a/package.json": '{ "name": "a" }',
      "packages/a/.npmrc": "min-release-age=0",
    });
    const inMember = (spec: string) =>
      dtsr(["-t", spec, "-e", "1"], { ...options, cwd: `${workspace}/packages/a` });

    expect(await inMember("latest, 5, >=5")).toEqual({
      exit: 0,
      stdout: "1\n",
      stderr: "Installing TypeScript 5.0.2 with npm...\n",
    });
    expect(await inMember("5.1")).toMatchObject({
      exit: 2,
      stderr: expect.stringContaining("5.1.6 is more recent than npm's min-release-age"),
    });
    // A project without that setting does not get the list that was kept for this one.
    expect((await on("5")).stderr).toContain("Installing TypeScript 5.1.6");
  });

  test("says that the registry refuses, and shows no token", async () => {
    registry.refusal = 401;
    const address = `${registry.url}path-secret/`;
    options.env.npm_config_registry = address;
    options.cwd = folder({ ".npmrc": `${address.slice("http:".length)}:_authToken=header-secret` });

    const [none, atHand] = await Promise.all([on("5.0"), on("6")]);
    expect(none).toMatchObject({ exit: 2, stderr: expect.stringMatching(/E401.*\n.*npm login/) });
    expect(atHand).toMatchObject({ exit: 0, stderr: expect.stringMatching(/E401.* at hand: 6/) });
    expect(none.stderr + atHand.stderr).not.toContain("secret");
  });

  test("says that npm is missing", async () => {
    options.env.PATH = folder();
    const stderr = expect.stringContaining("npm is not on the PATH");
    expect(await on("5.0")).toMatchObject({ exit: 2, stderr });
    expect(await on("6")).toMatchObject({ exit: 0, stdout: "1\n", stderr });
  });

  test("is never fetched unasked", async () => {
    expect((await dtsr(["-e", "1"], options)).stdout).toBe("1\n");
    expect(registry.requests).toEqual([]);
  });
});

describe("a registry with a certificate of its own", () => {
  const registry = usingRegistry(["5.0.2"], ["5.0.2"], { latest: "5.0.2" }, "https");

  /** A run in a subfolder of a project, with no settings of npm but the given ones. */
  function on(spec: string, npmrc: string, settings = {}) {
    const project = folder({ ".npmrc": npmrc, "certs/ca.pem": registry.certificate, "src/a": "" });
    const ambient = Object.keys(process.env).filter((name) => /^npm_config_ca/i.test(name));
    const env = {
      ...Object.fromEntries(ambient.map((name) => [name, ""])),
      DTSR_NO_CACHE: "1",
      npm_config_cache: folder(),
      npm_config_registry: registry.url,
      npm_config_noproxy: "127.0.0.1",
      ...settings,
    };
    return dtsr(["-t", spec, "-e", "1"], { cwd: `${project}/src`, env });
  }

  test("is trusted through a cafile that is relative to the project's .npmrc", async () => {
    expect(await on("5.0.2", "cafile = ./certs/ca.pem\n")).toMatchObject({
      exit: 0,
      stdout: "1\n",
      stderr: "Installing TypeScript 5.0.2 with npm...\n",
    });
  });

  test("is trusted through a cafile in the environment, and not without one", async () => {
    const trusting = await on("5.9999", "", { npm_config_cafile: "../certs/ca.pem" });
    expect(trusting.stderr).toContain("is not a release");
    expect((await on("5.9999", "")).stderr).toMatch(/self.signed certificate.*\n.*cafile/);
  });
});
