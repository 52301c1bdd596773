// A component that the compiler has not read is `any`, or whatever a `*.vue` declaration says.
import { dirname } from "node:path";
import {
  contentMapper,
  isComponent,
  isKitFile,
  latestMapped,
  type MappedText,
  usesFramework,
} from "../../compiler/content-mapper.ts";
import type { Compiler, Program } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { lazy } from "../../memoize.ts";
import { displayPath } from "../../paths.ts";
import { mentionedSpecifiers } from "../source/imports.ts";
import { linesOf } from "../source/lines.ts";
import { packageFrom } from "./packages.ts";

function whyUnread(compiler: Compiler, file: string): string {
  if (!compiler.mapFile)
    return "dtsr reads components on TypeScript 5 and 6 only. Pass --typescript 6.";
  const { transformer, oldest } = contentMapper().transformerOf(file);
  const command = `npm install --save-dev ${transformer}`;
  return `Its types need a package in the project, at version ${oldest} or later: ${command}`;
}

/** What to tell about a component that was read without the plugins that its config names. */
export function skippedPluginsNote(file: string): string | undefined {
  const plugins = latestMapped(file)?.skippedPlugins.join(", ");
  const how = "--run-external-code runs them.";
  return plugins && `Components were read without the config's plugins (${plugins}). ${how}`;
}

/** What to tell about a route file of SvelteKit that was read without its implicit types. */
export function untypedRouteNote(compiler: Compiler, file: string): string | undefined {
  const isUntyped =
    isKitFile(file) &&
    packageFrom(dirname(file), "@sveltejs/kit") &&
    !(compiler.mapFile && contentMapper().canMap(file));
  const message = "SvelteKit's checker gives types to the exports of this file.";
  return isUntyped ? `${message} ${whyUnread(compiler, file)}` : undefined;
}

/** What to tell after a check of a whole project, if it has components that cannot be read. */
export function uncheckedComponentsNote(compiler: Compiler, folder: string): string | undefined {
  const all = usesFramework(folder) ? contentMapper().componentsBelow(folder) : [];
  const file = all.find((each) => !compiler.mapFile || !contentMapper().canMap(each));
  return (
    file && `Components such as ${displayPath(file)} are not checked. ${whyUnread(compiler, file)}`
  );
}

/** Throws if a source is a component, and there is no text of it for the compiler. */
export function assertMapped(compiler: Compiler, file: string, mapped?: MappedText): void {
  if (mapped?.error) {
    const { message, start } = mapped.error;
    const location = linesOf(mapped.original).locate(file, start);
    throw new DtsrError("evaluation", [{ message, location }], "Correct that, and run again.");
  }
  if (mapped || !isComponent(file)) return;
  const message = `cannot read the component ${displayPath(file)}`;
  throw new DtsrError("usage", message, whyUnread(compiler, file));
}

export interface UnreadImport {
  file: string;
  specifier: string;
  message: string;
  /** The project declares what such a module is, and its own checker would take that too. */
  isDeclared: boolean;
}

/**
 * The imports in `sources` that name a component and lead to no file. `declaring` are the files in
 * which the project may declare such modules.
 */
export function unreadImports(
  compiler: Compiler,
  program: Program,
  sources: readonly string[],
  declaring: readonly string[],
  textOf: (file: string) => string,
): UnreadImport[] {
  const texts = sources
    .map((file) => ({ file, text: textOf(file) }))
    .filter(({ text }) => /\.(vue|svelte)["'`]/.test(text));
  const patterns = lazy(() => declaring.map(textOf).flatMap(mentionedSpecifiers).filter(isPattern));

  return texts.flatMap(({ file, text }) =>
    mentionedSpecifiers(text)
      .filter((each) => isComponent(each) && !isPattern(each) && !program.resolveImport(each, file))
      .map((specifier) => {
        const ending = specifier.slice(specifier.lastIndexOf("."));
        const canMap = contentMapper().canMap(file + ending);
        const reason =
          compiler.mapFile && canMap ? "There is no such file." : whyUnread(compiler, specifier);
        const isDeclared =
          patterns().some((each) => each.endsWith(ending)) && (!canMap || !!compiler.mapFile);
        const message = `The component ${specifier} was not read. ${reason}`;
        return { file, specifier, message, isDeclared };
      }),
  );
}

const isPattern = (specifier: string): boolean => specifier.includes("*");
