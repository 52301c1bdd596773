// Gets the browser for these tests. As the global setup, it fails them all if there is none.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { requireTool } from "../support/compilers.ts";

function onPath(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** The system's Chromium. Without one, Playwright starts the one that it has downloaded. */
export const installedBrowser = () => onPath("chromium", "chromium-browser", "google-chrome");

export function setup() {
  if (installedBrowser()) return;

  const how = {
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  } as const;
  if (onPath("apt-get") && process.getuid?.() === 0) {
    const install = "install -y -qq --no-install-recommends chromium fonts-dejavu-core";
    for (const command of ["update -qq", install]) execFileSync("apt-get", command.split(" "), how);
  } else {
    const playwright = join(dirname(requireTool.resolve("playwright-core")), "cli.js");
    execFileSync(process.execPath, [playwright, "install", "--only-shell", "chromium"], how);
  }
}
