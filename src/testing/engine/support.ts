import picomatch from "picomatch";
import { toDiagnostic } from "../../project/locate.ts";
import { peekSource } from "../../project/source.ts";
import { testModules } from "../dialects/modules.ts";
import { TSD_IGNORED_ERRORS } from "../dialects/tsd-assertions.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { checkFile } from "./file.ts";
import type { Session } from "./session.ts";

/** Complaints about what would be emitted, and where. Nothing is. */
const ABOUT_OUTPUT = [5011, 5053, 5055, 5056, 5069, 5096, 6059, 6307];

const DECLARATION = /\.d\.([^./]+\.)?[cm]?ts$/;

/** The project's files whose errors fail a run, because a broken declaration turns into `any` without a word. */
export function supportFiles({ program, group, settings }: Session): string[] {
  const own = new Set([...Object.values(testModules()), ...group.peers]);
  const isFixture = picomatch([...settings.fixtureFileMatch]);
  return program.files().filter((file) => {
    if (
      own.has(file) ||
      program.isLibrary(file) ||
      file.includes("/node_modules/") ||
      file.endsWith(".json")
    )
      return false;
    if (DECLARATION.test(file)) return settings.checkDeclarationFiles;
    return group.dialect === "tsd" || isFixture(file.slice(settings.root.length + 1));
  });
}

export function checkSupport(session: Session, file: string): FileResult {
  const { program, compiler, group } = session;
  const isTsd = group.dialect === "tsd";
  // tsd also runs the assertions in the files that tests import.
  if (isTsd && /from\s*["']tsd["']/.test(peekSource(file)?.text ?? "") && !DECLARATION.test(file)) {
    return checkFile(session, file, "support");
  }
  const errors = [...program.syntaxErrors([file]), ...program.typeErrors(file)];
  const failures = errors
    .filter(({ code }) => !isTsd || !TSD_IGNORED_ERRORS.includes(code))
    .map((error) => toDiagnostic(error));
  return unchecked({ file, role: "support" }, compiler.version, failures);
}

/** What is wrong with the program as a whole. tsd overrides options, and so says nothing of conflicts among them. */
export function checkSetup({ program, compiler, group }: Session): FileResult {
  const errors =
    group.dialect === "tsd"
      ? []
      : program.setupErrors().filter(({ code }) => !ABOUT_OUTPUT.includes(code));
  const file = group.config.file ?? (group.files[0] as string);
  return unchecked(
    { file, role: "support" },
    compiler.version,
    errors.map((error) => toDiagnostic(error)),
  );
}
