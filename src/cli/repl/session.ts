import { DtsrError, toFailure } from "../../errors.ts";
import type { Input } from "../../evaluate/query/input.ts";
import type { Format } from "../../evaluate/solve/format.ts";
import type { Engine } from "../../jobs.ts";
import { renderPlace, report } from "../../output/render.ts";
import { remark, write } from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import type { Accepted } from "../../repl/declare.ts";
import type { Entered, EntryOutcome } from "../../repl/enter.job.ts";
import { showSteps } from "../explain/show.ts";
import { printAnswer } from "../results.ts";

const HELP = `Type a type or a value to print its type, or a declaration or an import to keep it.
.explain <type>  show the evaluation step by step
.why <type>      show only the way to the step that decided the result
.expand <type>   open aliases, interfaces and intersections
.own <type>      open your own types, and keep a package's by name
.load <file>     declare what a file declares
.help            show this help
.exit            leave, as Ctrl-D does
Tab completes a name. Ctrl-C ends an evaluation, or drops unfinished lines.
`;

export const COMMANDS = [".exit", ".expand", ".explain", ".help", ".load", ".own", ".why"];

/** A command, and its argument. */
const COMMAND_LINE = /^\s*(\.[a-z]\S*)\s*(.*?)\s*$/;

/** A line that can only go on with the declaration above it, though that was complete already. */
const CONTINUATION =
  /^\s*([|&?:]|extends\b)|^\s+\.(?!(exit|expand|explain|help|load|own|why)(\s|$))/;

/** A declaration at the margin. What was left unfinished above it is then an error of its own. */
const NEW_DECLARATION = /^(type|interface|import|declare|export|const)\s+[\w${*"']/;

/** One REPL session. It keeps the declarations itself, so they survive a restart of the engine. */
export interface ReplSession {
  /** Takes a line, and reports what is wrong with it. Resolves to false if it asks to leave. */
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
): ReplSession {
  let input: Input = { ...start, additions: [], expressionName: "<repl>" };
  /** The lines so far of something unfinished. */
  let unfinished: string | undefined;
  /** The declaration just before, which a line may still continue. */
  let lastDeclaration: string | undefined;
  let signal: AbortSignal | undefined;

  function enter(entered: Entered): Promise<EntryOutcome> {
    return engine.run("enter", { input, ...entered }, { timeout, signal });
  }

  async function print(text: string, as: Input["expressionKind"], shown = format): Promise<void> {
    const asked = { ...input, expression: withoutSemicolon(text), expressionKind: as };
    const request = { input: asked, format: shown };
    await printAnswer(await engine.run("evaluate", request, { timeout, signal }), shown);
  }

  function keep({ additions, undeclared, errors }: Accepted): void {
    input = { ...input, additions };
    for (const { message, location } of undeclared) {
      const place = location ? `${renderPlace(location)}: ` : "";
      remark(`${place}${message} Declare it before you use this.`);
    }
    if (errors.length > 0) {
      const hint = "It is declared all the same. A result that depends on the error will fail.";
      report({ kind: "evaluation", diagnostics: errors, hint });
    }
  }

  async function submit(text: string, isLast: boolean): Promise<void> {
    unfinished = undefined;
    lastDeclaration = undefined;
    const outcome = await enter({ text, isLast });

    if (outcome.kind === "unfinished") unfinished = text;
    if (outcome.kind === "expression") await print(text, outcome.as);
    if (outcome.kind === "declarations") {
      keep(outcome);
      lastDeclaration = text;
    }
  }

  async function runCommand(name: string, argument: string): Promise<void> {
    if (name === ".help") return write("stdout", HELP);
    if (!COMMANDS.includes(name)) {
      throw new DtsrError("usage", `there is no command ${name}`, "See .help");
    }
    if (!argument) {
      const wanted = name === ".load" ? "a file" : "a type";
      throw new DtsrError("usage", `${name} needs ${wanted}`, "See .help");
    }

    if (name === ".load") {
      const outcome = await enter({ file: absolute(argument.replace(/^(["'])(.*)\1$/, "$2")) });
      return outcome.kind === "declarations" ? keep(outcome) : undefined;
    }

    // In brackets, the argument cannot be taken for a declaration.
    const outcome = await enter({ text: `(${withoutSemicolon(argument)}\n)`, isLast: true });
    const as = outcome.kind === "expression" ? outcome.as : "type";
    if (name === ".explain" || name === ".why") {
      const asked = { ...input, expression: withoutSemicolon(argument), expressionKind: as };
      const options = { timeout, signal, json: format.json, why: name === ".why" };
      await showSteps(engine, { input: asked }, options);
      return;
    }
    return print(argument, as, { ...format, expand: true, expandOwn: name === ".own" });
  }

  async function reportingErrors(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      if (signal?.aborted) remark("Interrupted.");
      else report(toFailure(error));
    }
  }

  async function finish(): Promise<void> {
    if (unfinished !== undefined) await reportingErrors(submit(unfinished, true));
  }

  async function feed(line: string, given?: AbortSignal): Promise<boolean> {
    signal = given;
    // Inside braces or a template, a line can look like a declaration and be none.
    const startsAnew = NEW_DECLARATION.test(line) && !/[{`]/.test(unfinished ?? "");
    if (startsAnew || /^\.[a-z]/.test(line)) await finish();

    const above = unfinished ?? (CONTINUATION.test(line) ? lastDeclaration : undefined);
    if (above !== undefined) {
      await reportingErrors(submit(`${above}\n${line}`, false));
      return true;
    }

    const [, name, argument = ""] = COMMAND_LINE.exec(line) ?? [];
    if (name === ".exit") return false;
    await reportingErrors(name ? runCommand(name, argument) : submit(line, false));
    return true;
  }

  return {
    feed,
    finish,
    isUnfinished: () => unfinished !== undefined,
    dropUnfinished() {
      unfinished = undefined;
      lastDeclaration = undefined;
    },
    complete: (word) => engine.run("complete", { input, word }),
  };
}

function withoutSemicolon(text: string): string {
  return text.replace(/;\s*$/, "");
}
