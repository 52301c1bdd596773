import type { Name } from "../compiler/checker.ts";
import { domNames } from "../compiler/common/dom.ts";
import type { JobContext } from "../engine/job.ts";
import { withBuilds } from "../evaluate/build.ts";
import type { Input } from "../evaluate/input.ts";
import { prepare } from "../evaluate/prepare.ts";
import { openWorkspace } from "../evaluate/workspace.ts";
import { isIdentifier } from "../quote.ts";

const KEYWORDS =
  `any bigint boolean extends false import infer interface keyof never null number object readonly
  string symbol true type typeof undefined unknown void`.split(/\s+/);

/** The names in scope that begin with `word`. After a dot, those that the namespace or enum before it has. */
export function run(
  { input, word }: { input: Input; word: string },
  { compiler }: JobContext,
): string[] {
  return withBuilds(() => {
    const { program, node } = prepare(openWorkspace(compiler, input), {
      ...input,
      expression: "0",
    });
    const { checker } = program;
    const path = word.split(".").slice(0, -1);
    const within = (names: Name[], text: string): Name[] => {
      const scope = names.find(({ name }) => name === text);
      const target = scope && checker.follow(scope);
      return target ? checker.exportsOf(target) : [];
    };
    const found = path.reduce(within, checker.namesInScope(node)).map(({ name }) => name);
    const hasDom = program.files().some((file) => file.endsWith("/lib.dom.d.ts"));
    const everywhere =
      path.length > 0 ? [] : [...KEYWORDS, ...(hasDom ? domNames(compiler.libraryDirectory) : [])];
    return [...new Set([...found, ...everywhere])]
      .filter((name) => isIdentifier(name) && !name.startsWith("__dtsr"))
      .map((name) => [...path, name].join("."))
      .filter((name) => name.startsWith(word))
      .sort();
  });
}
