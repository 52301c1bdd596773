import { type Choice, resolveCompilers } from "./compiler/find/resolve.ts";
import { DtsrError, fromFailure, toFailure } from "./errors.ts";
import type { Request } from "./evaluate/evaluate.job.ts";
import { surroundingsOf } from "./evaluate/input.ts";
import { startEngine } from "./jobs.ts";
import { absolute } from "./paths.ts";
import { SIZE_LIMIT, tooLarge } from "./project/source.ts";

export { type Diagnostic, DtsrError, type Location } from "./errors.ts";

/** What to evaluate and how to print it. Each option is the command's flag of the same name. */
export interface EvaluateOptions {
  /** A source file, or a tsconfig `paths` alias. */
  file?: string;
  /** A program's text, in place of `file`. */
  source?: string;
  /** The arguments of `Main`. */
  args?: readonly string[];
  /** A type expression to evaluate in place of `Main`, in the program's scope if there is one. */
  expression?: string;
  /** Where relative paths start. By default, the working directory. */
  cwd?: string;
  project?: string;
  /** A spec that means one compiler. To use several, give an array of specs. */
  typescript?: string;
  check?: boolean;
  /** Lifts the compiler's limits on recursion and size. */
  unlimited?: boolean;
  raw?: boolean;
  json?: boolean;
  each?: boolean;
  expand?: boolean;
  /** Opens the project's own types, and keeps a package's by name. */
  expandOwn?: boolean;
  depth?: number;
  /** Breaks long types over lines: at 80 columns, or at this many. */
  pretty?: boolean | number;
  /** In seconds. */
  timeout?: number;
  /** Ends the evaluation at once. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface EvaluateResult {
  /** What the command prints, without the last newline. */
  text: string;
  /** With `each`, the text of each member; otherwise `text` alone. */
  items: string[];
  /** The version of the compiler. */
  typescript: string;
  /** `memory` is the compiler's peak in bytes, where the system tells it. */
  stats: {
    instantiations: number;
    types: number;
    milliseconds: number;
    memory: number | undefined;
  };
}

type OnSeveral = Omit<EvaluateOptions, "typescript"> & { typescript: readonly string[] };

/**
 * Evaluates a type, in a process of its own. Rejects with a `DtsrError` where the command would fail.
 * @example
 * const { text } = await evaluate({ file: "Hello.d.ts", args: ["world"] }); // '"Hello world!"'
 */
export function evaluate(options: EvaluateOptions): Promise<EvaluateResult>;
/**
 * Evaluates a type on every compiler that the specs mean.
 * @example
 * const results = await evaluate({ expression: "NoInfer<1>", typescript: [">=5.4"] });
 */
export function evaluate(options: OnSeveral): Promise<EvaluateResult[]>;
export async function evaluate(
  options: EvaluateOptions | OnSeveral,
): Promise<EvaluateResult | EvaluateResult[]> {
  try {
    const request = toRequest(options ?? {});
    const { typescript } = options;
    const several = Array.isArray(typescript);
    const spec = several ? typescript.join(",") : (typescript as string | undefined);
    const choices = await resolveCompilers(spec, surroundingsOf(request.input).home, {
      cwd: request.input.cwd,
      unlimited: options.unlimited,
    });
    if (choices.length > 1 && !several) {
      throw new DtsrError(
        "usage",
        `${spec} means several compilers`,
        "Give it in an array, for a result from each.",
      );
    }
    const results: EvaluateResult[] = [];
    for (const choice of choices) results.push(await evaluateOn(choice, request, options));
    return several ? results : (results[0] as EvaluateResult);
  } catch (error) {
    throw options?.signal?.aborted ? options.signal.reason : fromFailure(toFailure(error));
  }
}

async function evaluateOn(
  choice: Choice,
  request: Request,
  { timeout, signal }: Pick<EvaluateOptions, "timeout" | "signal">,
): Promise<EvaluateResult> {
  const engine = startEngine(choice);
  const { items, instantiations, types, milliseconds, memory } = await engine
    .run("evaluate", request, { timeout, signal })
    .finally(engine.close);
  const texts = items.map((item) => item.text);
  const stats = { instantiations, types, milliseconds, memory };
  return { text: texts.join("\n"), items: texts, typescript: choice.version, stats };
}

function toRequest(options: Omit<EvaluateOptions, "typescript">): Request {
  const {
    file,
    source,
    args,
    expression,
    project,
    check,
    raw,
    json,
    each,
    expand,
    expandOwn,
    depth,
    pretty,
    timeout,
  } = options;
  const insist = (holds: unknown, message: string): void => {
    if (!holds) throw new DtsrError("usage", message);
  };
  for (const [name, value] of Object.entries({
    file,
    source,
    expression,
    project,
    cwd: options.cwd,
  })) {
    insist(value === undefined || typeof value === "string", `${name} must be a string`);
  }
  insist(
    (file ?? source ?? expression) !== undefined,
    "evaluate needs a file, a source or an expression",
  );
  insist(file === undefined || source === undefined, "evaluate takes a file or a source, not both");
  insist(
    !args || (Array.isArray(args) && args.every((arg) => typeof arg === "string")),
    "args must be strings",
  );
  insist(
    expression === undefined || !args?.length,
    "an expression takes no args: write them into it",
  );
  insist(
    depth === undefined || (Number.isInteger(depth) && depth >= 1),
    "depth must be a whole number from 1 up",
  );
  insist(timeout === undefined || timeout > 0, "timeout must be a positive number of seconds");
  if ([source, expression, args?.join("")].some((text = "") => text.length > SIZE_LIMIT))
    throw tooLarge("the input");
  const text =
    source === undefined ? undefined : { name: "<source>", text: source.replace(/^\ufeff/, "") };
  const width = pretty === true ? 80 : pretty || undefined;
  return {
    input: { cwd: absolute(options.cwd ?? "."), file, source: text, args, expression, project },
    format: {
      raw,
      json,
      each,
      expand: expand || expandOwn || depth !== undefined,
      expandOwn,
      depth,
      width,
    },
    check,
    stats: true,
  };
}
