// How a compiler reads a file that is not TypeScript as it stands, such as a Vue component. It
// knows the file by its real name, and gets the text that the framework's transformer makes of it.
// `project/components/` does that. It is a bundle of its own, which other projects never load.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ancestors, stat } from "../paths.ts";

/** The frameworks, each named as its package and as the ending of its components. */
export const FRAMEWORK_NAMES = ["vue", "svelte"] as const;

/**
 * The compiler option that is set where files may be mapped. It changes whenever the mapping does.
 */
export const MAPPER_KEY = "dtsrMapperKey";

/** A classic compiler's module, which the transformers parse with, and the project's options. */
export interface MapperHost {
  ts: object;
  options: Readonly<Record<string, unknown>>;
}

export interface ContentMapper {
  /** The value of `MAPPER_KEY`, for a config and all those that it extends. */
  keyFor(folder: string, configFiles: readonly string[]): string;
  /** Whether the transformer for a component is installed. */
  canMap(file: string): boolean;
  /** Undefined for a file that is to be read as it is. */
  map(file: string, host: MapperHost): MappedText | undefined;
  /** The components in a folder and below it, outside packages and hidden folders. */
  componentsBelow(folder: string): string[];
  /** The package that a component needs, and its oldest version that will do. */
  transformerOf(file: string): { transformer: string; oldest: string };
}

/** A range of the compiler's text that stems from the real file. */
export interface Segment {
  generated: number;
  original: number;
  length: number;
  /** Whether it is the copy that an editor asks about. Others only carry errors. */
  isPrimary: boolean;
}

/** An error's code and its offsets. */
export interface CodedRange {
  code: number;
  start: number;
  end: number;
}

export interface MappedText {
  original: string;
  text: string;
  /** In the order of `text`. */
  segments: readonly Segment[];
  /** An offset of the real file, at the end of the script whose scope the template has. */
  scriptEnd?: number;
  /** The range of a template in the real file, if its names are spelled otherwise in `text`. */
  template?: readonly [start: number, end: number];
  /** Why the file could not be transformed. Its offsets are those of the real file. */
  error?: CodedRange & { message: string };
  /** The plugins that the config names, and that were not run. */
  skippedPlugins: readonly string[];
  /** Whether the framework's own checker reports an error. It hides most in generated code. */
  reports(error: CodedRange): boolean;
}

/** Whether code in a folder can import one of the frameworks. */
export function usesFramework(folder: string): boolean {
  return ancestors(folder).some((each) =>
    FRAMEWORK_NAMES.some((name) => stat(`${each}/node_modules/${name}`)),
  );
}

const COMPONENT = new RegExp(`\\.(${FRAMEWORK_NAMES.join("|")})$`);

export const isComponent = (file: string): boolean => COMPONENT.test(file);

/** SvelteKit's checker adds types to the exports of these sources. */
const KIT_FILE = /\/(\+(page|layout|server)(\.server)?|src\/(hooks(\.\w+)?|params\/[^/]+))\.[jt]s$/;

export const isKitFile = (file: string): boolean => KIT_FILE.test(file);

/** A mapped component's text starts with its language, so that no edit or copy of it loses that. */
export const languageComment = (ending: string): string => `/*${ending}*/\n`;

export const endingIn = (text: string): string | undefined =>
  /^\/\*(\.[jt]sx?)\*\//.exec(text)?.[1];

export function contentMapper(): ContentMapper {
  const file = join(__dirname, "content-mapper.js");
  return (createRequire(file)(file) as { mapper: ContentMapper }).mapper;
}

// It is kept on the global object, because the engine and its jobs are separate bundles.
const holder = globalThis as { dtsrMapped?: Map<string, MappedText | undefined> };

/** Maps a file as the disk has it now. Undefined for one that is read as it is. */
export function mapFile(file: string, host: MapperHost): MappedText | undefined {
  if (!isComponent(file) && !isKitFile(file)) return undefined;
  const mapped = host.options[MAPPER_KEY] ? contentMapper().map(file, host) : undefined;
  holder.dtsrMapped = (holder.dtsrMapped ?? new Map()).set(file, mapped);
  return mapped;
}

/** What the compiler of this process was last given for a file, if that was mapped. */
export function latestMapped(file: string): MappedText | undefined {
  return holder.dtsrMapped?.get(file);
}
