import { memoize } from "../../memoize.ts";
import { configChain } from "../../project/config-file.ts";
import { mayDeclareGlobals, specifiersIn } from "../../project/skim.ts";
import { peekSource } from "../../project/source.ts";
import type { Dependencies } from "../model/plan.ts";
import type { Session } from "./session.ts";

export function dependenciesOf({
  compiler,
  program,
  group,
  settings,
  otherFiles,
}: Session): Dependencies {
  const own = new Set(
    program.files().filter((file) => !program.isLibrary(file) && !file.includes("/node_modules/")),
  );
  const textOf = memoize((file: string) => peekSource(file)?.text ?? "");
  const importsOf = memoize((file: string) =>
    specifiersIn(textOf(file))
      .flatMap((specifier) => compiler.resolveModule(specifier, file, group.config))
      .filter((found) => own.has(found)),
  );
  function reach(start: readonly string[]): Set<string> {
    const reached = new Set(start);
    for (const file of reached) for (const next of importsOf(file)) reached.add(next);
    return reached;
  }
  const globals = reach([...own].filter((file) => mayDeclareGlobals(file, textOf(file))));
  // A file that nothing is seen to import came in some other way, and may matter to any test.
  const seen = reach([...group.config.files.filter((file) => own.has(file)), ...group.files]);
  const configs = group.config.file ? configChain(group.config.file) : [];
  const checked = settings.checkSourceFiles ? otherFiles : [];
  const runnerConfig = group.suite.configFile ? [group.suite.configFile] : [];
  const shared = [
    ...checked,
    ...runnerConfig,
    ...globals,
    ...[...own].filter((file) => !seen.has(file)),
    ...configs,
  ];
  return Object.fromEntries(
    group.files.map((file) => [file, [...new Set([...reach([file]), ...shared])]]),
  );
}
