import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { DtsrError } from "../../errors.ts";

/** The compiler's process, and descriptors that block, so that the checker's questions can be plain calls. */
export interface Server {
  child: ChildProcess;
  input: number;
  output: number;
}

/** Starts the API server in the mode where it works on several requests at once. */
export function startServer(executable: string): Server {
  const caseSensitive = process.platform !== "win32" && !existsSync(executable.toUpperCase());
  const args = [
    "--api",
    "--async",
    "--cwd",
    process.cwd(),
    `--useCaseSensitiveFileNames=${caseSensitive}`,
  ];
  // Nearly all that a checker allocates stays alive, so collecting at Go's usual pace is wasted work.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const env = { GOGC: "400", GOMEMLIMIT: String(Math.floor(memory / 3)), ...process.env };
  const server =
    process.platform === "win32"
      ? overNamedPipe(executable, args, env)
      : overStdio(executable, args, env);
  server.child.unref();
  return server;
}

function overStdio(executable: string, args: string[], env: NodeJS.ProcessEnv): Server {
  const child = spawn(executable, args, { env, stdio: ["pipe", "pipe", "inherit"] }).on(
    "error",
    () => {},
  );
  if (child.pid === undefined) throw cannotStart(executable);
  type Pipe = {
    _handle: { fd: number; setBlocking(on: boolean): void; readStop(): void; unref(): void };
  };
  const [input, output] = ([child.stdin, child.stdout] as unknown as Pipe[]).map(
    ({ _handle: handle }) => {
      handle.setBlocking(true);
      handle.readStop();
      handle.unref();
      return handle.fd;
    },
  ) as [number, number];
  return { child, input, output };
}

/** Windows gives no descriptors for a child's standard streams. */
function overNamedPipe(executable: string, args: string[], env: NodeJS.ProcessEnv): Server {
  const pipe = `\\\\.\\pipe\\dtsr-${crypto.randomUUID()}`;
  const child = spawn(executable, [...args, "--pipe", pipe], {
    env,
    stdio: ["ignore", "ignore", "inherit"],
    windowsHide: true,
  });
  child.on("error", () => {});
  for (let attempt = 0; attempt < 2000 && child.pid !== undefined; attempt++) {
    try {
      const descriptor = openSync(pipe, "r+");
      return { child, input: descriptor, output: descriptor };
    } catch {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  child.kill();
  throw cannotStart(executable);
}

function cannotStart(executable: string): DtsrError {
  return new DtsrError(
    "usage",
    `cannot start the compiler ${executable}`,
    "Install typescript again.",
  );
}

/** The bytes that the server has held at most on Linux, and holds now on macOS. */
export function memoryOf({ child }: Server): number | undefined {
  const status = `/proc/${child.pid}/status`;
  const kilobytes = existsSync(status)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]
    : spawnSync("ps", ["-o", "rss=", "-p", String(child.pid)], { encoding: "utf8" }).stdout;
  return Number(kilobytes) * 1024 || undefined;
}
