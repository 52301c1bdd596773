import { createRequire } from "node:module";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isInside } from "../../paths.ts";
import type { VitestAnswer, VitestProject, VitestQuestion } from "../model/vitest.ts";

/** What versions 1 to 5 have in common, for the whole run as for one project. */
interface Instance {
  config: VitestProject;
  vite?: Server;
  /** The name of `vite` up to version 2. */
  server: Server;
}

interface Server {
  config: { configFile?: string; configFileDependencies: string[] };
}

interface NodeApi {
  createVitest(
    mode: "test",
    options: object,
  ): Promise<Instance & { projects: Instance[]; close(): Promise<void> }>;
}

/** Whatever the config says, nothing is watched, served or measured. */
const IDLE = {
  watch: false,
  api: false,
  ui: false,
  reporters: ["default"],
  coverage: { enabled: false },
};

const CLOSING_MS = 1000;

const viteConfigOf = (instance: Instance): Server["config"] =>
  (instance.vite ?? instance.server).config;

/** The projects as the installed Vitest resolves them. It runs no test and no setup file. */
export async function askVitest({ folder, options }: VitestQuestion): Promise<VitestAnswer> {
  const entry = createRequire(`${folder}/`).resolve("vitest/node");
  const { createVitest }: NodeApi = await import(pathToFileURL(entry).href);
  const vitest = await createVitest("test", { ...options, ...IDLE });

  const projects = vitest.projects.map((project) => {
    const { root, dir, typecheck } = project.config;
    return { configFile: viteConfigOf(project).configFile || undefined, root, dir, typecheck };
  });
  const sources = [
    ...[vitest, ...vitest.projects].flatMap((each) => viteConfigOf(each).configFileDependencies),
    // Watch the folder around each project, where a new project may appear. Leave out the root and
    // the folders above it, which change too often.
    ...projects
      .map(({ root }) => dirname(root))
      .filter((each) => !isInside(vitest.config.root, each)),
  ];
  await Promise.race([vitest.close().catch(() => {}), setTimeout(CLOSING_MS)]);
  return { projects, sources };
}
