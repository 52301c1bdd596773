// Svelte components and SvelteKit's route files, through the package that svelte-check is built on.
// Like that, it reads the source as it is written, and runs no preprocessor.
// https://github.com/sveltejs/language-tools/tree/master/packages/svelte2tsx
import { dirname } from "node:path";
import type ts from "typescript";
import { type CodedRange, isComponent, type Segment } from "../../compiler/content-mapper.ts";
import { absolute } from "../../paths.ts";
import type { Framework, FrameworkSetup, Transform, Transformed } from "./framework.ts";
import { packageFrom, requireFrom } from "./packages.ts";
import { segmentsOfSourceMap } from "./source-map.ts";

interface Addition {
  generatedPos: number;
  originalPos: number;
  length: number;
}

/** The part of the package that dtsr uses. */
interface Svelte2tsx {
  svelte2tsx(
    text: string,
    options: object,
  ): { code: string; map: { mappings: string }; exportedNames: { has(name: string): boolean } };
  internalHelpers: {
    get_global_types(system: ts.System, isSvelte3: boolean, svelte: string, own: string): string[];
    upsertKitFile(
      module: typeof ts,
      file: string,
      folders: typeof KIT_PATHS,
      parse: () => ts.SourceFile,
    ): { text: string; addedCode: Addition[] } | undefined;
  };
}

const KIT_PATHS = {
  paramsPath: "src/params",
  serverHooksPath: "src/hooks.server",
  clientHooksPath: "src/hooks.client",
  universalHooksPath: "src/hooks",
};

/** The transformer has to be told a component's language, which its script tags give. */
const SCRIPT =
  /<!--.*?-->|<script((?:\s+[^\s=>/]+(?:=(?:"[^"]*"|'[^']*'|[^\s>]+))?)*)\s*>.*?<\/script/gs;
const IS_TYPESCRIPT = /\s(lang|type)=["']?(text\/)?(ts|typescript)\b/;
const IS_MODULE = /\s(module\b|context=["']?module)/;

/** For a `$name`, the transformer declares a variable with this. It fails if `name` is no store. */
const READS_STORE = "__sveltets_2_store_get(";

const UNUSED_LABEL = 7028;
const USED_BEFORE_ASSIGNED = 2454;
/** An element may have two handlers for one event, which become two keys of one object. */
const REPEATED_KEYS = [1117, 2300, 17001];

export const svelte: Framework = { transformer: "svelte2tsx", oldest: "0.7.30", open };

function open({ ts, directory }: FrameworkSetup): Transform {
  const load = requireFrom(directory);
  lendCompiler(load, ts);
  const { svelte2tsx, internalHelpers } = load(directory) as Svelte2tsx;
  const { parse, VERSION: version } = load("svelte/compiler");
  const home = dirname(load.resolve("svelte/package.json"));
  const references = internalHelpers
    .get_global_types(ts.sys, version.startsWith("3."), home, directory)
    .map((file) => absolute(file));

  function component(file: string, original: string): Transformed {
    const scripts = [...original.matchAll(SCRIPT)].filter(([, tag]) => tag !== undefined);
    const isTsFile = scripts.some(([, tag = ""]) => IS_TYPESCRIPT.test(tag));
    const main = scripts.find(([, tag = ""]) => !IS_MODULE.test(tag));
    const settings = { filename: file, isTsFile, mode: "ts", parse, version, emitJsDoc: true };
    const { code: text, map, exportedNames } = svelte2tsx(original, settings);
    const segments = segmentsOfSourceMap(map.mappings, original, text);

    function isInScript(offset: number): boolean {
      const at = segments.findLast(({ generated }) => generated <= offset)?.original ?? -1;
      return scripts.some(({ 0: all, index }) => index <= at && at < index + all.length);
    }
    function reports({ code, start, end }: CodedRange): boolean {
      const name = text.slice(start, end);
      if (text.endsWith(READS_STORE, start)) return true;
      if (isIgnored(text, start) || (code === UNUSED_LABEL && name === "$")) return false;
      if (code === USED_BEFORE_ASSIGNED) return !exportedNames.has(name);
      if (REPEATED_KEYS.includes(code)) return isInScript(start);
      return isOnMappedLine(text, segments, start);
    }
    return {
      text,
      ending: isTsFile ? ".ts" : ".js",
      references,
      segments,
      scriptEnd: main && main.index + main[0].lastIndexOf("<"),
      skippedPlugins: [],
      reports,
    };
  }

  function kitFile(file: string, original: string): Transformed | undefined {
    if (!packageFrom(dirname(file), "@sveltejs/kit")) return undefined;
    const tree = (): ts.SourceFile =>
      ts.createSourceFile(file, original, ts.ScriptTarget.Latest, true);
    const { text, addedCode = [] } = internalHelpers.upsertKitFile(ts, file, KIT_PATHS, tree) ?? {};
    if (text === undefined || addedCode.length === 0) return undefined;

    const starts = [{ generatedPos: 0, originalPos: 0, length: 0 }, ...addedCode];
    const segments = starts.map(({ generatedPos, originalPos, length }, at) => ({
      generated: generatedPos + length,
      original: originalPos,
      length: (addedCode[at]?.originalPos ?? original.length) - originalPos,
      isPrimary: true,
    }));
    const reports = ({ start }: CodedRange): boolean =>
      segments.some(({ generated, length }) => generated <= start && start < generated + length);
    return { text, segments, skippedPlugins: [], reports };
  }

  return (file, original) => (isComponent(file) ? component : kitFile)(file, original);
}

/**
 * The package would load a second compiler, which takes long, and may be a 7 that it cannot use.
 */
function lendCompiler(load: NodeJS.Require, compiler: object): void {
  const file = load.resolve("typescript");
  load.cache[file] ??= {
    id: file,
    filename: file,
    loaded: true,
    exports: compiler,
  } as NodeJS.Module;
}

/** Whether an offset lies between the comments by which the transformer marks its own code. */
function isIgnored(text: string, offset: number): boolean {
  const [start, end] = ["start", "end"].map((each) =>
    text.lastIndexOf(`/*Ωignore_${each}Ω*/`, offset),
  );
  return (start as number) > (end as number);
}

function isOnMappedLine(text: string, segments: readonly Segment[], offset: number): boolean {
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  return segments.some(
    ({ generated, length }) => generated <= offset && lineStart <= generated + length,
  );
}
