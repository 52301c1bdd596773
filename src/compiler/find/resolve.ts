import { assertRuntime } from "../runtime.ts";
import type { Installation } from "../seam.ts";
import {
  type Choice,
  type Objection,
  objectionTo,
  type ResolveOptions,
  refusal,
} from "./choice.ts";
import { bundled, installationAt, realPath, resolvePackage } from "./installed.ts";
import { pnpProject, readsPnp } from "./pnp.ts";

export type { Choice } from "./choice.ts";

const CANNOT_READ_PNP: Objection = {
  reason: "cannot find the packages of a Yarn Plug'n'Play project",
  hint:
    "Only a 5.x or 6.x that Yarn has installed and patched can: yarn add --dev typescript@6\n" +
    "Or set nodeLinker: node-modules in .yarnrc.yml, and run: yarn install",
};

/**
 * The compilers that a `--typescript` spec means for the project around the folder `from`. Without
 * a spec it is the project's own, or the bundled one if dtsr cannot use that.
 */
export async function resolveCompilers(
  spec: string | undefined,
  from: string,
  options: ResolveOptions = {},
): Promise<Choice[]> {
  assertRuntime();
  const home = realPath(from);
  // If Yarn has started dtsr, even the bundled compiler lies in an archive that needs the hook.
  const pnpHook =
    options.ignoresProject && !process.versions.pnp ? undefined : pnpProject(home)?.hook;
  const objectTo = (compiler: Installation): Objection | undefined =>
    objectionTo(compiler.version, options) ??
    (pnpHook && !readsPnp(compiler) ? CANNOT_READ_PNP : undefined);

  const byDefault = (): Choice =>
    options.ignoresProject
      ? { ...bundled(), reason: "bundled, for --no-project" }
      : projectCompiler(home, objectTo);
  const choices =
    spec === undefined
      ? [byDefault()]
      : await (await import("./spec.ts")).resolveSpec(spec, home, options);
  for (const choice of spec === undefined ? [] : choices) {
    const objection = objectTo(choice);
    if (objection) throw refusal(choice.version, objection);
  }
  return choices.map((choice) => ({ ...choice, unlimited: options.unlimited, pnpHook }));
}

function projectCompiler(
  home: string,
  objectTo: (compiler: Installation) => Objection | undefined,
): Choice {
  const folder = resolvePackage("typescript", home);
  const own = folder === undefined ? undefined : installationAt(folder);
  const objection = own && objectTo(own);
  if (own && !objection) return { ...own, reason: "installed in the project" };

  const fallback = bundled();
  const fallbackObjection = objectTo(fallback);
  const using = `Using the bundled TypeScript ${fallback.version}`;
  if (folder === undefined) {
    // The project has no compiler whose answers dtsr must match, so an objection to the bundled one
    // is only a notice. A program that imports no package still runs.
    const notice = fallbackObjection && `${using}, which ${fallbackObjection.reason}.`;
    return { ...fallback, reason: "bundled, as the project has none", notice };
  }
  if (fallbackObjection) throw refusal((own ?? fallback).version, fallbackObjection);

  const theirs = `the project's ${own?.version ?? "typescript"}`;
  const why = objection?.reason ?? `in ${folder} is damaged, or is another package`;
  return {
    ...fallback,
    reason: `bundled, in place of ${theirs}`,
    notice: `${using}: ${theirs} ${why}.`,
  };
}
