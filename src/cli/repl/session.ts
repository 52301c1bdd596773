import { DtsrError, toFailure } from "../../errors.ts";
import type { Format } from "../../evaluate/format.ts";
import type { Input } from "../../evaluate/input.ts";
import type { Engine } from "../../jobs.ts";
import { renderPlace, report } from "../../output/render.ts";
import { remark, write } from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import type { Outcome } from "../../repl/enter.job.ts";
import { showSteps } from "../explain/show.ts";
import { printItems } from "../results.ts";

const HELP = `Type an expression to print it, or a declaration or an import to keep it.
.explain <type>  show the evaluation step by step
.expand <type>   open aliases, interfaces and intersections
.load <file>     declare what a file declares
.help            show this help
.exit            leave, as Ctrl-D does
Tab completes a name. Ctrl-C ends an evaluation, or drops unfinished lines.
`;

export const COMMANDS = [".exit", ".expand", ".explain", ".help", ".load"];

/** A line that can only go on with the declaration above it, though that was whole already. */
const CONTINUATION = /^\s*([|&?:]|extends\b)|^\s+\.(?!exit|expand|explain|help|load)/;

/** A line at the margin that starts anew, so that what was left open above it is an error of its own. */
const FRESH_START = /^(\.[a-z]|(type|interface|import|declare|export|const)\s+[\w${*"'])/;

/** What was declared lives here and not in the engine, so that it outlasts an evaluation that had to be ended. */
export interface Session {
  /** Takes a line, and reports what is wrong with it. Resolves to false once the user asks to leave. */
  feed(line: string, signal?: AbortSignal): Promise<boolean>;
  /** Reports what is unfinished, when no more lines will come. */
  finish(): Promise<void>;
  isUnfinished(): boolean;
  dropUnfinished(): void;
  complete(word: string): Promise<string[]>;
}

export function createSession(
  engine: Engine,
  start: Input,
  format: Format,
  timeout: number | undefined,
): Session {
  let input: Input = { ...start, additions: [], expressionName: "<repl>" };
  let pending: string | undefined;
  let previous: string | undefined;
  let signal: AbortSignal | undefined;

  async function print(expression: string, changes?: Format): Promise<void> {
    const request = { input: { ...input, expression }, format: { ...format, ...changes } };
    await printItems((await engine.run("evaluate", request, { timeout, signal })).items);
  }

  async function take(
    entered: { text: string; isLast: boolean } | { file: string },
  ): Promise<Outcome["kind"]> {
    const outcome = await engine.run("enter", { input, ...entered }, { timeout, signal });
    if (outcome.kind !== "declarations") return outcome.kind;
    input = { ...input, additions: outcome.additions };
    for (const { message, location } of outcome.warnings) {
      remark(
        `${location ? `${renderPlace(location)}: ` : ""}${message} Declare it before you use this.`,
      );
    }
    return outcome.kind;
  }

  async function submit(text: string, isLast: boolean): Promise<void> {
    [pending, previous] = [undefined, undefined];
    const kind = await take({ text, isLast });
    if (kind === "unfinished") pending = text;
    else if (kind === "declarations") previous = text;
    else if (kind === "expression") await print(withoutSemicolon(text));
  }

  async function obey(name: string, argument: string): Promise<void> {
    if (name === ".help") return write("stdout", HELP);
    if (!COMMANDS.includes(name))
      throw new DtsrError("usage", `there is no command ${name}`, "See .help");
    if (!argument)
      throw new DtsrError(
        "usage",
        `${name} needs ${name === ".load" ? "a file" : "a type"}`,
        "See .help",
      );
    if (name === ".load")
      return void (await take({ file: absolute(argument.replace(/^(["'])(.*)\1$/, "$2")) }));
    const expression = withoutSemicolon(argument);
    if (name === ".expand") return print(expression, { expand: true });
    return showSteps(engine, { ...input, expression }, { timeout, signal, json: format.json });
  }

  const reporting = (work: Promise<void>): Promise<unknown> =>
    work.catch((error) => (signal?.aborted ? remark("Interrupted.") : report(toFailure(error))));

  async function finish(): Promise<void> {
    if (pending !== undefined) await reporting(submit(pending, true));
  }

  return {
    async feed(line, given) {
      signal = given;
      if (FRESH_START.test(line) && !/[{`]/.test(line.startsWith(".") ? "" : (pending ?? "")))
        await finish();
      const above = pending ?? (CONTINUATION.test(line) ? previous : undefined);
      const [, name, argument = ""] =
        (above === undefined && /^\s*(\.[a-z]\S*)\s*(.*?)\s*$/.exec(line)) || [];
      if (name === ".exit") return false;
      await reporting(
        name
          ? obey(name, argument)
          : submit(above === undefined ? line : `${above}\n${line}`, false),
      );
      return true;
    },
    finish,
    isUnfinished: () => pending !== undefined,
    dropUnfinished() {
      [pending, previous] = [undefined, undefined];
    },
    complete: (word) => engine.run("complete", { input, word }),
  };
}

function withoutSemicolon(text: string): string {
  return text.replace(/;\s*$/, "");
}
