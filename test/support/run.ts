import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { requireTool, root } from "./compilers.ts";

export const bin = join(root, "bin/dtsr.js");

/** A new folder that holds these files, removed when the test ends. */
export function folder(files: Record<string, string | Buffer> = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "dtsr-test-")));
  // A first run may still be filling a cache in it.
  onTestFinished(() =>
    rm(directory, { recursive: true, force: true, maxRetries: 5 }).catch(() => {}),
  );
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}

export interface RunOptions {
  /** The files of a new working directory; or give `cwd`. */
  files?: Record<string, string | Buffer>;
  cwd?: string;
  stdin?: string | Buffer;
  env?: Record<string, string>;
}

/**
 * This process's environment, without what it says of CI or colour. Extra certificates are left out
 * too, since reading them delays every start of Node.
 */
function environment(added: RunOptions["env"]) {
  const ambient = /^(CI|GITHUB_ACTIONS|FORCE_COLOR|NO_COLOR|NODE_EXTRA_CA_CERTS|VITEST.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !ambient.test(name));
  return { ...Object.fromEntries(inherited), ...added };
}

/** Starts a program. `output` grows as it runs. */
export function start(
  command: string,
  args: string[],
  { files, cwd = folder(files), env }: RunOptions = {},
) {
  const child = spawn(command, args, { cwd, env: environment(env) });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  const done = new Promise<typeof output & { exit: number | string | null }>((resolve, reject) => {
    child
      .on("error", reject)
      .on("close", (code, signal) => resolve({ ...output, exit: code ?? signal }));
  });
  return { child, cwd, output, done };
}

/** Runs a program to its end. */
export function run(command: string, args: string[], options: RunOptions = {}) {
  const { child, done } = start(command, args, options);
  child.stdin.end(options.stdin ?? "");
  return done;
}

/** Runs the built binary to its end. */
export const dtsr = (args: string[], options?: RunOptions) =>
  run(process.execPath, [bin, ...args], options);

/** Starts the built binary in a real terminal, without colour. `screen.text` grows as it runs. */
export function inTerminal(args: string[], { files, cwd = folder(files), env }: RunOptions = {}) {
  const terminal = requireTool("@lydell/node-pty").spawn(process.execPath, [bin, ...args], {
    name: "xterm",
    cwd,
    env: environment({ NO_COLOR: "1", ...env }),
  });
  const screen = { text: "" };
  terminal.onData((text) => {
    screen.text += text;
  });
  const done = new Promise<{ exit: number; text: string }>((resolve) => {
    terminal.onExit(({ exitCode }) => resolve({ exit: exitCode, text: screen.text }));
  });
  onTestFinished(() => void terminal.kill());
  return { screen, done, type: (keys: string) => terminal.write(keys) };
}
