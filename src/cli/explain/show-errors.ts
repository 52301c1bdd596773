import type { LoadProgress } from "../../evaluate/program/reads.ts";
import type { Input } from "../../evaluate/query/input.ts";
import type { ExplainedError } from "../../explain/errors/report.ts";
import { isTerminal, painter, remark, write } from "../../output/terminal.ts";
import { counted } from "../../types/misfits/words.ts";
import type { Turn } from "../turns.ts";
import { ERROR_SCREEN, renderError, STEPS_TO_A_LIMIT, TYPE_COLUMNS } from "./errors.ts";
import { errorsToJson } from "./errors-json.ts";
import type { Layout } from "./screen.ts";
import { DEFAULT_BOUNDS } from "./show.ts";

/** However many errors share a screen, each keeps this many lines. */
const FEWEST_LINES = 7;

interface ErrorFlags {
  /** All errors were asked for, so finding none is an answer too. */
  errors?: boolean;
  json?: boolean;
  full?: boolean;
  maxSteps?: number;
  timeout?: number;
}

/** Prints the explained errors of some files or places, and returns their number. */
export async function showErrors(
  { engine, tells, onLoad, signal }: Turn,
  inputs: readonly Input[],
  { errors: isAll, json, full, maxSteps, timeout }: ErrorFlags,
): Promise<number> {
  const width = json || full ? undefined : TYPE_COLUMNS;
  const bounds = { ...DEFAULT_BOUNDS, maxSteps: maxSteps ?? STEPS_TO_A_LIMIT };
  const layout = {
    paint: painter("stdout"),
    bounds,
    screen: full || maxSteps ? undefined : ERROR_SCREEN,
  };
  const onEvent = (event: LoadProgress | { note: string }): void =>
    "note" in event ? remark(`note: ${event.note}`) : onLoad(event);
  const options = { onEvent, timeout, signal };
  const errors: ExplainedError[] = [];

  for (const input of inputs) {
    const found = await engine.run("explain-errors", { input, width, bounds, ...tells }, options);
    // At a place, an error that is explained is more likely the cause than one that is not.
    if (input.position) found.sort((a, b) => Number(!a.summary) - Number(!b.summary));
    const texts = json ? [] : renderAll(found, layout, input.position !== undefined);
    if (texts.length > 0) write("stdout", `${errors.length > 0 ? "\n" : ""}${texts.join("\n")}`);
    errors.push(...found);
  }

  if (json && (isAll || errors.length > 0)) write("stdout", `${errorsToJson(errors)}\n`);
  if (isAll && (tells.tellsReads || isTerminal("stderr")))
    remark(`Found ${counted(errors.length, "error")}.`);
  return errors.length;
}

/** Each error gets a screen, unless they are to share one. */
function renderAll(
  errors: readonly ExplainedError[],
  layout: Layout,
  sharesScreen: boolean,
): string[] {
  const { screen } = layout;
  if (!screen || !sharesScreen) return errors.map((error) => renderError(error, layout));

  for (let lines = screen.lines; ; lines--) {
    const texts = errors.map((error) =>
      renderError(error, { ...layout, screen: { ...screen, lines } }),
    );
    const fits = texts.join("\n").trimEnd().split("\n").length <= screen.lines;
    if (fits || lines === FEWEST_LINES) return texts;
  }
}
