import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { compilers } from "./compilers.ts";

/** A package that holds the real 5.0 compiler under another version, and a script that must never run. */
function tarball(version: string) {
  const scratch = mkdtempSync(join(tmpdir(), "dtsr-registry-"));
  mkdirSync(join(scratch, "package"));
  const filter = (path: string) => /(lib|typescript\.js|lib\.[\w.]*d\.ts)$/.test(path);
  cpSync(join(compilers["5.0"].directory, "lib"), join(scratch, "package/lib"), {
    recursive: true,
    filter,
  });
  const manifest = { name: "typescript", version, scripts: { postinstall: "exit 1" } };
  writeFileSync(join(scratch, "package/package.json"), JSON.stringify(manifest));
  execFileSync("tar", ["-czf", "package.tgz", "package"], { cwd: scratch });
  const bytes = readFileSync(join(scratch, "package.tgz"));
  rmSync(scratch, { recursive: true });
  return bytes;
}

/** An npm registry on this machine for a `describe`. It lists all of `versions`, and has the files of `available`. */
export function usingRegistry(
  versions: string[],
  available: string[],
  tags: Record<string, string>,
) {
  const registry = { url: "", requests: [] as string[], isDown: false, holdsFiles: false };
  const tarballs = new Map<string, Buffer>();
  const server = createServer((request, response) => {
    registry.requests.push(request.url ?? "");
    if (registry.isDown) return void request.socket.destroy();
    const wanted = /^\/files\/(.*)\.tgz$/.exec(request.url ?? "")?.[1];
    if (wanted) return registry.holdsFiles ? undefined : void response.end(tarballs.get(wanted));
    const entries = versions.map((version) => {
      const shasum = createHash("sha1")
        .update(tarballs.get(version) ?? "")
        .digest("hex");
      return [
        version,
        {
          name: "typescript",
          version,
          dist: { tarball: `${registry.url}files/${version}.tgz`, shasum },
        },
      ];
    });
    response.setHeader("content-type", "application/json");
    response.end(
      JSON.stringify({
        name: "typescript",
        "dist-tags": tags,
        versions: Object.fromEntries(entries),
      }),
    );
  });
  beforeAll(async () => {
    for (const version of available) tarballs.set(version, tarball(version));
    await once(server.listen(0, "127.0.0.1"), "listening");
    registry.url = `http://127.0.0.1:${(server.address() as { port: number }).port}/`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return registry;
}
