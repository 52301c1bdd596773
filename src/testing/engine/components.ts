// What a test file lacks because a component was not read, or was read without its plugins.
import { dirname } from "node:path";
import { usesFramework } from "../../compiler/content-mapper.ts";
import type { Diagnostic } from "../../errors.ts";
import { skippedPluginsNote, unreadImports } from "../../project/components/unread.ts";
import { mentionedSpecifiers } from "../../project/source/imports.ts";
import { linesOf } from "../../project/source/lines.ts";
import { peekText } from "../../project/source/read.ts";
import type { FileResult } from "../model/results.ts";
import type { Session } from "./session.ts";

/** An assertion on an unread component could pass for the wrong reason, so its file fails. */
export function componentProblems(
  { compiler, program, graph, sourceOf }: Session,
  file: string,
): Pick<FileResult, "failures" | "notes"> {
  if (!usesFramework(dirname(file))) return { failures: [], notes: [] };

  // An example of the docs is no file on the disk, so the graph does not know its imports.
  const { original } = sourceOf(file);
  const textOf = (each: string): string => (each === file ? original : peekText(each));
  const imported = mentionedSpecifiers(original)
    .flatMap((specifier) => program.resolveImport(specifier, file) ?? [])
    .filter((each) => graph.files.has(each));
  const reached = [...graph.reach([file, ...imported])];
  const unread = unreadImports(compiler, program, reached, graph.globalFiles(), textOf);
  function diagnose({ file, specifier, message }: (typeof unread)[number]): Diagnostic {
    const text = textOf(file);
    const start = text.indexOf(specifier);
    return { message, location: linesOf(text).locate(file, start, start + specifier.length) };
  }
  const plugins = reached.map(skippedPluginsNote).find(Boolean);
  return {
    failures: unread.filter(({ isDeclared }) => !isDeclared).map(diagnose),
    notes: [
      ...unread.filter(({ isDeclared }) => isDeclared).map(diagnose),
      ...(plugins ? [{ message: plugins }] : []),
    ],
  };
}
