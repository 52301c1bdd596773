import type { Compiler } from "../../compiler/seam.ts";
import { memoize } from "../../memoize.ts";
import { pathFinder, readsOfConfig } from "../../project/changes/reads.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { startAhead } from "../engine/file.ts";
import { type CheckJob, type GroupChecks, serveChecks } from "../engine/serve-checks.ts";
import type { Session } from "../engine/session.ts";
import { checkSetup } from "../engine/support.ts";
import type { Group, GroupReads, NameFilter, SessionRequest } from "../model/plan.ts";
import { type FileResult, type TestResult, unchecked } from "../model/results.ts";
import type { Example } from "./examples.ts";
import { moduleMaker } from "./modules.ts";
import { readExamples } from "./read.ts";
import { openExampleSessions } from "./sessions.ts";
import { checkExample, relocator } from "./verdicts.ts";

export const run: CheckJob = serveChecks(openExamples);

/** A file's result has a test for each of its examples. */
function openExamples(compiler: Compiler, { group, filter }: SessionRequest): GroupChecks {
  const makeModules = moduleMaker(compiler, group.config);
  const contentOf = memoize((file: string) => {
    const documented = readExamples(compiler, file);
    const examples = documented.examples.map((each) =>
      isPicked(each, filter) ? each : { ...each, ending: undefined },
    );
    return { documented, modules: makeModules({ ...documented, examples }) };
  });
  const modulesOf = (file: string) => contentOf(file).modules.flatMap((each) => each ?? []);
  const sessions = openExampleSessions(compiler, group, group.files.flatMap(modulesOf));
  const start = memoize((file: string) => {
    for (const { source } of modulesOf(file).filter(sessions.isShared))
      startAhead(sessions.shared, source.file);
  });

  function check(file: string): FileResult {
    const { documented, modules } = contentOf(file);
    const relocate = relocator(documented);
    const result = unchecked({ file, role: "test" }, compiler.version, []);

    for (const [index, example] of documented.examples.entries()) {
      const { topic, line } = example;
      const number = documented.examples
        .slice(0, index + 1)
        .filter((each) => each.topic === topic).length;
      const names = [...(topic ? [topic] : []), `example ${number}`];
      const test: TestResult = { names, line, status: "skipped", failures: [], milliseconds: 0 };
      result.tests.push(test);
      const module = modules[index];
      if (!module) continue;

      const begin = performance.now();
      const { assertions, failures, notes } = relocate(checkExample(sessions, module), example);
      const hasFailed = failures.length > 0 || assertions.some(({ status }) => status === "failed");
      Object.assign(test, {
        status: hasFailed ? "failed" : "passed",
        failures,
        milliseconds: performance.now() - begin,
      });
      result.assertions.push(...assertions.map((each) => ({ ...each, test: index })));
      result.notes.push(...notes);
      if (result.status !== "failed") result.status = test.status;
    }
    return result;
  }

  return {
    program: sessions.shared.program,
    check({ file, ahead }) {
      for (const each of [file, ...ahead]) start(each);
      return check(file);
    },
    survey: ({ reads }) => ({
      support: [],
      setup: checkSetup({ ...sessions.shared, group }),
      reads: reads ? readsOfExamples(sessions.shared, group) : undefined,
    }),
    dispose: sessions.shared.program.dispose,
  };
}

function isPicked({ topic }: Example, { only, skip }: NameFilter): boolean {
  const isNamed = (text: string): boolean => topic.toLowerCase().includes(text.toLowerCase());
  return (only === undefined || isNamed(only)) && (skip === undefined || !isNamed(skip));
}

/** A change to a page outdates that page, and a change to a source outdates all examples. */
function readsOfExamples({ program, sourceOf }: Session, { config, files }: Group): GroupReads {
  const pathsOf = pathFinder(program);
  const sources = program
    .files()
    .filter((file) => !isInstalled(file) && !program.isLibrary(file) && !sourceOf(file));
  const { paths, project } = readsOfConfig(config);
  return {
    shared: { paths: [...new Set([...paths, ...sources.flatMap(pathsOf)])], project },
    own: Object.fromEntries(files.map((file) => [file, pathsOf(file)])),
  };
}
