// What Node runs to build a start-up snapshot. Only built-in modules can be required here.
import { readFileSync } from "node:fs";
import { startupSnapshot } from "node:v8";
import { compileFunction } from "node:vm";
import { preload } from "./preloaded.ts";
import { warmClassic } from "./warm-classic.ts";

const [side, path = ""] = process.argv.slice(-2);
preload(
  side === "native"
    ? { client: compileFunction(`return ${readFileSync(path, "utf8")}`)() }
    : { classic: warmClassic(path) },
);

startupSnapshot.setDeserializeMainFunction(() => {
  const engine = process.argv.at(-3) ?? "";
  process.getBuiltinModule("node:module").createRequire(engine)(engine);
});
