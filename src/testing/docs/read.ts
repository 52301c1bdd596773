import { whenCommandEnds } from "../../command-end.ts";
import type { Compiler } from "../../compiler/seam.ts";
import { peekSource, type Source } from "../../project/source/read.ts";
import { type Example, examplesIn } from "./examples.ts";

/** A page, or a source with doc comments. */
export interface Documented {
  file: string;
  source: Source;
  examples: Example[];
}

const NOTHING: Source = { text: "", encoding: "utf8", bom: false, damaged: false };

// It is kept on the global object, because finding and checking are bundles of their own.
const holder = globalThis as { dtsrExamples?: Map<string, Documented> };

const forget = (): void => holder.dtsrExamples?.clear();

/** A file's examples. They are read again only if its text has changed. */
export function readExamples(compiler: Compiler, file: string): Documented {
  const source = peekSource(file) ?? NOTHING;
  const known = holder.dtsrExamples?.get(file);
  if (known?.source.text === source.text) return known;

  const documented = { file, source, examples: examplesIn(compiler, file, source.text) };
  holder.dtsrExamples ??= new Map();
  if (documented.examples.length > 0) holder.dtsrExamples.set(file, documented);
  whenCommandEnds(forget);
  return documented;
}
