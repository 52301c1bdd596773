// Vue components, through the package that vue-tsc and the editor use.
// https://github.com/vuejs/language-tools/tree/master/packages/language-core
import { dirname } from "node:path";
import type ts from "typescript";
import type { Segment } from "../../compiler/content-mapper.ts";
import { stat } from "../../paths.ts";
import type { Framework, FrameworkSetup, Transform } from "./framework.ts";
import { requireFrom } from "./packages.ts";

interface Mapping {
  sourceOffsets: number[];
  generatedOffsets: number[];
  lengths: number[];
  generatedLengths?: number[];
  data: {
    semantic?: unknown;
    verification?: boolean | { shouldReport?(source: string, code: string): boolean };
  };
}

type Block = { startTagEnd: number; endTagStart: number } | undefined;

interface VirtualCode {
  snapshot: ts.IScriptSnapshot;
  mappings: Mapping[];
  /** It is `sfc` in versions 2 to 3.2. */
  ir?: { scriptSetup: Block; script: Block; template: Block };
  sfc?: VirtualCode["ir"];
}

type VueOptions = Record<string, unknown>;
type Write = ts.System["writeFile"];

/** The part of the package that dtsr uses. */
interface LanguageCore {
  createParsedCommandLine(
    module: typeof ts,
    host: object,
    file: string,
  ): { vueOptions: VueOptions };
  createParsedCommandLineByJson(
    module: typeof ts,
    host: object,
    folder: string,
    json: object,
  ): { vueOptions: VueOptions };
  createVueLanguagePlugin(
    module: typeof ts,
    options: object,
    vueOptions: VueOptions,
    asFileName: (id: string) => string,
  ): {
    createVirtualCode(file: string, language: "vue", snapshot: ts.IScriptSnapshot): VirtualCode;
    disposeVirtualCode?(file: string, code: VirtualCode): void;
    typescript: { getServiceScript(root: VirtualCode): { code: VirtualCode; extension: string } };
  };
  /** Before 3.2, the helper types are a file that is written into node_modules. */
  writeGlobalTypes?(vueOptions: VueOptions, write: Write): void;
  createGlobalTypesWriter?(vueOptions: VueOptions, write: Write): unknown;
}

export const vue: Framework = {
  transformer: "@vue/language-core",
  oldest: "2.1.0",
  broughtBy: "vue-tsc",
  open,
};

function open(setup: FrameworkSetup): Transform {
  const { ts, options, directory } = setup;
  const core = requireFrom(directory)(directory) as LanguageCore;
  const { vueOptions, skippedPlugins, written } = readVueOptions(core, setup);
  const plugin = core.createVueLanguagePlugin(ts, options, vueOptions, (file) => file);

  return (file, original) => {
    const root = plugin.createVirtualCode(file, "vue", ts.ScriptSnapshot.fromString(original));
    const { code, extension } = plugin.typescript.getServiceScript(root);
    const { snapshot, mappings } = code;
    const { scriptSetup, script, template } = root.ir ?? root.sfc ?? {};
    const scriptEnd = (scriptSetup ?? script)?.endTagStart;
    const text = snapshot.getText(0, snapshot.getLength());
    // The package would update this object for the next text, where dtsr wants one that stays.
    plugin.disposeVirtualCode?.(file, root);

    return {
      text,
      ending: extension,
      segments: mappings.flatMap(segmentsOf),
      scriptEnd,
      template: template && [template.startTagEnd, template.endTagStart],
      skippedPlugins,
      written: [...written],
      reports({ start, end, code }) {
        const checked = mappings.filter(({ data: { verification } }) =>
          typeof verification === "object"
            ? (verification.shouldReport?.("ts", String(code)) ?? true)
            : verification,
        );
        return [start, end].every((offset) => checked.some((each) => touches(each, offset)));
      },
    };
  };
}

function segmentsOf({ sourceOffsets, generatedOffsets, lengths, data }: Mapping): Segment[] {
  return sourceOffsets.map((original, at) => ({
    original,
    generated: generatedOffsets[at] as number,
    length: lengths[at] as number,
    isPrimary: Boolean(data.semantic),
  }));
}

function touches(
  { generatedOffsets, generatedLengths, lengths }: Mapping,
  offset: number,
): boolean {
  return generatedOffsets.some(
    (start, at) =>
      start <= offset && offset <= start + ((generatedLengths ?? lengths)[at] as number),
  );
}

/** Reading a config runs the plugins that it names. So the package is shown one without them. */
function readVueOptions(
  core: LanguageCore,
  { ts, options, runsPlugins }: FrameworkSetup,
): { vueOptions: VueOptions; skippedPlugins: string[]; written: ReadonlySet<string> } {
  const [skipped, written] = [new Set<string>(), new Set<string>()];
  function readFile(file: string): string | undefined {
    const text = ts.sys.readFile(file);
    if (runsPlugins || text === undefined) return text;
    const { config } = ts.parseConfigFileTextToJson(file, text);
    const { plugins = [], ...vueCompilerOptions } = config?.vueCompilerOptions ?? {};
    for (const each of [plugins].flat()) skipped.add(each?.name ?? String(each));
    return JSON.stringify({ ...config, vueCompilerOptions });
  }
  function writeFile(file: string, text: string): void {
    if (ts.sys.readFile(file) !== text) ts.sys.writeFile(file, text);
    written.add(file);
  }

  const host = { ...ts.sys, readFile, writeFile };
  const file = String(options.configFilePath);
  const { vueOptions } = stat(file)
    ? core.createParsedCommandLine(ts, host, file)
    : core.createParsedCommandLineByJson(ts, host, dirname(file), {});
  if (core.createGlobalTypesWriter)
    vueOptions.globalTypesPath = core.createGlobalTypesWriter(vueOptions, writeFile);
  else core.writeGlobalTypes?.(vueOptions, writeFile);
  return { vueOptions, skippedPlugins: [...skipped], written };
}
