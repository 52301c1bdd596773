import type { Compiler, Config } from "../compiler/seam.ts";
import { memoize } from "../memoize.ts";
import { type Import, importFinder } from "./imports.ts";
import { mayDeclareGlobals } from "./skim.ts";
import { peekSource } from "./source.ts";

/**
 * The roots for a program about `wanted` that gives the answers of the whole project: those files, and the project's
 * files that declare or augment something global, or import such a file from outside the project. In the config's order.
 */
export function rootsFor(compiler: Compiler, config: Config, wanted: readonly string[]): string[] {
  return survey(compiler, config, wanted).roots;
}

/**
 * The same, but a file that is there only for what it imports from outside is replaced by a copy in `overlay`.
 * That imports nothing of the project's, which could be all of it.
 */
export function leanRootsFor(
  compiler: Compiler,
  config: Config,
  wanted: readonly string[],
): { roots: string[]; overlay: Map<string, string> } {
  const { roots, carriers } = survey(compiler, config, wanted);
  const overlay = new Map<string, string>();
  const lean = roots.map((file) => {
    const { text, internal } = carriers.get(file) ?? {};
    if (!text || !internal?.size) return file;
    const copy = file.replace(/[^/]*$/, "__dtsr_$&");
    const quoted = /(?<=["'`])[^"'`\n]+(?=["'`])/g;
    overlay.set(
      copy,
      text.replace(quoted, (each) => (internal.has(each) ? "./__dtsr_nothing" : each)),
    );
    return copy;
  });
  return { roots: lean, overlay };
}

interface Survey {
  roots: string[];
  /** The roots that declare nothing global themselves, with their specifiers for files of the project. */
  carriers: Map<string, { text: string; internal: Set<string> }>;
}

function survey(compiler: Compiler, config: Config, wanted: readonly string[]): Survey {
  const importsOf = importFinder(compiler, config);
  const skim = memoize((file: string) => {
    const isChecked =
      /\.[cm]?tsx?$/.test(file) || (config.options.allowJs && !file.includes("/node_modules/"));
    const text = isChecked ? (peekSource(file)?.text ?? "") : "export {}";
    return { isGlobal: mayDeclareGlobals(file, text), imports: importsOf(file, text) };
  });
  /** The outside files that imports lead to: all that they may, or those that they surely do. */
  function closure(imports: readonly Import[], surely: boolean): string[] {
    const targets = ({ isCertain, outside }: Import): readonly string[] =>
      !surely || (isCertain && outside.length === 1) ? outside : [];
    const files = new Set(imports.flatMap(targets));
    for (const file of files)
      for (const each of skim(file).imports.flatMap(targets)) files.add(each);
    return [...files];
  }

  const keep = new Set(wanted);
  const carriers: Survey["carriers"] = new Map();
  const loaded = new Set<string>();
  const settled = new Set<string>();
  for (const file of config.files) {
    if (keep.has(file)) continue;
    const text = peekSource(file)?.text ?? "";
    const imports = importsOf(file, text);
    const fresh = imports.filter(({ key, outside }) => outside.length > 0 && !settled.has(key));
    const isGlobal = mayDeclareGlobals(file, text);
    const carries = closure(fresh, false).some((each) => !loaded.has(each) && skim(each).isGlobal);
    for (const { key, isCertain } of fresh) if (isCertain || !carries) settled.add(key);
    if (!isGlobal && !carries) continue;
    keep.add(file);
    for (const each of closure(fresh, true)) loaded.add(each);
    const internal = new Set(
      imports.flatMap(({ specifier, isInternal }) => (isInternal ? specifier : [])),
    );
    if (!isGlobal) carriers.set(file, { text, internal });
  }
  const project = new Set(config.files);
  const roots = [
    ...config.files.filter((file) => keep.has(file)),
    ...wanted.filter((file) => !project.has(file)),
  ];
  return { roots, carriers };
}
