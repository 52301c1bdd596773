// The first code that the command runs. It is a bundle of its own, so that it loads quickly.
import { dirname } from "node:path";
import { objectionTo } from "../compiler/find/choice.ts";
import { installationAt, installedPackage, realPath } from "../compiler/find/installed.ts";
import { pnpProject } from "../compiler/find/pnp.ts";
import { assertRuntime } from "../compiler/runtime.ts";
import type { Installation } from "../compiler/seam.ts";
import { startEarlyProcess } from "../engine/early.ts";
import { wantsResident } from "../engine/resident/wish.ts";
import { stat } from "../paths.ts";
import { likelyLoadsDom } from "../project/guess-dom.ts";

/** Arguments after which no engine may be needed, or another than the usual one. */
const HARD_TO_GUESS =
  /^(stats|trace|-h|-v|-[pt].|--(help|version|stop|unlimited|run-external|(typescript|project)=))/;

/** The compiler that these arguments most likely mean. A wrong guess costs only time. */
function guessCompiler(argv: string[], home: string): Installation | undefined {
  if (argv.length === 0 || argv.some((arg) => HARD_TO_GUESS.test(arg))) return undefined;
  if (wantsResident(argv.includes("--resident")) || pnpProject(home)) return undefined;

  const specAt = argv.findIndex((arg) => /^(-t|--typescript|--target)$/.test(arg));
  const spec = specAt < 0 ? undefined : (argv[specAt + 1] ?? "");
  if (spec !== undefined) return installationAt(spec) ?? installedPackage(spec, home);
  const own = argv.includes("--no-project") ? undefined : installedPackage("typescript", home);
  return own ?? installedPackage("typescript", __dirname);
}

try {
  assertRuntime();
  const argv = process.argv.slice(2);
  const named = argv
    .map((arg) => arg.replace(/(:\d+){1,2}$/, ""))
    .find((arg) => stat(arg)?.isFile());
  const source = named && realPath(named);
  const home = source ? dirname(source) : realPath(".");
  const compiler = guessCompiler(argv, home);
  const expectsDom =
    argv[0] === "test" || (!argv.includes("--no-project") && likelyLoadsDom(source)) || undefined;
  if (compiler && !objectionTo(compiler.version)) startEarlyProcess({ ...compiler, expectsDom });
} catch {
  // The command meets the same failure when it chooses its compiler, and reports it.
}
