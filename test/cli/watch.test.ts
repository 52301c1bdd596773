import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { BUNDLER, config, SLOW } from "../support/evaluate.ts";
import { bin, start } from "../support/run.ts";

describe.each(bothSides)("--watch on TypeScript $version", ({ directory, version }) => {
  function watch(files) {
    const { cwd, output } = start(process.execPath, [bin, "-t", directory, "--watch", "main.ts"], {
      files,
    });
    const until = (stream: "stdout" | "stderr", text: string) =>
      expect
        .poll(
          () =>
            output[stream]
              .split("\n")
              .slice(stream === "stdout" ? -2 : 0)
              .join(),
          { timeout: 30_000 },
        )
        .toContain(text);
    return {
      cwd,
      output,
      until,
      save: (name: string, text: string) => writeFileSync(`${cwd}/${name}`, text),
    };
  }

  test("follows an import however it is saved, and survives errors", async () => {
    const { cwd, until, save } = watch({
      "main.ts": 'type Main = import("./lib/a").A',
      "lib/a.ts": "export type A = 1",
    });
    await until("stdout", "1");
    save("lib/new", "export type A = 2");
    renameSync(`${cwd}/lib/new`, `${cwd}/lib/a.ts`);
    await until("stdout", "2");
    save("lib/a.ts", "export type A = Typo");
    await until("stderr", "TS2304");
    rmSync(`${cwd}/lib`, { recursive: true });
    await until("stderr", "TS2307");
    mkdirSync(`${cwd}/lib`);
    save("lib/a.ts", "export type A = 3");
    await until("stdout", "3");
    rmSync(`${cwd}/main.ts`);
    await until("stderr", "no such file");
    save("main.ts", "type Main = 4");
    await until("stdout", "4");
  });

  test("follows the config, what it extends, and new global declarations", async () => {
    const { until, save } = watch({
      "main.ts": 'export type Main = [null extends 1 ? "loose" : "strict", keyof Flags]',
      "flags.d.ts": "interface Flags {}",
      "tsconfig.json": '{ "extends": "./base.json" }',
      "base.json": config(BUNDLER),
    });
    await until("stdout", '["strict", never]');
    save("base.json", config({ ...BUNDLER, strict: false }));
    await until("stdout", '["loose", never]');
    save("more.d.ts", "interface Flags { added: 1 }");
    await until("stdout", '["loose", "added"]');
  });

  test("follows a base config in a package, and a file that begins to import a global", async () => {
    const { output, until, save } = watch({
      "main.ts": 'export type Main = [null extends 1 ? "loose" : "strict", keyof Flags]',
      "flags.d.ts": "interface Flags {}",
      "other.ts": "export {}",
      "tsconfig.json": '{ "extends": /* shared */ "bases/web" }',
      "node_modules/bases/package.json": '{ "exports": { "./web": "./configs/web.json" } }',
      "node_modules/bases/configs/web.json": config(BUNDLER),
      "node_modules/plugin/index.d.ts": "interface Flags { added: 1 }",
    });
    await until("stdout", '["strict", never]');
    save("other.ts", "export type Unrelated = 1");
    await new Promise((resolve) => setTimeout(resolve, 500));
    save("other.ts", 'import "plugin"');
    await until("stdout", '["strict", "added"]');
    // TypeScript 7 loads a project this small whole, so every file of it counts as read.
    if (!version.startsWith("7")) expect(output.stdout.trim().split("\n")).toHaveLength(2);

    save("node_modules/bases/configs/web.json", config({ ...BUNDLER, strict: false }));
    await until("stdout", '["loose", "added"]');
  });

  test("follows a link, and a new file that takes over an import", async () => {
    const { cwd, until, save } = watch({
      "main.ts": 'type Main = import("./a").A',
      ".far/a.ts": "export type A = 2",
      "a/index.ts": "export type A = 1",
    });
    await until("stdout", "1");
    symlinkSync(".far/a.ts", `${cwd}/a.ts`);
    await until("stdout", "2");
    save(".far/a.ts", "export type A = 3");
    await until("stdout", "3");
    symlinkSync("b.ts", `${cwd}/.far/new`);
    save(".far/b.ts", "export type A = 4");
    renameSync(`${cwd}/.far/new`, `${cwd}/.far/a.ts`);
    await until("stdout", "4");
    symlinkSync("../a/index.ts", `${cwd}/.far/new`);
    renameSync(`${cwd}/.far/new`, `${cwd}/.far/a.ts`);
    await until("stdout", "1");
  });

  test("drops a runaway evaluation for the edit that corrects it", async () => {
    const { until, save } = watch({ "main.ts": "type Main = 1" });
    await until("stdout", "1");
    save("main.ts", `${SLOW} type Main = Slow`);
    await new Promise((resolve) => setTimeout(resolve, 500));
    save("main.ts", "type Main = 2");
    await until("stdout", "2");
  });
});
