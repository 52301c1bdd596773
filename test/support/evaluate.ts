import type { Compiler, Installation } from "../../src/compiler/seam.ts";
import { isDtsrError } from "../../src/errors.ts";
import { run } from "../../src/evaluate/evaluate.job.ts";
import type { Input } from "../../src/evaluate/query/input.ts";
import type { Format } from "../../src/evaluate/solve/format.ts";
import { loadForTests } from "./loaded.ts";
import { folder } from "./run.ts";

export type Files = Record<string, string | Buffer>;

export interface Case extends Partial<Input> {
  /** The first is the source, unless `file` says otherwise. A text alone is `main.ts`. */
  files?: Files | string;
  format?: Format;
  check?: boolean;
}

export function inputOf({ files = {}, ...input }: Case): Input {
  const all = typeof files === "string" ? { "main.ts": files } : files;
  return { file: Object.keys(all)[0], ...input, cwd: input.cwd ?? folder(all) };
}

/** A case for a source in which ‸ marks a line and a column, or ¶ a line. */
export function asking(marked: string, others: Files = {}, name = "main.tsx"): Case {
  const files = { [name]: marked.replace(/[‸¶]/, ""), ...others };
  const at = marked.search(/[‸¶]/);
  if (at < 0) return { files };

  const lines = marked.slice(0, at).split(/\r\n|[\r\n\u2028]/);
  const column = marked[at] === "‸" ? (lines.at(-1) as string).length + 1 : undefined;
  return { files, position: { line: lines.length, column } };
}

/**
 * Loads a real compiler into the test's own process for a `describe`, so that many cases share what
 * it has parsed. `lib` replaces the default config's many libraries, to save time.
 */
export function using(installation: Installation, lib?: string[]) {
  const context = { compiler: undefined as unknown as Compiler, emit() {} };
  loadForTests(installation, (compiler) => {
    const configFrom = (json: { compilerOptions?: object }, directory: string) =>
      compiler.configFrom(
        { ...json, compilerOptions: { ...json.compilerOptions, lib } },
        directory,
      );
    context.compiler = lib ? { ...compiler, configFrom } : compiler;
  });

  const print = (given: Case) =>
    run({ input: inputOf(given), format: given.format ?? {}, check: given.check }, context)
      .items.map((item) => item.text)
      .join("\n");

  /** What is printed, or a line such as `TS2304 main.ts:1:13` for each diagnostic. */
  function outcome(given: Case) {
    try {
      return print(given);
    } catch (error) {
      if (!isDtsrError(error)) throw error;
      const lines = error.diagnostics.map(({ code, message, location: at }) => {
        const place = at ? ` ${at.file.split("/").at(-1)}:${at.line}:${at.column}` : "";
        return (code ? `TS${code}` : `error: ${message}`) + place;
      });
      return lines.join("\n");
    }
  }
  return { context, print, outcome };
}

export const COUNT = `type Count<N, Done extends 0[] = []> = Done["length"] extends N ? N : Count<N, [...Done, 0]>;\n`;
/** Counts to 4 and starts again, so `Count<-1>` meets the limit on tail calls at little cost. */
export const ROUND_COUNT = `type Count<N, At extends number = 0> = At extends N ? N : Count<N, [1, 2, 3, 4, 0][At]>;\n`;
export const DIGIT = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\n";

/** Outlasts any test before it meets a limit: each step tries 10,000 strings on 1,000 patterns. */
export const SLOW = `${DIGIT}
type Pattern = \`\${string}\${D}\${D}\${D}-\${string}\`;
type Search<Tried extends 0[]> = \`\${D}\${D}\${D}\${D}-\${Tried["length"]}\` extends Pattern ? Search<[...Tried, 0]> : Tried;
type Slow = Search<[]>;`;

export const config = (compilerOptions: object = {}, rest: object = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, target: "es2022", types: [], ...compilerOptions },
    ...rest,
  });

export const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
