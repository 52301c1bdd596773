// Holds the marks in suites.ts and layouts.ts to the real runners.
import { delimiter, join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/compilers.ts";
import { run } from "../support/run.ts";
import { marked, project } from "./in-process.ts";
import { type Layout, TSD_LAYOUTS, TSTYCHE_LAYOUTS, VITEST_LAYOUTS } from "./layouts.ts";
import { TSD, TSTYCHE, VITEST } from "./suites.ts";

const TOOLS = "test/tools/node_modules";

interface Peer {
  packages: string[];
  command: string[];
  env?: Record<string, string>;
  /** The `file:line` of each failure in its output. */
  placesIn(output: string): string[];
}

async function failsAtMarks(peer: Peer, { files, cwd = "", runnerCwd = cwd }: Layout) {
  const [program = "", ...args] = peer.command;
  const { stdout, stderr } = await run(process.execPath, [join(root, program), ...args], {
    cwd: join(project(files, peer.packages), runnerCwd),
    env: { NO_COLOR: "1", ...peer.env },
  });
  const output = (stdout + stderr).replaceAll("\\", "/");
  const places = peer.placesIn(output).map((place) => posix.join(runnerCwd, place));
  expect([...new Set(places)].sort(), output).toEqual(marked(files));
}

const matches = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), ([, found = ""]) => found);

test.each([{ name: "assertions", files: TSD }, ...TSD_LAYOUTS])("tsd: $name", (layout) =>
  failsAtMarks(
    {
      packages: [`${TOOLS}/tsd`],
      command: [
        `${TOOLS}/tsd/dist/cli.js`,
        ...(layout.files === TSD ? ["--files", "checks/*.ts"] : []),
      ],
      // Its report has a heading for each file, with the places below it.
      placesIn: (output) =>
        output.split(/\n\s*\n/).flatMap((block) => {
          const file = /(\w+\/)?[\w.-]+\.ts/.exec(block)?.[0];
          return matches(block, /[✖×] +(\d+):/g).map((line) => `${file}:${line}`);
        }),
    },
    layout,
  ),
);

test.each([{ name: "assertions", files: TSTYCHE }, ...TSTYCHE_LAYOUTS])(
  "TSTyche: $name",
  (layout) =>
    failsAtMarks(
      {
        packages: [`${TOOLS}/tstyche`],
        command: [`${TOOLS}/tstyche/dist/bin.js`],
        env: { TSTYCHE_TYPESCRIPT_MODULE: join(root, "node_modules/typescript/lib/typescript.js") },
        placesIn: (output) => matches(output, /at \.\/(\S+\.ts:\d+)/g),
      },
      layout,
    ),
);

test.each([{ name: "assertions", files: VITEST }, ...VITEST_LAYOUTS])("Vitest: $name", (layout) =>
  failsAtMarks(
    {
      packages: ["node_modules/vitest", "node_modules/typescript"],
      command: ["node_modules/vitest/vitest.mjs", "run", "--typecheck.only"],
      // Two packages here provide a `tsc`, and the flag for a checker does not reach projects.
      env: { PATH: `${join(root, "node_modules/typescript/bin")}${delimiter}${process.env.PATH}` },
      placesIn: (output) => matches(output, /❯ (\S+\.ts:\d+):\d+/g),
    },
    layout,
  ),
);
