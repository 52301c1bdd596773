import type { Problem } from "../../compiler/seam.ts";
import { fileOf } from "../../compiler/syntax.ts";
import { lazy } from "../../memoize.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { causeFinder } from "./causes.ts";
import { NO_CODE } from "./codes.ts";
import type { FileErrors } from "./file-errors.ts";
import { decidesResult, heldByResult } from "./hidden.ts";
import { trySuspects } from "./needed.ts";
import { type Evidence, rangeOf, type Suspect } from "./suspect.ts";

/** The length, in characters, above which an `any` from a hidden error is a detail of a result. */
const LONG_RESULT = 1000;

/** What the compiler met on its way to a result. */
export interface Faults {
  /** The errors that stop the answer. */
  fatal: Problem[];
  /** What `tsc` does not report, and the result may or may not depend on. */
  doubtful: Problem[];
}

/** Makes a function that sorts out the suspects which the evaluation needed. */
export function weigher(
  prepared: Prepared,
  evidence: Evidence,
  errors: FileErrors,
): (suspects: readonly Suspect[]) => Faults {
  const causesOf = causeFinder(prepared, errors);
  const stopFor = (suspects: readonly Suspect[]): Faults => ({
    fatal: suspects.flatMap(causesOf),
    doubtful: [],
  });

  // One `any` does not spoil the rest of a long result. The user cannot correct a package, and has
  // chosen to keep what `@ts-expect-error` hides. Only a typo in an own `.d.ts` is worth stopping for.
  const isLongWithAny = lazy(() => evidence.hasErrorType && evidence.form().length > LONG_RESULT);
  const isDetail = (suspect: Suspect): boolean =>
    causesOf(suspect).every(({ file = "" }) => !isOwnDeclarationFile(prepared, file)) &&
    isLongWithAny();

  function weigh(suspects: readonly Suspect[]): Faults {
    const trial = trySuspects(prepared, suspects, "any", evidence.repeat);
    const { needed } = trial;
    if (needed.length === 0) return { fatal: [], doubtful: [] };

    const shown = needed.filter((each) => causesOf(each).some(errors.isShown));
    if (shown.length > 0) return stopFor(shown);

    // A name that leads nowhere without an error, as in an untyped package, is rightly `any`.
    const excused = needed.filter((each) => causesOf(each).length === 0 || isDetail(each));
    if (excused.length > 0) {
      const { fatal, doubtful } = weigh(needed.filter((each) => !excused.includes(each)));
      const remarks = excused.flatMap((each) => causesOf(each)[0] ?? missingDeclaration(each));
      return { fatal, doubtful: [...remarks, ...doubtful] };
    }

    const held = heldByResult(prepared, evidence, trial);
    if (held.length > 0) return stopFor(held);

    // skipLibCheck is meant for packages, but it also hides a typo in the user's own `.d.ts`. Such
    // a typo is an error, unless its `any` may do no more than let a call accept an argument.
    // https://github.com/microsoft/TypeScript/issues/30511
    const typos = needed.filter((each) =>
      causesOf(each).some(({ file = "" }) => isOwnDeclarationFile(prepared, file)),
    );
    const restsOnTypo =
      typos.length > 0 &&
      (prepared.reach.calls.length === 0 ||
        decidesResult(prepared, evidence, typos, { sameCalls: false }));
    if (restsOnTypo) return stopFor(typos);

    const others = needed.filter((each) => !typos.includes(each));
    if (decidesResult(prepared, evidence, others, { sameCalls: true })) return stopFor(others);
    return { fatal: [], doubtful: needed.flatMap(causesOf) };
  }

  return (suspects) =>
    weigh(suspects.filter((each) => each.sign === "unresolved" || causesOf(each).length > 0));
}

export function isOwnDeclarationFile({ program, sources }: Prepared, file: string): boolean {
  return sources.includes(file) && Boolean(program.sourceFile(file)?.isDeclarationFile);
}

function missingDeclaration({ node, reference }: Suspect): Problem[] {
  // JavaScript has names without a declaration, such as `require` and the doc type `function`.
  const isImported = (reference?.trail.length ?? 0) > 0;
  if (isJavaScript(fileOf(node)) && !isImported) return [];
  const message = `${reference?.head.getText()} has no declaration, and is taken as any.`;
  return [{ code: NO_CODE, message, ...rangeOf(node) }];
}
