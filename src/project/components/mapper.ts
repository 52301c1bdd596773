// Turns components into the texts that a compiler reads. See `compiler/content-mapper.ts`.
import { dirname, extname } from "node:path";
import {
  type ContentMapper,
  type FRAMEWORK_NAMES,
  isComponent,
  languageComment,
  MAPPER_KEY,
  type MappedText,
  type MapperHost,
} from "../../compiler/content-mapper.ts";
import { crc32 } from "../../crc32.ts";
import { blankedOut } from "../../edits.ts";
import { linesOf } from "../source/lines.ts";
import { peekSource, peekText } from "../source/read.ts";
import type { Framework, FrameworkSetup, Transform, Transformed } from "./framework.ts";
import { packageFrom, transformerFrom, versionIn } from "./packages.ts";
import { runsExternalCode } from "./plugins.ts";
import { svelte } from "./svelte.ts";
import { vue } from "./vue.ts";

const FRAMEWORKS: Record<(typeof FRAMEWORK_NAMES)[number], Framework> = { vue, svelte };

/** The only other files that are mapped are SvelteKit's. */
const frameworkOf = (file: string): Framework =>
  isComponent(file) ? FRAMEWORKS[extname(file).slice(1) as keyof typeof FRAMEWORKS] : svelte;

const transforms = new Map<string, Transform>();
const results = new Map<string, { key: string; original: string; mapped?: MappedText }>();

export const mapper: ContentMapper = {
  keyFor(folder, configFiles) {
    const packages = Object.entries(FRAMEWORKS).flatMap(([name, framework]) => [
      packageFrom(folder, name),
      transformerFrom(folder, framework),
    ]);
    const settings = configFiles
      .map(peekText)
      .filter((text) => text.includes("vueCompilerOptions"));
    const facts = [packages, packages.map(versionIn), settings, runsExternalCode()];
    return `${folder} ${crc32(JSON.stringify(facts))}`;
  },
  canMap: (file) => transformerFrom(dirname(file), frameworkOf(file)) !== undefined,
  transformerOf: frameworkOf,
  map(file, host) {
    const original = peekSource(file)?.text;
    if (original === undefined) return undefined;
    const key = `${host.options[MAPPER_KEY]} ${host.options.configFilePath}`;
    const known = results.get(file);
    if (known?.key === key && known.original === original) return known.mapped;

    const mapped = transform(file, original, host, key);
    results.set(file, { key, original, mapped });
    return mapped;
  },
};

function transform(
  file: string,
  original: string,
  { ts, options }: MapperHost,
  key: string,
): MappedText | undefined {
  const framework = frameworkOf(file);
  const directory = transformerFrom(dirname(file), framework);
  if (!directory) return undefined;

  try {
    const setup = { ts, options, directory, runsPlugins: runsExternalCode() } as FrameworkSetup;
    const run = transforms.get(`${directory} ${key}`) ?? framework.open(setup);
    transforms.set(`${directory} ${key}`, run);
    const transformed = run(file, original);
    return transformed && withHead(original, transformed);
  } catch (error) {
    return failed(file, original, framework, error);
  }
}

/** Puts the comments that say the text's language and its globals before it. */
function withHead(original: string, { ending, references = [], ...rest }: Transformed): MappedText {
  const head =
    (ending ? languageComment(ending) : "") +
    references.map((path) => `/// <reference path="${path}" />\n`).join("");
  const shift = head.length;
  return {
    ...rest,
    original,
    text: head + rest.text,
    segments: rest.segments
      .map((each) => ({ ...each, generated: each.generated + shift }))
      .sort((a, b) => a.generated - b.generated),
    reports: (problem) =>
      rest.reports({ ...problem, start: problem.start - shift, end: problem.end - shift }),
  };
}

/** A blank module with the transformer's error. */
function failed(file: string, original: string, framework: Framework, error: unknown): MappedText {
  const { message, start } = error as { message: string; start?: { line: number; column: number } };
  const at = start?.line ? linesOf(original).offsetOf({ ...start, column: start.column + 1 }) : 0;
  const [reason] = String(message).split("\n");
  return {
    ...withHead(original, {
      ending: isComponent(file) ? ".ts" : undefined,
      text: `${blankedOut(original)}\nexport default {};`,
      segments: [{ generated: 0, original: 0, length: original.length, isPrimary: true }],
      skippedPlugins: [],
      reports: () => false,
    }),
    error: {
      code: 0,
      message: `${framework.transformer} cannot read this file: ${reason}`,
      start: at,
      end: at + 1,
    },
  };
}
