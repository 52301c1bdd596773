import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { DtsrError } from "../../errors.ts";
import { machineMemory } from "../../machine.ts";

/** The compiler's process. Its descriptors block, so that a question can be a plain call. */
export interface Server {
  child: ChildProcess;
  input: number;
  output: number;
}

/**
 * The part of a child's standard stream that Node does not make public.
 * See `SyncRpcChannel` in
 * https://github.com/microsoft/TypeScript/blob/06864955cd/packages/typescript/src/api/syncChannel.ts
 */
interface Pipe {
  _handle: { fd: number; setBlocking(on: boolean): void; readStop(): void; unref(): void };
}

/** How long the server gets to open its named pipe, and how often dtsr looks for that. */
const PIPE_WAIT_MS = 10_000;
const PIPE_POLL_MS = 5;

/** Starts the API server in the mode where it works on several requests at once. */
export function startServer(executable: string, cwd: string): Server {
  // The file system ignores case if the executable is also found under its upper-case path.
  const caseSensitive = process.platform !== "win32" && !existsSync(executable.toUpperCase());
  const args = ["--api", "--async", "--cwd", cwd, `--useCaseSensitiveFileNames=${caseSensitive}`];

  // Most of what a checker allocates stays alive, so make Go collect garbage less often, until it
  // uses a third of the memory.
  const env = { GOGC: "400", GOMEMLIMIT: String(Math.floor(machineMemory() / 3)), ...process.env };

  const start = process.platform === "win32" ? overNamedPipe : overStdio;
  const server = start(executable, args, env);
  server.child.unref();
  return server;
}

function overStdio(executable: string, args: string[], env: NodeJS.ProcessEnv): Server {
  const child = spawn(executable, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  // A failed start shows as a missing pid. Without a listener, its event would crash this process.
  child.on("error", () => {});
  if (child.pid === undefined) throw cannotStart(executable);
  return { child, input: takeDescriptor(child.stdin), output: takeDescriptor(child.stdout) };
}

/** Takes a stream's descriptor away from Node's event loop, for reads and writes that block. */
function takeDescriptor(stream: unknown): number {
  const handle = (stream as Pipe)._handle;
  handle.setBlocking(true);
  handle.readStop();
  handle.unref();
  return handle.fd;
}

/**
 * Windows gives no descriptors for a child's standard streams.
 * See `SyncRpcChannel` in
 * https://github.com/microsoft/TypeScript/blob/06864955cd/packages/typescript/src/api/syncChannel.ts
 */
function overNamedPipe(executable: string, args: string[], env: NodeJS.ProcessEnv): Server {
  const pipe = `\\\\.\\pipe\\dtsr-${crypto.randomUUID()}`;
  const child = spawn(executable, [...args, "--pipe", pipe], {
    env,
    stdio: ["ignore", "ignore", "inherit"],
    windowsHide: true,
  });
  child.on("error", () => {});

  for (let waited = 0; waited < PIPE_WAIT_MS && child.pid !== undefined; waited += PIPE_POLL_MS) {
    try {
      const descriptor = openSync(pipe, "r+");
      return { child, input: descriptor, output: descriptor };
    } catch {
      // The pipe is not open yet. Sleep without returning to the event loop.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_POLL_MS);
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

/** The server's peak or present memory, in bytes. macOS tells only the present one. */
export function memoryOf({ child }: Server, figure: "VmHWM" | "VmRSS"): number | undefined {
  const status = `/proc/${child.pid}/status`;
  const kilobytes = existsSync(status)
    ? new RegExp(`${figure}:\\s*(\\d+)`).exec(readFileSync(status, "utf8"))?.[1]
    : spawnSync("ps", ["-o", "rss=", "-p", String(child.pid)], { encoding: "utf8" }).stdout;
  return Number(kilobytes) * 1024 || undefined;
}
