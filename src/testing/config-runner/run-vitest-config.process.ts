// The process that runs a project's Vitest config. It takes its question from standard input, and
// answers on file descriptor 3, because a config may print anything.
import { readFileSync, writeFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import type { VitestAnswer, VitestQuestion } from "../model/vitest.ts";
import { askVitest } from "./ask-vitest.ts";
import { runWithoutVitest } from "./without-vitest.ts";

/** The first line of an error. For several projects that failed, that of the first one. */
function causeOf(error: unknown): string {
  if (error instanceof AggregateError && error.errors[0]) return causeOf(error.errors[0]);
  const lines = stripVTControlCharacters(String((error as Error)?.message ?? error)).split("\n");
  // A bundler's first line only counts its errors.
  const cause = lines.find((line) => line.trim() && !/^Build failed with \d+ errors?:/.test(line));
  return (cause ?? "it threw an error").trim().replace(/\.$/, "");
}

async function answer(question: VitestQuestion): Promise<VitestAnswer> {
  let { obstacle } = question;
  try {
    if (!obstacle) return await askVitest(question);
  } catch (error) {
    obstacle = causeOf(error);
  }

  const sources: string[] = [];
  try {
    return { projects: await runWithoutVitest(question, sources), obstacle, sources };
  } catch (error) {
    const own = question.obstacle && `${causeOf(error)}, and ${question.obstacle}`;
    return { obstacle: own ?? obstacle, sources };
  }
}

const question: VitestQuestion = JSON.parse(readFileSync(0, "utf8"));
// A config sees what it would see under the command `vitest`.
process.argv.splice(2, Number.POSITIVE_INFINITY, ...question.words);
Object.assign(process.env, question.env, { TEST: "true", VITEST: "true" });
process.env.NODE_ENV ??= "test";

answer(question).then((found) => {
  writeFileSync(3, JSON.stringify(found));
  // A plugin may have left a timer or a watcher.
  process.exit(0);
});
