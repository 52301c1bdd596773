import type { VitestCall } from "../model/vitest.ts";
import type { Package } from "./packages.ts";
import { invocationsOf, type RunnerCall } from "./scripts.ts";

const FLAGS = {
  config: "c",
  root: "r",
  dir: undefined,
  exclude: undefined,
  mode: undefined,
  workspace: undefined,
  configLoader: undefined,
  "typecheck.tsconfig": undefined,
  "typecheck.include": undefined,
  "typecheck.exclude": undefined,
  "typecheck.checker": undefined,
};

/** A call of Vitest without arguments, or with no other than `--config`. */
export const plainCall = (folder: string, config?: string): VitestCall => ({
  folder,
  words: [],
  env: {},
  options: { config, typecheck: {} },
});

/**
 * The calls of Vitest in a package's scripts that may check types: those that say so, and one for
 * each other config, mode or environment, because a config can turn it on too.
 */
export function callsIn(home: Package): VitestCall[] {
  const all = invocationsOf(home, "vitest", FLAGS).map(toCall);
  const configOf = ({ folder, env, options }: VitestCall): string =>
    JSON.stringify([folder, env, { ...options, typecheck: undefined }]);

  const calls = all.filter(({ options }) => options.typecheck.enabled);
  for (const call of all)
    if (!calls.some((other) => configOf(other) === configOf(call))) calls.push(call);
  return calls;
}

function toCall({ folder, flags, words, env }: RunnerCall<keyof typeof FLAGS>): VitestCall {
  const last = (name: keyof typeof FLAGS): string | undefined => flags[name]?.at(-1);
  const isOn = (name: string): boolean | undefined => {
    const at = words.findLastIndex((word) => word.replace(/^--no-/, "--").split("=")[0] === name);
    if (at < 0) return undefined;
    const [flag = "", value = words[at + 1]] = (words[at] as string).split("=");
    return !flag.startsWith("--no-") && value !== "false";
  };
  // Before version 1, `typecheck` was a subcommand.
  const switches = ["--typecheck.enabled", "--typecheck", "--typecheck.only", "typecheck"];
  const typecheck = {
    enabled: switches.map(isOn).find((value) => value !== undefined),
    tsconfig: last("typecheck.tsconfig"),
    include: flags["typecheck.include"],
    exclude: flags["typecheck.exclude"],
    checker: last("typecheck.checker"),
    ignoreSourceErrors: isOn("--typecheck.ignoreSourceErrors"),
    allowJs: isOn("--typecheck.allowJs"),
    build: isOn("--typecheck.build"),
  };
  const options = {
    config: last("config"),
    root: last("root"),
    dir: last("dir"),
    cliExclude: flags.exclude,
    mode: last("mode"),
    workspace: last("workspace"),
    configLoader: last("configLoader"),
    typecheck,
  };
  return { folder, words, env, options };
}
