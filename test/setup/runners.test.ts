import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { root } from "../support/compilers.ts";
import { dtsr, run, start } from "../support/run.ts";
import { project, runners } from "./project.ts";

const fixture = (name: string) => readFileSync(join(root, "test/setup/fixtures", name), "utf8");
const lib = (type: string) =>
  `export type Answer = ${type};\nexport const answer = (): Answer => 42;\n`;

describe.each(Object.entries(runners))(
  "%s",
  (_, { head, files, type, command, once, watch, outcomes }) => {
    const [program, ...args] = command;

    test("fails the tests whose types are wrong, in the words of dtsr test", async () => {
      const body = fixture("body.ts");
      const config = JSON.stringify({ aliases: ["assertExact"] });
      const own = {
        "a.test.ts": `${head}\n${body}`,
        "exact.ts": fixture("exact.ts"),
        "lib.ts": lib("number"),
      };
      const cwd = project({ ...files, ...own, "dtsr.config.json": config }, type);
      const { stdout, stderr, exit } = await run(program, [...args, ...once], { cwd });
      expect(stdout, stderr).toMatch(/^\{/);
      const errors = outcomes(stdout);
      const titles = Array.from(body.matchAll(/test\("(.*?)"/g), ([, title]) => title);
      expect(Object.keys(errors)).toEqual(titles);
      expect(
        titles.filter((title) => errors[title]),
        JSON.stringify(errors),
      ).toEqual(titles.filter((title) => title.startsWith("fails")));
      expect(errors["fails by a compile error"]).toContain("Expected 0 arguments");
      expect(errors["fails apart from its chain"]).toContain("must be followed by .type");
      expect(errors["fails in an alias"]).toContain("number is a subtype");
      expect(errors["fails uncalled"]).toContain("toBe is never called");
      expect(exit).not.toBe(0);

      writeFileSync(join(cwd, "dtsr.config.json"), '{ "testFileMatch": ["a.test.ts"] }');
      const message = /^error: (the types are not the same\n.*?\^+)$/ms.exec(
        (await dtsr(["test"], { cwd })).stdout,
      )?.[1];
      expect(message).toContain("a.test.ts:18:");
      expect(errors["fails by type"]).toContain(message);
    });

    test("checks again on a watch rerun, after a change to an imported type", async () => {
      const source = `${head}
      import { expect } from "dtsr/test";
      import { answer } from "./lib.ts";
      test("the answer", () => { expect(answer()).type.toBe<42>(); console.log("it " + "holds"); });`;
      const cwd = project({ ...files, "a.test.ts": source, "lib.ts": lib("number") }, type);
      const { child, output, done } = start(program, [...args, ...watch], {
        cwd,
        env: { NO_COLOR: "1" },
      });
      const shows = (text: RegExp) =>
        vi.waitFor(() => expect(output.stdout + output.stderr).toMatch(text), {
          timeout: 40_000,
          interval: 100,
        });
      await shows(/actual: +number/);
      // A watcher may start only after the first run, so the file is saved until it notices.
      const save = () => writeFileSync(join(cwd, "lib.ts"), lib("42"));
      const saving = setInterval(save, 8000);
      setTimeout(save, 1000);
      await shows(/it holds/).finally(() => clearInterval(saving));
      child.kill("SIGINT");
      await Promise.race([done, new Promise((resolve) => setTimeout(resolve, 3000))]);
    });
  },
);
