import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { spawn } from "cross-spawn";
import { DtsrError } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { remove } from "../cache/folder.ts";
import { OWN_GROUP, tether } from "../tether.ts";
import { failureIn, failureToStart, type NpmFailure } from "./npm-failure.ts";

const FLAGS = [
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

/**
 * Runs the user's npm in an empty folder, with the settings of the project around `from`, and
 * returns its output. `goal` completes "cannot ..." in an error. `manifest` is its package.json.
 */
export async function npm(
  goal: string,
  args: string[],
  folder: string,
  from: string,
  manifest: object = {},
): Promise<string> {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, ...manifest }));

  // npm reads a project's settings only from the folder that it works in. `--prefix` would name
  // another, but it hides the global settings.
  // See `loadDefaults` in
  // https://github.com/npm/cli/blob/v11.19.1/workspaces/config/lib/index.js
  const copy = join(folder, ".npmrc");
  const settings = await settingsFile(from);
  if (settings) writeFileSync(copy, withAbsolutePaths(settings), { mode: 0o600 });

  return run(goal, [...args, "--workspaces=false"], folder).finally(() => remove(copy));
}

/**
 * The .npmrc that counts in a folder. npm names the project's root, which in a workspace is not the
 * nearest package. A file above that root is taken too, as npm does not know a workspace of pnpm.
 */
const settingsFile = memoize(async (from: string): Promise<string | undefined> => {
  const files = ancestors(from)
    .map((each) => `${each}/.npmrc`)
    .filter((file) => stat(file)?.isFile());
  if (files.length === 0) return undefined;

  // If npm cannot run at all, the command that is wanted says so.
  const root = await run("find the project", ["prefix", "--global=false"], from).catch(() => from);
  // Only the depth is used, because npm masks the parts of a path that look like tokens.
  // See `formatWithOptions` in
  // https://github.com/npm/cli/blob/v11.19.1/lib/utils/format.js
  const depthOf = (path: string): number => path.trim().split(/[\\/]/).filter(Boolean).length;
  return files.find((file) => depthOf(dirname(file)) <= depthOf(root));
});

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
    const fail = ({ cause, hint }: NpmFailure): void =>
      reject(new DtsrError("usage", `cannot ${goal}: ${cause}`, hint));
    child.on("error", (error) => fail(failureToStart(error)));
    child.on("close", (code) => {
      if (code === 0) resolve(output.stdout);
      else fail(failureIn(output.stderr, code));
    });
  });
}
