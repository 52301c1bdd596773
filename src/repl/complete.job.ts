import type { Checker, Name } from "../compiler/checker.ts";
import { domNames } from "../compiler/common/dom.ts";
import type { JobContext } from "../engine/job.ts";
import { type Prepared, prepare } from "../evaluate/prepare/prepare.ts";
import { withBuilds } from "../evaluate/program/build.ts";
import { openWorkspace } from "../evaluate/program/workspace.ts";
import type { Input } from "../evaluate/query/input.ts";
import { isIdentifier } from "../quote.ts";

const KEYWORDS = `any bigint boolean extends false import infer interface keyof never null number
  object readonly string symbol true type typeof undefined unknown void`.split(/\s+/);

/** The names in scope that begin with `word`. After a dot, the members of what stands before it. */
export function run(
  { input, word }: { input: Input; word: string },
  { compiler }: JobContext,
): string[] {
  return withBuilds(() => {
    const path = word.split(".").slice(0, -1);
    const workspace = openWorkspace(compiler, input);
    // Naming the owner of the members makes sure that it is loaded.
    const expression = path.length > 0 ? `typeof ${path[0]}` : "0";
    const prepared = prepare(workspace, { ...input, expression }, { names: path });
    const { checker } = prepared.program;

    let names = checker.namesInScope(prepared.node);
    for (const text of path) {
      const owner = names.find(({ name }) => name === text);
      names = owner ? membersOf(checker, owner) : [];
    }

    const unloaded = path.length > 0 ? [] : [...KEYWORDS, ...unloadedGlobals(prepared)];
    return [...new Set([...names.map(({ name }) => name), ...unloaded])]
      .filter((name) => isIdentifier(name) && !name.startsWith("__dtsr"))
      .map((name) => [...path, name].join("."))
      .filter((name) => name.startsWith(word))
      .sort();
  });
}

/** The exports of a namespace or an enum, and the properties of a value. */
function membersOf(checker: Checker, owner: Name): Name[] {
  const target = checker.follow(owner);
  if (!target) return [];
  if (!checker.meanings(target).value) return checker.exportsOf(target);

  const { properties } = checker.members(checker.apparent(checker.typeOf(target)));
  const visible = properties.filter((property) => property.visibility() === "public");
  return [...checker.exportsOf(target), ...visible.map(({ name }) => name)];
}

/** The global names that were left out of the program because its query does not need them. */
function unloadedGlobals({ plan }: Prepared): string[] {
  const { compiler, config, loader } = plan.workspace;
  return config.file ? loader.globalNames() : [...domNames(compiler.libraryDirectory)];
}
