import { type Choice, resolveCompilers } from "./compiler/find/resolve.ts";
import { type Diagnostic, DtsrError, fromFailure, toFailure } from "./errors.ts";
import type { EvaluateRequest } from "./evaluate/evaluate.job.ts";
import { splitPlace, surroundingsOf } from "./evaluate/query/input.ts";
import { createInputReader, evaluateReading } from "./evaluate/query/reading.ts";
import { startEngine } from "./jobs.ts";
import { absolute, stat } from "./paths.ts";
import { likelyLoadsDom } from "./project/guess-dom.ts";
import { SIZE_LIMIT, tooLarge } from "./project/source/read.ts";

export { type Diagnostic, DtsrError, type Location } from "./errors.ts";

/**
 * What to evaluate, and how to print it. Most options are the command's flag of the same name.
 * @example
 * const options: EvaluateOptions = { file: "src/app.ts:6:9", expandOwn: true, pretty: true };
 */
export interface EvaluateOptions {
  /** A source file or a tsconfig `paths` alias, with `:line` or `:line:column` for a place. */
  file?: string;
  /** A program's text, in place of `file`. */
  source?: string;
  /** The arguments of `Main`. */
  args?: readonly string[];
  /** A type to evaluate in place of `Main`, in the scope of the program or of the place. */
  expression?: string;
  /** A value whose type is wanted, in place of `expression`. Nothing is executed. */
  typeof?: string;
  /** Where relative paths start. By default, the working directory. */
  cwd?: string;
  /** What a program gets when it asks to read `-`. The standard input of this process is not read. */
  stdin?: string;
  /**
   * A config file, or a folder that holds one. By default, the config nearest to the source. With
   * `false`, no config and no compiler of a project is used.
   */
  project?: string | false;
  /** Loads all that `tsc -p` loads, and not only the files that can change the answer. */
  wholeProgram?: boolean;
  /** A spec that means one compiler. To use several, give an array of specs. */
  typescript?: string;
  /** Makes every error in the user's files fatal, not only those that the result depends on. */
  check?: boolean;
  /** Lifts the compiler's limits on recursion and size. */
  unlimited?: boolean;
  /** Prints a string literal without quotes or escapes. */
  raw?: boolean;
  /** Prints the result as JSON. */
  json?: boolean;
  /** Prints each member of a union as an item of its own. */
  each?: boolean;
  /** Opens aliases, interfaces and intersections. */
  expand?: boolean;
  /** Opens the project's own types, and keeps a package's by name. */
  expandOwn?: boolean;
  /** Opens only this many levels of objects. */
  depth?: number;
  /** Breaks long types over lines: at 80 columns, or at this many. */
  pretty?: boolean | number;
  /** Fails an evaluation that takes more seconds than this. */
  timeout?: number;
  /** Ends the evaluation at once. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * What an evaluation gives.
 * @example
 * const { items } = await evaluate({ expression: "1 | 2", each: true }); // ["1", "2"]
 */
export interface EvaluateResult {
  /** What the command prints, without the last newline. */
  text: string;
  /** With `each`, the text of each member; otherwise `text` alone. */
  items: string[];
  /** If `Main` gives an `Exit` of dtsr/program: its texts and its code. Otherwise they are absent. */
  stdout?: string;
  stderr?: string;
  code?: number;
  /** What `tsc` does not report, and the result may depend on, such as an error in a package. */
  notes: readonly Diagnostic[];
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
 * Evaluates a type in a child process. Rejects with a `DtsrError` where the command would fail.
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
    const { typescript, unlimited } = options;
    const wantsSeveral = Array.isArray(typescript);
    const spec = wantsSeveral ? typescript.join(",") : (typescript as string | undefined);
    assertUsage(spec === undefined || typeof spec === "string", "typescript must be a string");

    const { home, file } = surroundingsOf(request.input);
    const ignoresProject = options.project === false;
    const choices = await resolveCompilers(spec, home, {
      cwd: request.input.cwd,
      unlimited,
      ignoresProject,
    });
    if (choices.length > 1 && !wantsSeveral) {
      const hint = "Give it in an array, for a result from each.";
      throw new DtsrError("usage", `${spec} means several compilers`, hint);
    }

