import { pathFinder, readsOfConfig } from "../../project/changes/reads.ts";
import type { GroupReads } from "../model/plan.ts";
import type { SuiteSession } from "./session.ts";

export function readsOfSession(session: SuiteSession): GroupReads {
  const { program, graph, group, settings, otherFiles } = session;
  const { config, suite, files } = group;
  const imported = graph.reach([...config.files.filter((file) => graph.files.has(file)), ...files]);
  const pathsOf = pathFinder(program);
  const pathsBehind = (some: Iterable<string>): string[] => [
    ...new Set([...some].flatMap(pathsOf)),
  ];

  // These can affect every test. That includes any file that nothing is seen to import, since it is
  // not known which tests use it.
  const sharedFiles = [
    ...graph.reach(graph.globalFiles()),
    ...[...graph.files].filter((file) => !imported.has(file)),
    ...(settings.checkSourceFiles || settings.checksUnimported ? otherFiles() : []),
  ];
  const { paths, project } = readsOfConfig(config);
  return {
    shared: {
      paths: [...paths, ...pathsBehind(sharedFiles), ...[suite.configFile ?? []].flat()],
      project,
    },
    own: Object.fromEntries(files.map((file) => [file, pathsBehind(graph.reach([file]))])),
  };
}
