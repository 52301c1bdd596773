import type { Problem } from "../../compiler/seam.ts";
import { fileOf, type Node } from "../../compiler/syntax.ts";
import { DtsrError } from "../../errors.ts";
import type { Build } from "../build.ts";
import { isJavaScript } from "../javascript.ts";
import { isOwnFile, type Prepared, usesValueAsType } from "../prepare.ts";
import { VALUE_HINT } from "../syntax-errors.ts";
import { failedCalls } from "./calls.ts";
import { causeFinder } from "./causes.ts";
import { HARMLESS, hintFor, LIMITS, MISPLACED_AWAIT, UNUSED, VALUE_AS_TYPE } from "./codes.ts";
import { type FileErrors, fileErrorsOf } from "./file-errors.ts";
import { neededSuspects } from "./needed.ts";
import type { Suspect } from "./suspect.ts";
import { suspectsByName, suspectsByType } from "./suspects.ts";

const FAULTS_SHOWN = 10;
const CONFIG_ERRORS_SHOWN = 3;

/** What an evaluation came across. */
export interface Evidence {
  limits: readonly Problem[];
  /** The compiler is known to have run into no error. */
  clean: boolean;
  /** Part of the result is the compiler's error type. */
  hasErrorType: boolean;
  /** Evaluates and prints the query of another build, in the same way. */
  repeat(built: Build): void;
}

/** The error to give if the result depends on anything that the compiler gave up on. */
export function findUnsoundness(prepared: Prepared, evidence: Evidence): DtsrError | undefined {
  // After any sign of an error, packages are searched for its cause too.
  const { limits, clean, hasErrorType } = evidence;
  const hasRaised = !clean && prepared.program.raised() !== undefined;
  const isDoubtful = limits.length > 0 || hasErrorType || hasRaised;
  const reach = isDoubtful ? prepared.wholeReach() : prepared.reach;

  const faults = faultsBehind({ ...prepared, reach }, evidence);
  const [first] = faults;
  if (!first) return undefined;

  const unique = new Map(faults.map((each) => [`${each.file} ${each.start} ${each.code}`, each]));
  const diagnostics = [...unique.values()].slice(0, FAULTS_SHOWN).map(prepared.diagnose);
  const isValue = VALUE_AS_TYPE.has(first.code) && usesValueAsType(prepared);
  const configErrors = prepared.program
    .setupErrors()
    .slice(0, CONFIG_ERRORS_SHOWN)
    .map(({ message }) => `The config has an error too: ${message}`);
  const advice = isValue ? VALUE_HINT : (hintForHidden(prepared, first) ?? hintFor(first));
  return new DtsrError("evaluation", diagnostics, [advice, ...configErrors].join("\n"));
}

/** The way out of an error that `tsc` may not show, and that the user may be unable to correct. */
function hintForHidden({ textOf }: Prepared, { file, start, code }: Problem): string | undefined {
  if (!file || LIMITS.has(code)) return undefined;

  const force = "--force prints the compiler's answer all the same, which may be wrong.";
  if (!isOwnFile(file)) {
    return `The result depends on this error in a package, which skipLibCheck hides.\n${force}`;
  }
  const lineAbove =
    textOf(file)
      .slice(0, start)
      .split(/\r\n?|\n/)
      .at(-2) ?? "";
  const comment = /@ts-(expect-error|ignore)/.exec(lineAbove)?.[0];
  return comment && `The result depends on this error, which ${comment} hides.\n${force}`;
}

function faultsBehind(prepared: Prepared, evidence: Evidence): Problem[] {
  const { limits, clean, hasErrorType, repeat } = evidence;
  const [limit] = limits;
  const errors = fileErrorsOf(prepared);
  const causesOf = causeFinder(prepared, errors);
  const byType = clean && !hasErrorType ? [] : suspectsByType(prepared);

  // After a limit, checking would meet it again at the same cost. Only a typo could explain it.
  const byErrors = limit ? [] : [...failedCalls(prepared, errors), ...byType];
  const suspects = [...suspectsByName(prepared), ...byErrors].filter(
    (suspect) => suspect.sign === "unresolved" || causesOf(suspect).length > 0,
  );
  const faults = neededSuspects(prepared, suspects, repeat).flatMap((suspect) => {
    const causes = causesOf(suspect);
    return causes.length > 0 ? causes : missingDeclaration(suspect);
  });
  if (faults.length > 0) return faults;
  if (limit) return [{ ...limit, ...placeOfLimit(prepared, byType) }];

  const inValue = errorsInValue(prepared, errors);
  if (inValue.length > 0) return inValue;
  return hasErrorType ? [causeOfErrorType(prepared, errors)] : [];
}

/** A value that the user wrote must compile as a whole, whatever its type depends on. */
function errorsInValue({ plan, node }: Prepared, errors: FileErrors): Problem[] {
  if (plan.query.kind !== "value" || plan.query.target !== undefined) return [];
  return errors
    .around([node])
    .filter((problem) => isInside(problem, node))
    .filter(({ code }) => !UNUSED.has(code) && !MISPLACED_AWAIT.has(code));
}

/** For a name that leads nowhere though the compiler does not object, as in an untyped package. */
function missingDeclaration({ node, reference }: Suspect): Problem[] {
  // JavaScript has names without a declaration, such as `require` and the doc type `function`.
  const isImported = (reference?.trail.length ?? 0) > 0;
  if (isJavaScript(fileOf(node)) && !isImported) return [];
  const message = `Cannot find the declaration of ${reference?.head.getText()}.`;
  return [{ code: 2304, message, ...rangeOf(node) }];
}

/** The last call on the way down from the query that ended in the error type, or else the query. */
function placeOfLimit({ node: query }: Prepared, suspects: readonly Suspect[]): Range {
  const isFailedCall = ({ sign, node }: Suspect): boolean =>
    sign === "error" && !/^[\w$.]+$/.test(node.getText());
  return rangeOf(suspects.findLast(isFailedCall)?.node ?? query);
}

/** For a result that holds the error type, where following names has not found why. */
function causeOfErrorType({ reach, node }: Prepared, errors: FileErrors): Problem {
  const mayBeCause = ({ code }: Problem): boolean => !LIMITS.has(code) && !HARMLESS.has(code);
  for (const declaration of [node, ...reach.declarations]) {
    const problem = errors
      .inFile(fileOf(declaration))
      .find((each) => isInside(each, declaration) && mayBeCause(each));
    if (problem) return problem;
  }

  // An assignment elsewhere in the file can give a variable its type.
  const elsewhere = errors.inFile(fileOf(node)).find(mayBeCause);
  const message =
    "The compiler gave up on part of the result, most likely as excessively deep and possibly " +
    "infinite.";
  return elsewhere ?? { code: 2589, message, ...rangeOf(node) };
}

type Range = Pick<Problem, "file" | "start" | "end">;

function rangeOf(node: Node): Range {
  return { file: fileOf(node), start: node.getStart(), end: node.end };
}

function isInside({ file, start }: Problem, node: Node): boolean {
  return file === fileOf(node) && node.pos <= start && start < node.end;
}
