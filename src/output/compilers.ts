import { type Choice, resolveCompilers } from "../compiler/find/resolve.ts";
import type { EngineSetup, ProgressDisplay } from "../engine/engine.ts";
import { likelyLoadsDom } from "../project/guess-dom.ts";
import { progressLine, remark } from "./terminal.ts";

/** A run that ends sooner shows no progress. */
const QUIET_SECONDS = 1;

interface Wishes {
  unlimited?: boolean;
  ignoresProject?: boolean;
  /** The file that will be asked about. */
  source?: string;
  /** Asks for resident engines, for the project in this folder. */
  residentFor?: string;
}

/**
 * The compilers that a spec means for the project around the folder `from`, each ready for
 * `startEngine`. Downloads, notices and the progress of an unlimited run are shown on stderr.
 */
export async function chooseCompilers(
  spec: string | undefined,
  from: string,
  verbose = false,
  { unlimited, ignoresProject, source, residentFor }: Wishes = {},
): Promise<(Choice & EngineSetup)[]> {
  const choices = await resolveCompilers(spec, from, {
    onProgress: remark,
    unlimited,
    ignoresProject,
  });
  for (const { notice, version, directory, reason } of choices) {
    if (notice) remark(notice);
    if (verbose) remark(`compiler: TypeScript ${version} in ${directory} (${reason})`);
  }

  const expectsDom = (!ignoresProject && likelyLoadsDom(source)) || undefined;
  const tell = verbose ? (text: string) => remark(`engine: ${text}`) : undefined;
  return choices.map((choice) => ({
    ...choice,
    resident: residentFor === undefined ? undefined : { project: residentFor, tell },
    expectsDom,
    progress: unlimited ? showProgress() : undefined,
  }));
}

function showProgress(): ProgressDisplay {
  const line = progressLine();
  return {
    clear: line.clear,
    show(seconds, work) {
      if (seconds < QUIET_SECONDS) return;
      const parts = [`Running for ${Math.floor(seconds)} s`];
      if (work) {
        parts.push(`${work.instantiations.toLocaleString("en-US")} instantiations`);
        parts.push(`${Math.round(work.memory / 2 ** 20)} MiB`);
      }
      line.show(`${parts.join(", ")}. Ctrl-C stops it.`);
    },
  };
}
