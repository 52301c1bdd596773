/**
 * A place in a source text. Lines and columns count from 1.
 * @example
 * { file: "<eval>", line: 1, column: 2, length: 4, lineText: "[Typo]" }
 */
export interface Location {
  /** An absolute path, or `<eval>`, `<stdin>` or `<repl>` for text that has no file. */
  file: string;
  line: number;
  column: number;
  /** How many characters of the line are meant. */
  length: number;
  /** The whole line, for a code frame. */
  lineText: string;
}

/**
 * One thing that is wrong.
 * @example
 * declare const error: DtsrError;
 * for (const { message, location } of error.diagnostics) console.log(location?.line, message);
 */
export interface Diagnostic {
  message: string;
  /** The TypeScript error code, such as 2304, where the compiler has one for it. */
  code?: number;
  location?: Location;
}

/**
 * `usage`: the request, a file or a config could not be read (exit code 2).
 * `evaluation`: the program has no answer (exit code 1).
 */
export type ErrorKind = "usage" | "evaluation";

/**
 * The one error that dtsr throws.
 * @example
 * import { DtsrError, evaluate } from "dtsr";
 * try {
 *   await evaluate({ expression: "Typo" });
 * } catch (error) {
 *   if (error instanceof DtsrError) console.log(error.diagnostics[0]?.code); // 2304
 * }
 */
export class DtsrError extends Error {
  override readonly name = "DtsrError";
  readonly kind: ErrorKind;
  readonly diagnostics: readonly Diagnostic[];
  /** What to do next. */
  readonly hint: string | undefined;

  constructor(kind: ErrorKind, cause: string | readonly Diagnostic[], hint?: string) {
    const diagnostics = typeof cause === "string" ? [{ message: cause }] : cause;
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
    this.kind = kind;
    this.diagnostics = diagnostics;
    this.hint = hint;
  }
}

/** A `DtsrError` as plain data, to cross between processes. */
export type Failure = Pick<DtsrError, "kind" | "diagnostics" | "hint">;

/** This goes by the name, because each bundle has its own copy of the class. */
export function isDtsrError(error: unknown): error is DtsrError {
  return error instanceof Error && error.name === "DtsrError";
}

/** What V8 throws for a string, an array, a map or a buffer beyond its largest size. */
const TOO_LARGE_FOR_V8 =
  /Invalid (string|array) length|maximum size exceeded|Array buffer allocation failed/;

/** Anything thrown, as a failure that can be shown without a stack trace. */
export function toFailure(error: unknown): Failure {
  if (isDtsrError(error)) {
    return { kind: error.kind, diagnostics: error.diagnostics, hint: error.hint };
  }

  const reason = error instanceof Error ? error.message : String(error);
  if (/call stack size exceeded/.test(reason)) return STACK_EXHAUSTED;
  if (TOO_LARGE_FOR_V8.test(reason)) return OUT_OF_MEMORY;

  const detail =
    process.env.DTSR_DEBUG && error instanceof Error ? error.stack : reason.split("\n")[0];
  return {
    kind: "evaluation",
    diagnostics: [{ message: `dtsr or the compiler failed unexpectedly: ${detail}` }],
    hint: AFTER_A_CRASH,
  };
}

const AFTER_A_CRASH =
  "Try another compiler with --typescript. DTSR_DEBUG=1 shows details for a bug report.";

/** Whether a failure is an exception that broke off the work at some unknown point. */
export function isUnexpected({ hint }: Failure): boolean {
  return [AFTER_A_CRASH, STACK_EXHAUSTED.hint, OUT_OF_MEMORY.hint].includes(hint);
}

export function fromFailure({ kind, diagnostics, hint }: Failure): DtsrError {
  return new DtsrError(kind, diagnostics, hint);
}

export const STACK_EXHAUSTED: Failure = {
  kind: "evaluation",
  diagnostics: [{ message: "the compiler ran out of stack: a type is nested too deeply" }],
  hint: "Flatten the type, or build it in fewer levels.",
};

export const OUT_OF_MEMORY: Failure = {
  kind: "evaluation",
  diagnostics: [{ message: "the compiler ran out of memory" }],
  hint: "Make the type smaller, or allow more with NODE_OPTIONS=--max-old-space-size=<megabytes>.",
};
