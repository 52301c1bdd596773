import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Compiler, Installation } from "../../src/compiler/seam.ts";
import { checkFile } from "../../src/testing/engine/file.ts";
import { findTests } from "../../src/testing/engine/find/find.ts";
import { groupFiles } from "../../src/testing/engine/groups.ts";
import { openSession } from "../../src/testing/engine/session.ts";
import { checkSupport, supportFiles } from "../../src/testing/engine/support.ts";
import { loadSettings } from "../../src/testing/host/settings.ts";
import type { TsdFlags } from "../../src/testing/model/plan.ts";
import { failuresOf, summarize } from "../../src/testing/model/results.ts";
import type { Options } from "../../src/testing/model/settings.ts";
import { root } from "../support/compilers.ts";
import { loadForTests } from "../support/loaded.ts";
import { folder } from "../support/run.ts";

/** A JSON file can be given as an object. */
export type Files = Record<string, string | object>;

/** A link to another folder of the project. */
export class Link {
  target: string;

  constructor(target: string) {
    this.target = target;
  }
}

interface Given {
  paths?: string[];
  tsd?: TsdFlags;
  options?: Partial<Options>;
  /** Packages to link into the project's node_modules, by their path in this repository. */
  packages?: string[];
  /** The folder of the project to run in. */
  cwd?: string;
}

export const lines = (...each: string[]) => `${each.join("\n")}\n`;

export function project(files: Files, packages: string[] = []) {
  const entries = Object.entries(files);
  const texts = entries
    .filter(([, content]) => !(content instanceof Link))
    .map(([name, content]) => [
      name,
      typeof content === "string" ? content : JSON.stringify(content),
    ]);
  const cwd = folder(Object.fromEntries(texts));

  const link = (name: string, target: string) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    symlinkSync(target, join(cwd, name), "junction");
  };
  for (const path of packages) link(path.slice(path.indexOf("node_modules")), join(root, path));
  for (const [name, content] of entries)
    if (content instanceof Link) link(name, join(cwd, content.target));
  return cwd;
}

/** The `file:line` of each line that ends in `// FAILS`. */
export function marked(files: Files) {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      String(text)
        .split("\n")
        .flatMap((line, index) => (line.endsWith("// FAILS") ? `${file}:${index + 1}` : [])),
    )
    .sort();
}

/** What `dtsr test` does in an engine, on a compiler that a `describe` loads once. */
export function inProcess(installation: Installation) {
  let compiler: Compiler;
  loadForTests(installation, (loaded) => {
    compiler = loaded;
  });

  function find(files: Files, { paths = [], tsd = {}, options = {}, ...given }: Given = {}) {
    const { packages, cwd: below = "" } = given;
    const cwd = project(files, packages);
    const settings = loadSettings(join(cwd, below), undefined, options);
    const searches = paths.map((path) => join(cwd, path));
    const found = findTests(compiler, { settings, searches, tsd });
    const nameOf = (file: string) => relative(cwd, file).replaceAll("\\", "/");
    const picked = found.all.filter(({ file }) => found.picked.includes(file));
    return {
      notes: found.notes,
      nameOf,
      picked,
      dialects: Object.fromEntries(picked.map(({ file, suite }) => [nameOf(file), suite.dialect])),
      groups: () => groupFiles(compiler, { files: picked, all: found.all, settings }),
    };
  }

  function check(files: Files, given?: Given) {
    const { groups, nameOf } = find(files, given);
    const results = groups().flatMap((group) => {
      const session = openSession(compiler, { group, filter: {} });
      const checked = [
        ...group.files.map((file) => checkFile(session, file, "test")),
        ...supportFiles(session).map((file) => checkSupport(session, file)),
      ];
      session.program.dispose();
      return checked;
    });
    const failures = results.flatMap(failuresOf).map(({ diagnostic }) => diagnostic);
    const places = failures.map(({ location: at }) => `${nameOf(at?.file ?? "")}:${at?.line}`);
    return {
      ...summarize(results),
      results,
      places: [...new Set(places)].sort(),
      messages: failures.map(({ message }) => message),
    };
  }
  return { find, check };
}
