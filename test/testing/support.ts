import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dtsr, type RunOptions } from "../support/run.ts";

export const fixture = (name: string) => join(import.meta.dirname, "fixtures", name);

export const PASS = "expect<1>().type.toBe<1>();";
export const FAIL = "expect<1>().type.toBe<2>();";

/** A test file. Its body starts on line 2. */
export const suite = (body: string, from = "dtsr/test") =>
  `import { describe, expect, test } from "${from}";\n${body}\n`;

/** A tsconfig that loads little, so that a run is quick. */
export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, lib: ["es5"], types: [], ...options },
    ...rest,
  });

/** Runs `dtsr test` with the JSON reporter. `places` has each failure's `file:line`. */
export async function report(args: string[], options: RunOptions) {
  const { stdout, stderr, exit } = await dtsr(["test", "--reporter", "json", ...args], options);
  if (!stdout) throw new Error(stderr);
  const json = JSON.parse(stdout);
  return {
    ...json,
    exit,
    stderr,
    places: json.failures.map(({ file, line }) => `${file}:${line}`),
  };
}

/** The sources in a fixture, each with the lines that end in `// FAILS` or `// FAILS: part of the message`. */
export function marksIn(folder: string) {
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((file) =>
    /\.[cm]?[jt]sx?$/.test(file),
  );
  return files.map((file) => ({
    file: file.replaceAll("\\", "/"),
    marks: readFileSync(join(folder, file), "utf8")
      .split("\n")
      .flatMap((text, index) => {
        const mark = /\/\/ FAILS(?:: (.*))?$/.exec(text);
        return mark ? [{ line: index + 1, says: mark[1] ?? "" }] : [];
      }),
  }));
}
