import type { Compiler, Program, ProgramRequest } from "../../compiler/seam.ts";
import { memoize } from "../../memoize.ts";
import { testModules } from "../dialects/modules.ts";
import { readsDocumentation } from "../dialects/tsd-documentation.ts";
import type { Settings } from "../host/settings/settings.ts";
import type { Group } from "./groups.ts";
import { type Prepared, prepare, unprepared } from "./instrument.ts";
import type { NameFilter } from "./selection.ts";

export interface SessionRequest {
  group: Group;
  settings: Settings;
  filter: NameFilter;
}

/** The one program in which a group's files are checked. */
export interface Session extends SessionRequest {
  compiler: Compiler;
  program: Program;
  request: ProgramRequest;
  /** Whether errors come from a second checker, which can work while the first answers questions. */
  checksAside: boolean;
  /** Whether the text after `@ts-expect-error` is held against the error. */
  checksMessages: boolean;
  sourceOf(file: string): Prepared;
}

export function openSession(
  compiler: Compiler,
  { group, settings, filter }: SessionRequest,
): Session {
  const checksMessages = settings.checkSuppressedErrors && group.dialect !== "tsd";
  const sources = new Map(
    group.files.map((file) => [file, prepare(compiler, file, checksMessages, settings.aliases)]),
  );
  const hasScripts = group.files.some((file) => /\.[cm]?jsx?$/.test(file));
  const request: ProgramRequest = {
    config: group.config,
    roots: group.roots,
    overlay: new Map([...sources].map(([file, { text }]) => [file, text])),
    // Only the files that are asked about get checked, and skipLibCheck would silence those that are declarations.
    flags: { skipLibCheck: false, ...(hasScripts ? { allowJs: true } : {}) },
    modules: testModules(),
    documentation: [...sources.values()].some(({ original }) => readsDocumentation(original)),
  };
  const program = compiler.createProgram(request);
  const asLoaded = memoize((file: string) =>
    unprepared(file, program.sourceFile(file)?.text ?? ""),
  );
  return {
    group,
    settings,
    filter,
    compiler,
    program,
    request,
    checksAside: Number.parseInt(compiler.version, 10) >= 7,
    checksMessages,
    sourceOf: (file) => sources.get(file) ?? asLoaded(file),
  };
}
