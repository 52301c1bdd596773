import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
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

/** A key and a self-signed certificate for 127.0.0.1. */
function credentials() {
  const scratch = mkdtempSync(join(tmpdir(), "dtsr-registry-"));
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key -out cert -subj /CN=test";
  const args = [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", args, { cwd: scratch, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(scratch, name), "utf8"));
  rmSync(scratch, { recursive: true });
  return { key, cert };
}

/**
 * An npm registry on this machine, for a `describe`. It lists all of `versions`, and has the files
 * of `available`. With `https`, only a client that trusts its `certificate` can reach it.
 */
export function usingRegistry(
  versions: string[],
  available: string[],
  tags: Record<string, string>,
  protocol: "http" | "https" = "http",
) {
  const tls = protocol === "https" ? credentials() : undefined;
  const registry = {
    url: "",
    certificate: tls?.cert ?? "",
    requests: [] as string[],
    isDown: false,
    holdsFiles: false,
    /** A status, such as 401, that it answers every request with. */
    refusal: 0,
    /** The versions that were published just now. All others are years old. */
    recent: [] as string[],
  };
  const tarballs = new Map<string, Buffer>();
  const server = tls ? createSecureServer(tls) : createServer();
  server.on("request", (request, response) => {
    registry.requests.push(request.url ?? "");
    if (registry.isDown) return void request.socket.destroy();
    if (registry.refusal) {
      const error = `bad credentials: ${request.headers.authorization}`;
      return void response.writeHead(registry.refusal).end(JSON.stringify({ error }));
    }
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
        time: Object.fromEntries(
          versions.map((each) => [each, new Date(registry.recent.includes(each) ? Date.now() : 0)]),
        ),
        versions: Object.fromEntries(entries),
      }),
    );
  });
  beforeAll(async () => {
    for (const version of available) tarballs.set(version, tarball(version));
    await once(server.listen(0, "127.0.0.1"), "listening");
    registry.url = `${protocol}://127.0.0.1:${(server.address() as { port: number }).port}/`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return registry;
}
