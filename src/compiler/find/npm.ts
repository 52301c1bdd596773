import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "cross-spawn";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { remove } from "../cache/folder.ts";
import { OWN_GROUP, tether } from "../tether.ts";

/**
 * Runs the user's npm in an empty folder, with the settings of the project around `from`, and returns its output.
 * `goal` completes "cannot …" in an error.
 */
export function npm(goal: string, args: string[], folder: string, from: string): Promise<string> {
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  // npm reads a project's settings only from the folder that it works in. `--prefix` would hide the global ones.
  const copy = join(folder, ".npmrc");
  const settings = ancestors(absolute(from))
    .map((each) => `${each}/.npmrc`)
    .find((file) => stat(file)?.isFile());
  if (settings) copyFileSync(settings, copy);
  return run(goal, args, folder).finally(() => remove(copy));
}

function run(goal: string, args: string[], cwd: string): Promise<string> {
  const settings = [
    "--workspaces=false",
    "--update-notifier=false",
    "--color=false",
    "--loglevel=error",
  ];
  // npm's own patience makes a dead network look like a hang.
  const patience = [
    "--fetch-retries=1",
    "--fetch-retry-mintimeout=250",
    "--fetch-retry-maxtimeout=250",
  ];
  const child = spawn("npm", [...args, ...settings, ...patience], {
    ...OWN_GROUP,
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
  });
  tether(child);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
  }
  return new Promise((resolve, reject) => {
    const fail = (cause: string, hint: string): void =>
      reject(new DtsrError("usage", `cannot ${goal}: ${cause}`, hint));
    child.on("error", () =>
      fail("npm is not on the PATH", "Install npm, or give --typescript a path."),
    );
    child.on("close", (code) => {
      if (code === 0) return resolve(output.stdout);
      const lines = Array.from(
        output.stderr.matchAll(/^npm (?:error|ERR!) (?!syscall|errno|code|A complete| )(.+)/gm),
      );
      const cause = lines[0]?.[1] ?? output.stderr.trim().split("\n")[0];
      fail(
        cause || `npm ended with ${code}`,
        "Check the network, and npm's registry and proxy settings.",
      );
    });
  });
}