    const results: EvaluateResult[] = [];
    const expectsDom = !ignoresProject && likelyLoadsDom(file);
    for (const choice of choices) {
      results.push(await evaluateOn({ ...choice, expectsDom }, request, options));
    }
    return wantsSeveral ? results : (results[0] as EvaluateResult);
  } catch (error) {
    throw options?.signal?.aborted ? options.signal.reason : fromFailure(toFailure(error));
  }
}

async function evaluateOn(
  choice: Choice,
  request: EvaluateRequest,
  { timeout, signal, stdin }: Pick<EvaluateOptions, "timeout" | "signal" | "stdin">,
): Promise<EvaluateResult> {
  const read = createInputReader({
    cwd: request.input.cwd,
    named: request.input.args ?? [],
    async stdin() {
      assertUsage(stdin !== undefined, "the program reads standard input: pass the option stdin");
      return stdin as string;
    },
  });
  const engine = startEngine(choice);
  const { items, action, notes, instantiations, types, milliseconds, memory } =
    await evaluateReading(request.input, read, (input) =>
      engine.run("evaluate", { ...request, input }, { timeout, signal }),
    ).finally(engine.close);

  const ending = action && "exit" in action ? action.exit : undefined;
  const texts = ending ? [ending.stdout.replace(/\n$/, "")] : items.map((item) => item.text);
  const stats = { instantiations, types, milliseconds, memory };
  return {
    text: texts.join("\n"),
    items: texts,
    ...ending,
    notes,
    typescript: choice.version,
    stats,
  };
}

type Options = Omit<EvaluateOptions, "typescript">;

function toRequest(options: Options): EvaluateRequest {
  assertValid(options);
  const { source, args, project, check, raw, json, each, expandOwn, depth, pretty } = options;
  const cwd = absolute(options.cwd ?? ".");
  assertUsage(stat(cwd)?.isDirectory(), `cwd must be a folder, and ${cwd} is none`);

  const { file, position } = splitPlace(cwd, options.file);
  assertUsage(!position || !args?.length, "a place takes no args");
  const text = source?.replace(/^\ufeff/, "");
  const value = options.typeof;
  const input: EvaluateRequest["input"] = {
    cwd,
    project,
    wholeProgram: options.wholeProgram,
    file,
    position,
    source: text === undefined ? undefined : { name: "<source>", text },
    args,
    ...(value === undefined
      ? { expression: options.expression }
      : { expression: value, expressionKind: "value", expressionName: "<typeof>" }),
  };

  const expand = options.expand || expandOwn || depth !== undefined;
  const width = pretty === true ? 80 : pretty || undefined;
  const format = { raw, json, each, expand, expandOwn, depth, width, acts: true };
  return { input, format, check, stats: true };
}

/** Callers in JavaScript have no compiler to check their options. */
function assertValid(options: Options): void {
  for (const name of [
    "file",
    "source",
    "expression",
    "typeof",
    "project",
    "cwd",
    "stdin",
  ] as const) {
    const value = name === "project" && options.project === false ? undefined : options[name];
    assertUsage(value === undefined || typeof value === "string", `${name} must be a string`);
  }

  const { file, source, args, depth, timeout } = options;
  const expression = options.expression ?? options.typeof;
  const hasSubject = (file ?? source ?? expression) !== undefined;
  assertUsage(hasSubject, "evaluate needs a file, a source or an expression");
  const hasOneProgram = file === undefined || source === undefined;
  assertUsage(hasOneProgram, "evaluate takes a file or a source, not both");
  const hasOneExpression = options.expression === undefined || options.typeof === undefined;
  assertUsage(hasOneExpression, "evaluate takes an expression or typeof, not both");

  const areStrings = !args || (Array.isArray(args) && args.every((arg) => typeof arg === "string"));
  assertUsage(areStrings, "args must be strings");
  const argsHaveUse = expression === undefined || !args?.length;
  assertUsage(argsHaveUse, "an expression takes no args: write them into it");

  const isDepth = depth === undefined || (Number.isInteger(depth) && depth >= 1);
  assertUsage(isDepth, "depth must be a whole number from 1 up");
  assertUsage(timeout === undefined || timeout > 0, "timeout must be a positive number of seconds");

  const texts = [source, expression, args?.join(""), options.stdin];
  if (texts.some((text = "") => text.length > SIZE_LIMIT)) throw tooLarge("the input");
}

function assertUsage(holds: unknown, message: string): void {
  if (!holds) throw new DtsrError("usage", message);
}
