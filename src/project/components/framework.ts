import type ts from "typescript";
import type { MappedText, MapperHost } from "../../compiler/content-mapper.ts";

/**
 * What dtsr knows of one framework. `FRAMEWORK_NAMES` lists them, and `mapper.ts` has the records.
 */
export interface Framework {
  /** The package that turns a component into TypeScript. */
  transformer: string;
  /** The first version of it that has all that dtsr uses. */
  oldest: string;
  /** A package that brings the transformer with it. */
  broughtBy?: string;
  /** Loads the transformer, for one project. */
  open(setup: FrameworkSetup): Transform;
}

export interface FrameworkSetup {
  ts: typeof ts;
  options: MapperHost["options"];
  /** The folder of the transformer's package. */
  directory: string;
  /** Whether the plugins that the project's config names may run. */
  runsPlugins: boolean;
}

/** Undefined for a file that needs no change. It throws for one that it cannot parse. */
export type Transform = (file: string, original: string) => Transformed | undefined;

export interface Transformed extends Omit<MappedText, "original" | "error"> {
  /** The language of a component's text, as `.ts` or `.jsx`. */
  ending?: string;
  /** Declaration files whose globals the text uses. */
  references?: readonly string[];
  /** The files that the transformer has put on the disk, and that the text needs. */
  written?: readonly string[];
}
