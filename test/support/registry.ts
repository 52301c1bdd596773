import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { compilers, requireTool } from "./compilers.ts";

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
  const bytes = requireTool("tar")
    .create({ cwd: scratch, gzip: { level: 1 }, sync: true }, ["package"])
    .read();
  rmSync(scratch, { recursive: true });
  return bytes;
}

/** A key and a self-signed certificate for 127.0.0.1. */
async function credentials() {
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const options = { keyType: "ec", algorithm: "sha256", extensions };
  const made = await requireTool("selfsigned").generate(
    [{ name: "commonName", value: "test" }],
    options,
  );
  return { key: made.private, cert: made.cert };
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
  const registry = {
    url: "",
    certificate: "",
    requests: [] as string[],
    isDown: false,
    holdsFiles: false,
    /** A status, such as 401, that it answers every request with. */
    refusal: 0,
    /** The versions that were published just now. All others are years old. */
    recent: [] as string[],
  };
  const tarballs = new Map<string, Buffer>();
  const server = protocol === "https" ? createSecureServer() : createServer();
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
    if ("setSecureContext" in server) {
      const tls = await credentials();
      server.setSecureContext(tls);
      registry.certificate = tls.cert;
    }
    await once(server.listen(0, "127.0.0.1"), "listening");
    registry.url = `${protocol}://127.0.0.1:${(server.address() as { port: number }).port}/`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return registry;
}
