// What Node runs to build a start-up snapshot. Only built-in modules can be required here.
// https://github.com/nodejs/node/issues/44277
import { readFileSync } from "node:fs";
import { startupSnapshot } from "node:v8";
import { compileFunction } from "node:vm";
import { compileBundles } from "./bundles.ts";
import { preload } from "./preloaded.ts";
import { warmClassic } from "./warm-classic.ts";

// `path` is the script of the native client, or the folder of a classic compiler.
const [bundleFolder = "", kind, path = ""] = process.argv.slice(-3);
const compiler =
  kind === "native"
    ? { client: compileFunction(`return ${readFileSync(path, "utf8")}`)() }
    : { classic: warmClassic(path, kind === "classic-dom") };
const requireBundle = compileBundles(bundleFolder);
preload({ ...compiler, requireBundle });

// Node runs no script when it starts from a snapshot. The arguments end in the engine's script,
// the compiler's version and its folder.
startupSnapshot.setDeserializeMainFunction(() => requireBundle(process.argv.at(-3) ?? ""));
