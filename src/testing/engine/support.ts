import picomatch from "picomatch";
import { isInside } from "../../paths.ts";
import { isDeclarationFile } from "../../project/source/kind.ts";
import { toDiagnostic } from "../../project/source/lines.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { countingBranches } from "./branches.ts";
import { checkFile, countsAsError, declarationErrors } from "./file.ts";
import type { Session, SuiteSession } from "./session.ts";

/**
 * The files besides tests that can fail a run, since a broken declaration silently turns into `any`.
 * The helpers come first: what the check of another file has cached would not count as coverage.
 */
export function supportFiles(session: SuiteSession): string[] {
  const { otherFiles, helpers } = session;
  const reportsErrors = errorReporting(session);
  return [
    ...helpers,
    ...otherFiles().filter((file) => !helpers.includes(file) && reportsErrors(file)),
  ];
}

/** Tells whether the compile errors of a file that is no test count. */
function errorReporting({ group, dialect, settings, program }: Session): (file: string) => boolean {
  const isFixture = picomatch([...settings.fixtureFileMatch]);
  const skipsDeclarations = settings.obeysSkipLibCheck && group.config.options.skipLibCheck;
  // Another runner's patterns start from its own root.
  const isRunners = settings.staysInFolder && !settings.explicit.fixtureFileMatch;
  const root = isRunners ? group.suite.folder : settings.root;
  const counts = (file: string): boolean => {
    if (isDeclarationFile(file)) return settings.checkDeclarationFiles && !skipsDeclarations;
    if (dialect.checksImportedSources || settings.checkSourceFiles) return true;
    return isInside(file, root) && isFixture(file.slice(root.length + 1));
  };
  return (file) => counts(file) && (dialect.checksLinkedPackages || !program.isFromPackage(file));
}

export function checkSupport(session: SuiteSession, file: string): FileResult {
  const { program, compiler, helpers } = session;
  if (helpers.includes(file)) {
    const result = countingBranches(session, file, () => checkFile(session, file, "support"));
    // A helper without assertions is treated like any other source, whose errors may not count.
    const counts = result.assertions.length > 0 || errorReporting(session)(file);
    return counts ? result : unchecked({ file, role: "support" }, compiler.version, []);
  }

  const failures = [
    program.syntaxErrors([file]),
    program.typeErrors(file),
    declarationErrors(session, file),
  ]
    .flat()
    .filter((error) => countsAsError(session, error))
    .map((error) => toDiagnostic(error));
  return unchecked({ file, role: "support" }, compiler.version, failures);
}

/** What is wrong with the program as a whole. */
export function checkSetup(session: Session): FileResult {
  const { program, compiler, group, dialect } = session;
  const failures = (dialect.reportsOptionConflicts ? program.setupErrors() : [])
    .filter((error) => countsAsError(session, error))
    .map((error) => toDiagnostic(error));
  const file = group.config.file ?? (group.files[0] as string);
  return unchecked({ file, role: "support" }, compiler.version, failures);
}
