// Each keeper has an entry in a folder that only its user can write. The entry is its socket. On
// Windows, whose pipes have no folder, it is a file that holds the random name of a pipe.
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { connect, type Server, type Socket } from "node:net";
import { basename, dirname, join } from "node:path";
import { privateFolder, textHash } from "../../compiler/cache/folder.ts";
import { stat } from "../../paths.ts";

const ENDING = ".engine";

/** macOS allows the path of a socket 104 bytes, and Linux 108. */
const LONGEST_SOCKET_PATH = 100;

/** Undefined if the user has no private folder for it. */
export function entryFor(identity: string): string | undefined {
  const folder = privateFolder("resident");
  return folder && join(folder, textHash(identity) + ENDING);
}

/** The entries of all the user's keepers, the most recently used first. */
export function allEntries(folder = privateFolder("resident")): string[] {
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith(ENDING)) : [];
  const lastUse = (entry: string): number => stat(entry)?.mtimeMs ?? 0;
  return names.map((name) => join(folder ?? "", name)).sort((a, b) => lastUse(b) - lastUse(a));
}

/** A connection to an entry's keeper. Undefined if there is none, or if the entry has outlived it. */
export function connectTo(entry: string): Promise<Socket | undefined> {
  return new Promise<Socket | undefined>((resolve) => {
    const socket =
      process.platform === "win32"
        ? connect(readFileSync(entry, "utf8"))
        : byShortPath(entry, (path) => connect({ path }));
    socket.once("connect", () => resolve(socket)).on("error", () => resolve(undefined));
  }).catch(() => undefined);
}

/** Makes the server the entry's keeper, in place of any other. */
export async function listenAt(server: Server, entry: string): Promise<void> {
  const temporary = `${entry}.${process.pid}.tmp`;
  const listening = new Promise((resolve) => server.once("listening", resolve));
  if (process.platform === "win32") {
    const pipe = `\\\\.\\pipe\\dtsr-${crypto.randomUUID()}`;
    server.listen(pipe);
    writeFileSync(temporary, pipe);
  } else {
    const usualMask = process.umask(0o177);
    byShortPath(temporary, (path) => server.listen({ path }));
    process.umask(usualMask);
  }
  await listening;
  renameSync(temporary, entry);
}

/** Opens a socket from its own folder, if its whole path is too long. */
function byShortPath<Result>(path: string, open: (path: string) => Result): Result {
  if (Buffer.byteLength(path) <= LONGEST_SOCKET_PATH) return open(path);

  const cwd = process.cwd();
  process.chdir(dirname(path));
  try {
    return open(`./${basename(path)}`);
  } finally {
    process.chdir(cwd);
  }
}
