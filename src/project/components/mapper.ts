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
import { packageFrom, requireFrom, transformerFrom, versionIn } from "./packages.ts";
import { runsExternalCode } from "./plugins.ts";
import { storedOr } from "./stored.ts";
import { svelte } from "./svelte.ts";
import { vue } from "./vue.ts";

const FRAMEWORKS: Record<(typeof FRAMEWORK_NAMES)[number], Framework> = { vue, svelte };

/** The only other files that are mapped are SvelteKit's. */
const frameworkOf = (file: string): Framework =>
  isComponent(file) ? FRAMEWORKS[extname(file).slice(1) as keyof typeof FRAMEWORKS] : svelte;

/** Differs between builds of dtsr. */
const OWN_STAMP = crc32(peekText(__filename));

const transforms = new Map<string, Transform>();
const results = new Map<string, { key: string; original: string; mapped?: MappedText }>();

const transformers = new Map<string, string | undefined>();

/** The folder of the transformer's package. */
function transformerFor(file: string): string | undefined {
  const [folder, framework] = [dirname(file), frameworkOf(file)];
  const key = `${folder} ${framework.transformer}`;
  if (!transformers.has(key)) transformers.set(key, transformerFrom(folder, framework));
  return transformers.get(key);
}

export const mapper: ContentMapper = {
  keyFor(folder, configFiles) {
    // Each command reads its config first, and then sees the packages as they are.
    transformers.clear();
    const packages = Object.entries(FRAMEWORKS).flatMap(([name, framework]) => [
      packageFrom(folder, name),
      transformerFrom(folder, framework),
    ]);
    const settings = configFiles.map(peekText);
    const facts = [packages, packages.map(versionIn), settings, runsExternalCode()];
    return `${folder} ${crc32(JSON.stringify(facts))}`;
  },
  canMap: (file) => transformerFor(file) !== undefined,
  componentsBelow(cwd) {
    const { globSync } = requireFrom(dirname(__dirname))(
      "tinyglobby",
    ) as typeof import("tinyglobby");
    const patterns = Object.keys(FRAMEWORKS).map((name) => `**/*.${name}`);
    return globSync(patterns, { cwd, absolute: true, ignore: "**/node_modules" }).sort();
  },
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
  const directory = transformerFor(file);
  if (!directory) return undefined;

  const setup = { ts, options, directory, runsPlugins: runsExternalCode() } as FrameworkSetup;
  const setupKey = [key, directory, versionIn(directory), setup.ts.version, OWN_STAMP].join(" ");
  function run(): Transformed | undefined {
    const opened = transforms.get(setupKey) ?? framework.open(setup);
    transforms.set(setupKey, opened);
    return opened(file, original);
  }

  try {
    // A plugin can depend on anything.
    const transformed = setup.runsPlugins ? run() : storedOr(`${file} ${setupKey}`, original, run);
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
