import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { openWorkspace } from "../../src/evaluate/program/workspace.ts";
import { absolute } from "../../src/paths.ts";
import { bothSides, compilers } from "../support/compilers.ts";
import { config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const project = (rest: object, options = {}) =>
  config({ composite: true, noLib: true, ...options }, rest);
const references = (...paths: string[]) => ({ references: paths.map((path) => ({ path })) });
const solution = (...paths: string[]) => project({ files: [], ...references(...paths) });
const TAKES = project({ include: ["*.spec.ts"] });
const LEAVES = project({ exclude: ["*.spec.ts"] });
const SOURCE = "pkg/a.spec.ts";

/** The config that the editor's own server opens a file in; undefined if it finds none. */
function editorsChoice(cwd: string) {
  const ts = createRequire(import.meta.url)(compilers["6.0"].directory);
  const nothing = () => {};
  const watch = () => ({ close: nothing });
  const service = new ts.server.ProjectService({
    host: { ...ts.sys, watchFile: watch, watchDirectory: watch, setTimeout: nothing },
    logger: new Proxy({}, { get: () => nothing }),
    cancellationToken: ts.server.nullCancellationToken,
  });
  const file = `${cwd}/${SOURCE}`;
  service.openClientFile(file, undefined, undefined, cwd);
  return service.getDefaultProjectForFile(file, false).getConfigFilePath?.();
}

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  function choose(configs: Record<string, string>, named?: string) {
    const cwd = absolute(folder({ [SOURCE]: "export {};", "pkg/a.ts": "export {};", ...configs }));
    const noted: string[] = [];
    const input = { cwd, file: SOURCE, project: named };
    const { config } = openWorkspace(context.compiler, input, (file) => noted.push(file));
    expect(noted).toContain(config.file);
    return { cwd, chosen: config.file };
  }

  test.each([
    [
      "a project of the solution above",
      {
        "tsconfig.json": solution("pkg", "pkg/spec.json"),
        "pkg/tsconfig.json": LEAVES,
        "pkg/spec.json": TAKES,
      },
      "pkg/spec.json",
    ],
    [
      "a config above that includes it",
      { "tsconfig.json": project({}), "pkg/tsconfig.json": LEAVES },
      "tsconfig.json",
    ],
    [
      "the jsconfig.json beside the nearest config",
      { "tsconfig.json": project({}), "pkg/tsconfig.json": LEAVES, "pkg/jsconfig.json": TAKES },
      "pkg/jsconfig.json",
    ],
    [
      "a referenced project, though the nearest includes it too",
      { "pkg/tsconfig.json": project(references("spec.json")), "pkg/spec.json": TAKES },
      "pkg/spec.json",
    ],
    [
      "a direct reference before one that an earlier reference has",
      {
        "pkg/tsconfig.json": solution("inner.json", "direct.json"),
        "pkg/inner.json": solution("deep.json"),
        "pkg/deep.json": TAKES,
        "pkg/direct.json": TAKES,
      },
      "pkg/direct.json",
    ],
    [
      "the one of two references that the other builds on",
      {
        "pkg/tsconfig.json": solution("user.json", "base.json"),
        "pkg/user.json": project(references("base.json")),
        "pkg/base.json": TAKES,
      },
      "pkg/base.json",
    ],
  ])("a source belongs to %s, as in an editor", (_, configs, expected) => {
    const { cwd, chosen } = choose(configs);
    expect([chosen, editorsChoice(cwd)]).toEqual([`${cwd}/${expected}`, `${cwd}/${expected}`]);
  });

  test("a source that no project lists belongs to the one that imports it", () => {
    const { cwd, chosen } = choose({
      "tsconfig.json": solution("web.json", "node.json"),
      "web.json": project({ files: ["web.ts"] }),
      "node.json": project({ files: ["node.ts"] }),
      "web.ts": "export {};",
      "node.ts": 'import "./helper";',
      "helper.ts": 'import "./pkg/a.spec";',
    });
    expect(chosen).toBe(`${cwd}/node.json`);
  });

  test("the search stops at disableSolutionSearching, and at a config that is named", () => {
    const above = { "tsconfig.json": project({}) };
    const closed = project({ exclude: ["*.spec.ts"] }, { disableSolutionSearching: true });

    const stopped = choose({ ...above, "pkg/tsconfig.json": closed });
    expect(editorsChoice(stopped.cwd)).toBeUndefined();
    expect(stopped.chosen).toBe(`${stopped.cwd}/pkg/tsconfig.json`);

    const named = choose({ ...above, "pkg/tsconfig.json": LEAVES }, "pkg");
    expect(named.chosen).toBe(`${named.cwd}/pkg/tsconfig.json`);
  });
});
