import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { spawn } from "cross-spawn";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { remove } from "../cache/folder.ts";
import { OWN_GROUP, tether } from "../tether.ts";

export const NETWORK_HINT = "Check the network, and npm's registry, proxy and cafile settings.";

const FLAGS = [
  "--workspaces=false",
  "--update-notifier=false",
  "--color=false",
  "--loglevel=error",
  // With npm's own retries, a dead network looks like a hang.
  "--fetch-retries=1",
  "--fetch-retry-mintimeout=250",
  "--fetch-retry-maxtimeout=250",
];

/** A line of an .npmrc that names a certificate or a key: up to the value, and the value. */
const FILE_SETTING = /^([ \t]*(?:\S+:)?(?:ca|cert|key)file[ \t]*=[ \t]*["']?)(.+)$/gm;

/** The first line of npm's error output that says what went wrong. */
const CAUSE = /^npm (?:error|ERR!) (?!syscall|errno|code|A complete| )(.+)/m;

/**
 * Runs the user's npm in an empty folder, with the settings of the project around `from`, and
 * returns its output. `goal` completes "cannot ..." in an error.
 */
export function npm(goal: string, args: string[], folder: string, from: string): Promise<string> {
  writeFileSync(join(folder, "package.json"), '{ "private": true }');

  // npm reads a project's settings only from the folder that it works in. `--prefix` would name
  // another, but it hides the global settings.
  const copy = join(folder, ".npmrc");
  const settings = ancestors(from)
    .map((each) => `${each}/.npmrc`)
    .find((file) => stat(file)?.isFile());
  if (settings) writeFileSync(copy, withAbsolutePaths(settings), { mode: 0o600 });

  return run(goal, args, folder).finally(() => remove(copy));
}

/** The text of an .npmrc, for use in another folder. npm resolves paths from where it runs. */
function withAbsolutePaths(file: string): string {
  return readFileSync(file, "utf8").replace(FILE_SETTING, (line, setting: string, path: string) =>
    isRelative(path) ? `${setting}${dirname(file)}/${path}` : line,
  );
}

/** npm itself expands `~` and variables, and takes `null` for no file. */
function isRelative(path: string): boolean {
  return !/^([\\/~$"'\s]|\w:|null\s*$)/.test(path);
}

/** This process's environment, with npm's `cafile` setting made independent of the folder. */
function npmEnvironment(): NodeJS.ProcessEnv {
  const entries = Object.entries(process.env).map(([name, value]) => {
    const needsFolder = /^npm_config_cafile$/i.test(name) && value && isRelative(value);
    return [name, needsFolder ? absolute(value) : value];
  });
  return Object.fromEntries(entries);
}

function run(goal: string, args: string[], cwd: string): Promise<string> {
  const child = spawn("npm", [...args, ...FLAGS], {
    ...OWN_GROUP,
    cwd,
    env: npmEnvironment(),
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
    child.on("error", () => {
      fail("npm is not on the PATH", "Install npm, or give --typescript a path.");
    });
    child.on("close", (code) => {
      if (code === 0) return resolve(output.stdout);
      const cause = CAUSE.exec(output.stderr)?.[1] ?? output.stderr.trim().split("\n")[0];
      fail(cause || `npm ended with ${code}`, NETWORK_HINT);
    });
  });
}
