import type { Problem } from "../../compiler/seam.ts";
import { fileOf, type Node } from "../../compiler/syntax.ts";
import { type Diagnostic, DtsrError } from "../../errors.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { type Prepared, usesValueAsType } from "../prepare/prepare.ts";
import { VALUE_HINT } from "../program/syntax-errors.ts";
import { failedCalls } from "./calls.ts";
import {
  HARMLESS,
  hintFor,
  LIMITS,
  MISPLACED_AWAIT,
  NO_CODE,
  UNUSED,
  VALUE_AS_TYPE,
} from "./codes.ts";
import { componentFaults } from "./components.ts";
import { type FileErrors, fileErrorsOf } from "./file-errors.ts";
import { type Evidence, type Range, rangeOf, type Suspect } from "./suspect.ts";
import { suspectsByName, suspectsByType } from "./suspects.ts";
import { type Faults, isOwnDeclarationFile, weigher } from "./weigh.ts";

const FAULTS_SHOWN = 10;
const NOTES_SHOWN = 3;
const CONFIG_ERRORS_SHOWN = 3;

const HIDDEN_HINT = `The result depends on this error, though tsc may not report it.
--force prints the compiler's answer all the same, which may be wrong.`;

export interface Verdict {
  /** The error to give if the result depends on anything that the compiler gave up on. */
  error: DtsrError | undefined;
  /** What `tsc` does not report, and the result may depend on. */
  notes: Diagnostic[];
  /** The file in which `tsc` should report the error too, unless it is a hidden one or a limit. */
  reportedIn?: string;
}

export function judgeResult(prepared: Prepared, evidence: Evidence): Verdict {
  // After any sign of an error, packages are searched for its cause too.
  const isDoubtful =
    evidence.limits.length > 0 ||
    evidence.hasErrorType ||
    evidence.errors === "some" ||
    (prepared.skipsPackages && prepared.program.filesWithUnknownNames()?.some(isInstalled));
  const searched = { ...prepared, reach: isDoubtful ? prepared.wholeReach() : prepared.reach };

  const components = componentFaults(searched, evidence);
  if (components.fatal.length > 0) {
    const diagnostics = diagnoseSome(prepared, components.fatal, NOTES_SHOWN);
    return {
      error: new DtsrError("evaluation", diagnostics, "The result depends on it."),
      notes: [],
    };
  }

  const errors = fileErrorsOf(searched);
  const { fatal, doubtful } = faultsBehind(searched, evidence, errors);
  const [first] = fatal;
  const notes = diagnoseSome(prepared, [...components.doubtful, ...doubtful], NOTES_SHOWN);
  if (!first) return { error: undefined, notes };

  const configErrors = prepared.program
    .setupErrors()
    .slice(0, CONFIG_ERRORS_SHOWN)
    .map(({ message }) => `The config has an error too: ${message}`);
  const hint = [adviceFor(prepared, first, errors), ...configErrors].join("\n");
  const diagnostics = diagnoseSome(prepared, fatal, FAULTS_SHOWN);
  const reportedIn = !LIMITS.has(first.code) && errors.isShown(first) ? first.file : undefined;
  return { error: new DtsrError("evaluation", diagnostics, hint), notes: [], reportedIn };
}

function diagnoseSome({ diagnose }: Prepared, all: readonly Problem[], most: number): Diagnostic[] {
  const unique = new Map(all.map((each) => [`${each.file} ${each.start} ${each.code}`, each]));
  return [...unique.values()].slice(0, most).map((problem) => {
    const { code, ...uncoded } = diagnose(problem);
    return code === NO_CODE ? uncoded : { code, ...uncoded };
  });
}

function adviceFor(prepared: Prepared, problem: Problem, errors: FileErrors): string {
  if (VALUE_AS_TYPE.has(problem.code) && usesValueAsType(prepared)) return VALUE_HINT;
  const { file = "", code } = problem;
  const isUsersToCorrect =
    LIMITS.has(code) || isOwnDeclarationFile(prepared, file) || errors.isShown(problem);
  return isUsersToCorrect ? hintFor(problem) : HIDDEN_HINT;
}

function faultsBehind(prepared: Prepared, evidence: Evidence, errors: FileErrors): Faults {
  const { limits, hasErrorType } = evidence;
  const [limit] = limits;
  const weigh = weigher(prepared, evidence, errors);
  const isClean = evidence.errors === "none" && !hasErrorType;
  const byType = isClean ? [] : suspectsByType(prepared, "own");

  // After a limit, checking the files for errors would meet the limit again, at the same cost. Only
  // a misspelled name could explain the limit, and finding one needs no check.
  const byErrors = limit ? [] : [...failedCalls(prepared, errors), ...byType];
  const found = weigh([...suspectsByName(prepared), ...byErrors]);
  if (found.fatal.length > 0) return found;
  if (limit) return { ...found, fatal: [{ ...limit, ...placeOfLimit(prepared, byType) }] };

  const inValue = errorsInValue(prepared, errors);
  if (inValue.length > 0) return { ...found, fatal: inValue };
  const isUntyped = found.doubtful.some(({ code }) => code === NO_CODE);
  if (!hasErrorType || isUntyped) return found;

  // Packages come last, since their declarations are many, and were checked when they were built.
  const inPackages = weigh(suspectsByType(prepared, "packages"));
  const { fatal, doubtful } =
    inPackages.fatal.length > 0 ? inPackages : causeOfErrorType(prepared, errors);
  const named = [...found.doubtful, ...inPackages.doubtful];
  return { fatal, doubtful: named.length > 0 ? named : doubtful };
}

/** A value that the user wrote must compile as a whole, whatever its type depends on. */
function errorsInValue({ plan, node }: Prepared, errors: FileErrors): Problem[] {
  if (plan.query.kind !== "value" || plan.query.target !== undefined) return [];
  return errors
    .around([node])
    .filter((problem) => isInside(problem, node))
    .filter(({ code }) => !UNUSED.has(code) && !MISPLACED_AWAIT.has(code));
}

/** The last call on the way down from the query that ended in the error type, or else the query. */
function placeOfLimit({ node: query }: Prepared, suspects: readonly Suspect[]): Range {
  const isFailedCall = ({ sign, node }: Suspect): boolean =>
    sign === "error" && !/^[\w$.]+$/.test(node.getText());
  return rangeOf(suspects.findLast(isFailedCall)?.node ?? query);
}

/** For a result that holds the error type, where no suspect explains why. */
function causeOfErrorType({ reach, node, sources }: Prepared, errors: FileErrors): Faults {
  const mayBeCause = ({ code }: Problem): boolean => !LIMITS.has(code) && !HARMLESS.has(code);
  const withinReach = [node, ...reach.declarations]
    .filter((each) => sources.includes(fileOf(each)))
    .flatMap((each) => errors.inFile(fileOf(each)).filter((problem) => isInside(problem, each)));
  // An assignment elsewhere in the file can give a variable its type.
  const causes = [...withinReach, ...errors.inFile(fileOf(node))].filter(mayBeCause);

  const shown = causes.find(errors.isShown);
  if (shown) return { fatal: [shown], doubtful: [] };

  // The compiler also makes its error type in silence, as for JSX where `JSX.Element` is missing.
  const message = "The compiler has no type for a part of the result, and takes it as any.";
  return { fatal: [], doubtful: [causes[0] ?? { code: NO_CODE, message, ...rangeOf(node) }] };
}

function isInside({ file, start }: Problem, node: Node): boolean {
  return file === fileOf(node) && node.pos <= start && start < node.end;
}
