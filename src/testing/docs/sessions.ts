// One program holds all the examples of a group, apart from those that would disturb the others.
import type { Compiler, Config, Program } from "../../compiler/seam.ts";
import { applyEdits } from "../../edits.ts";
import { rivalNames } from "../../evaluate/reach/rivals.ts";
import { memoize } from "../../memoize.ts";
import { mayAugment } from "../../project/source/globals.ts";
import { mentionedSpecifiers } from "../../project/source/imports.ts";
import { isCode } from "../../project/source/kind.ts";
import { docs } from "../dialects/docs.ts";
import { ownImports } from "../engine/own-imports.ts";
import { programRequestFor, type Session } from "../engine/session.ts";
import type { Instrumented } from "../engine/source.ts";
import type { Group } from "../model/plan.ts";
import type { ExampleModule } from "./modules.ts";
import { ownPackageResolver } from "./own-packages.ts";

export interface ExampleSessions {
  shared: Session;
  isShared(module: ExampleModule): boolean;
  /** Calls `work` with a session that holds this example and no other. */
  alone<Result>(module: ExampleModule, work: (session: Session) => Result): Result;
}

/** As in Twoslash and the compiler's playground: `// @strict: false`. */
const OPTION = /^\s*\/\/\s*@(\w+): *(.+)/gm;

export function openExampleSessions(
  compiler: Compiler,
  group: Group,
  modules: readonly ExampleModule[],
): ExampleSessions {
  const { config, settings } = group;
  const project = config.files.filter(isCode);
  const graph = ownImports(compiler, config, config.files);
  const resolve = ownPackageResolver(compiler, config, settings.root);
  const optionsOf = memoize(({ source }: ExampleModule) =>
    optionsIn(compiler, source.original, settings.root),
  );
  const isShared = (module: ExampleModule): boolean =>
    !optionsOf(module) && !mayAugment(module.source.original);

  function open(members: readonly ExampleModule[], options: Config["options"] = {}): Session {
    const sources = new Map(members.map(({ source }) => [source.file, source]));
    const documented = members.map(({ from }) => from).filter(isCode);
    const own: Group = {
      ...group,
      config: { ...config, files: project, options: { ...config.options, ...options } },
      files: [...new Set(documented), ...sources.keys()],
      loadsOnDemand: false,
    };

    const packages = new Map<string, string | undefined>();
    for (const { from, source } of members) {
      for (const specifier of mentionedSpecifiers(source.original))
        if (!packages.has(specifier)) packages.set(specifier, resolve(specifier, from));
    }
    const found = Object.fromEntries(
      [...packages].filter((entry): entry is [string, string] => !!entry[1]),
    );
    function createProgram(edited: [string, string][]): Program {
      const request = programRequestFor(own, [...sources.values()], edited);
      return compiler.createProgram({ ...request, modules: { ...found, ...request.modules } });
    }

    const program = createProgram([]);
    const sourceOf = (file: string): Instrumented => sources.get(file) as Instrumented;
    return {
      group: own,
      filter: {},
      compiler,
      program,
      dialect: docs,
      settings,
      checksMessages: false,
      rivals: rivalNames(program, graph.globalFiles()),
      graph,
      sourceOf,
      withEdits: (file, edits) => createProgram([[file, applyEdits(sourceOf(file).text, edits)]]),
    };
  }

  return {
    shared: open(modules.filter(isShared)),
    isShared,
    alone(module, work) {
      const session = open([module], optionsOf(module));
      try {
        return work(session);
      } finally {
        session.program.dispose();
      }
    },
  };
}

/** The compiler options that the comments of an example set. Other such comments are prose. */
function optionsIn(
  compiler: Compiler,
  code: string,
  folder: string,
): Config["options"] | undefined {
  const entries = Array.from(code.matchAll(OPTION)).flatMap(([, name = "", written = ""]) => {
    const text = written.trim();
    const value =
      name === "lib" || name === "types"
        ? text.split(/\s*,\s*/)
        : /^(true|false)$/.test(text)
          ? text === "true"
          : text;
    const { options } = compiler.configFrom(
      { compilerOptions: { [name]: value }, files: [] },
      folder,
    );
    return options[name] === undefined ? [] : [[name, options[name]]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
