// Which projects a start of Vitest has. Its config is code, so it is run, in a process of its own.
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { perCommand } from "../../command-end.ts";
import { absolute, ancestors, fileIn, stat } from "../../paths.ts";
import { ownFolder } from "../../project/own-modules.ts";
import { mentionedSpecifiers } from "../../project/source/imports.ts";
import { peekSource } from "../../project/source/read.ts";
import { stampOf } from "../../project/source/stamp.ts";
import {
  VITEST_CONFIG_NAMES,
  type VitestAnswer,
  type VitestCall,
  type VitestQuestion,
  WORKSPACE_NAMES,
} from "../model/vitest.ts";
import { inheritedDependency, installedVersion, majorIn, type Package } from "./packages.ts";

/** The version that is assumed where the project names none. */
const USUAL_VERSION = 4;

const MOST_SECONDS = 60;

/** Set while a config runs, so that one which starts `dtsr test` does not do so without end. */
const RUNNING = "DTSR_RUNS_CONFIG";

/**
 * The answers so far, so that `--watch` runs a config again only when it has changed. A config can
 * read anything, so each command runs it anew.
 */
const answers = perCommand(() => new Map<string, { answer: VitestAnswer; stamp: string }>());

/** The version and the files that a call of Vitest would use. `looksUp` allows a config above. */
export function questionFor(call: VitestCall, home: Package, looksUp: boolean): VitestQuestion {
  const { version, obstacle } = versionIn(home);
  const { config, root = ".", workspace } = call.options;
  const start = absolute(call.folder, root);
  const configFile = config
    ? absolute(start, config)
    : (looksUp && version < 5 ? ancestors(start) : [start])
        .map((folder) => fileIn(folder, VITEST_CONFIG_NAMES))
        .find(Boolean);
  const workspaceFile = workspace
    ? absolute(start, workspace)
    : fileIn(configFile ? dirname(configFile) : start, version < 4 ? WORKSPACE_NAMES : []);
  return { ...call, version, obstacle, configFile, workspaceFile };
}

/** An installed Vitest that is newer than package.json allows is not the project's own. */
function versionIn(home: Package): Pick<VitestQuestion, "version" | "obstacle"> {
  const range = inheritedDependency(home, "vitest");
  const installed = installedVersion(home, "vitest");
  const [wanted, found] = [majorIn(range), majorIn(installed)];
  if (found === undefined) {
    // Under Plug'n'Play, only Node can tell whether it is installed.
    const obstacle = process.versions.pnp ? undefined : "Vitest is not installed";
    return { version: wanted ?? USUAL_VERSION, obstacle };
  }
  if (wanted === undefined || wanted >= found || /[|\s]/.test(range ?? ""))
    return { version: found, obstacle: undefined };
  return { version: wanted, obstacle: `package.json asks for Vitest ${range}, not ${installed}` };
}

/**
 * Whether a config may choose other files than the default patterns do. Running one takes most of
 * a second, and a plain config for unit tests cannot.
 */
export function mayChooseFiles({ configFile, workspaceFile }: VitestQuestion): boolean {
  const text = configFile && peekSource(configFile)?.text;
  return (
    text === undefined ||
    workspaceFile !== undefined ||
    /\b(typecheck|root|dir|projects|workspace|plugins|JSON|require)\b|\bimport\s*[(/]/.test(text) ||
    mentionedSpecifiers(text).some(
      (name) => !/^(vite|vitest(\/config)?|(node:)?(path|url))$/.test(name),
    )
  );
}

export function runConfig(question: VitestQuestion): VitestAnswer {
  const { folder, configFile, workspaceFile } = question;
  const stampsOf = ({ sources }: VitestAnswer): string =>
    [configFile, workspaceFile, `${folder}/package.json`, ...sources]
      .map((path) => path && stampOf(stat(path)))
      .join();

  const key = JSON.stringify(question);
  const last = answers().get(key);
  if (last && last.stamp === stampsOf(last.answer)) return last.answer;

  const answer = runInProcess(question);
  answers().set(key, { answer, stamp: stampsOf(answer) });
  return answer;
}

function runInProcess(question: VitestQuestion): VitestAnswer {
  const fail = (obstacle: string): VitestAnswer => ({ obstacle, sources: [] });
  if (process.env[RUNNING]) return fail("it starts dtsr test itself");
  if (!stat(question.folder)) return fail("the folder of its script does not exist");

  const script = `${ownFolder()}/run-vitest-config.js`;
  const { output, error, status, signal } = spawnSync(process.execPath, [script], {
    cwd: question.folder,
    env: { ...process.env, [RUNNING]: "1" },
    input: JSON.stringify(question),
    stdio: ["pipe", "ignore", "ignore", "pipe"],
    maxBuffer: Number.POSITIVE_INFINITY,
    timeout: MOST_SECONDS * 1000,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if (output?.[3]?.length) return JSON.parse(String(output[3]));
  if ((error as NodeJS.ErrnoException)?.code === "ETIMEDOUT")
    return fail(`it did not finish in ${MOST_SECONDS} seconds`);
  return fail(error?.message ?? `it ended its process with ${signal ?? `exit code ${status}`}`);
}
