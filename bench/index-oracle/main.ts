import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { bundled } from "../../src/compiler/find/installed.ts";
import { resolveCompilers } from "../../src/compiler/find/resolve.ts";
import { loadCompiler } from "../../src/compiler/load.ts";
import { absolute } from "../../src/paths.ts";
import { projectFile } from "../../src/project/config-file.ts";
import { compareAnswers } from "./compare.ts";

const USAGE = "usage: index-oracle.mjs [--sample <n>] [--seed <n>] [-t <spec>] <tsconfig>";

/** How much is shown of each answer, from shortly before the first difference. */
const SHOWN = 300;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      sample: { type: "string" },
      seed: { type: "string", default: "1" },
      typescript: { type: "string", short: "t" },
    },
  });
  const [sample, seed] = [values.sample && Number(values.sample), Number(values.seed)];
  if (positionals.length !== 1 || sample === "" || [sample ?? 1, seed].some((n) => !(n >= 1))) {
    throw new Error(USAGE);
  }

  const project = absolute(realpathSync(projectFile(positionals[0] as string)));
  const [choice = bundled()] = await resolveCompilers(values.typescript, dirname(project));
  const [compiler, tracer] = [await loadCompiler(choice), await loadCompiler(bundled())];
  const { names, comparisons } = compareAnswers(compiler, { project, sample, seed, tracer });

  const counts = { asked: 0, different: 0 };
  for (const { name, from = "the globals", indexed, whole } of comparisons) {
    counts.asked++;
    if (indexed === whole) continue;

    counts.different++;
    const start = Math.max(0, [...indexed].findIndex((each, at) => each !== whole[at]) - SHOWN / 4);
    const [a, b] = [indexed, whole].map((text) => text.slice(start, start + SHOWN));
    console.log(`${name} from ${from}\n  index: ${a}\n  whole: ${b}`);
  }
  console.log(
    `TypeScript ${compiler.version}: ${counts.asked} of ${names} names asked, ${counts.different} differ`,
  );
  await compiler.close();
  return counts.different > 0 ? 1 : 0;
}

main().then(process.exit, (error) => {
  console.error(`error: ${error.message}`);
  process.exit(2);
});
