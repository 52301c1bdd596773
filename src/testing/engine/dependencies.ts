import { configChain } from "../../project/config-file.ts";
import type { Dependencies } from "../model/plan.ts";
import type { Session } from "./session.ts";

export function dependenciesOf({ graph, group, settings, otherFiles }: Session): Dependencies {
  const { config, suite, files } = group;
  const roots = [...config.files.filter((file) => graph.files.has(file)), ...files];
  const imported = graph.reach(roots);

  // The files that can affect every test. That includes any file that nothing is seen to import,
  // since it is not known which tests use it.
  const shared = [
    ...graph.reach(graph.globalFiles()),
    ...[...graph.files].filter((file) => !imported.has(file)),
    ...(settings.checkSourceFiles ? otherFiles : []),
    ...(config.file ? configChain(config.file) : []),
    ...(suite.configFile ? [suite.configFile] : []),
  ];
  return Object.fromEntries(
    files.map((file) => [file, [...new Set([...graph.reach([file]), ...shared])]]),
  );
}
