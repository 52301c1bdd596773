import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { fileOf, type Node, type SourceFile } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, insertion } from "../../edits.ts";
import type { Location } from "../../errors.ts";
import { planForOwnNames } from "../../evaluate/prepare/own-names.ts";
import { type Build, build, entryText } from "../../evaluate/program/build.ts";
import type { Workspace } from "../../evaluate/program/workspace.ts";
import { memoize } from "../../memoize.ts";
import { displayPath } from "../../paths.ts";
import { isStrictOn } from "../../project/config.ts";
import { GENERATED_NAME } from "../../types/names.ts";
import { compilerText, printType } from "../../types/print.ts";
import { shorten } from "../../types/tree/shorten.ts";

/** A program with a file whose errors are being explained, with or without probes in it. */
export interface ErrorContext {
  built: Build;
  program: Program;
  /** The most columns that a type may take in a message. */
  width: number;
  /** strictFunctionTypes is off. */
  isBivariant: boolean;
  print(type: Type): string;
  /** What an alias stands for. */
  printOpened(type: Type): string;
  locate(node: Node): Location | undefined;
  /** `file:line`, for a sentence. */
  placeOf(node: Node): string;
}

/** A longer text is shortened even where all is asked for. */
const LONGEST_TYPE = 10_000;

/** The program with the entry as it is written, and checked only if the config would check it. */
export function buildUnchanged(workspace: Workspace): Build {
  const query = { kind: "type", expression: "", target: 0, imports: [], name: "" } as const;
  const { config, entry } = workspace;
  const flags = { checkJs: config.options.checkJs as boolean };
  const plan = {
    workspace,
    query,
    isModule: false,
    dom: true,
    edits: [],
    overlay: new Map(),
    flags,
  };
  let built = build(plan);

  // Without a config, a script's own `Text` or `Node` wins over the DOM's, as it does in a run.
  const isScript = !built.program.syntax.isModule(built.program.sourceFile(entry) as SourceFile);
  if (config.file === undefined && isScript && planForOwnNames(built)) {
    built = build({ ...plan, edits: [insertion(entryText(workspace).length, "\n;export {};")] });
  }
  for (const file of built.program.files()) if (file !== built.probe) workspace.note(file);
  return built;
}

export function createErrorContext(built: Build, width = LONGEST_TYPE): ErrorContext {
  const { program, plan } = built;
  const { compiler, config } = plan.workspace;

  // The compiler's text costs one question, but may have `any` for a part that it left out.
  const printer = (keepAlias: boolean) =>
    memoize((type: Type): string => {
      const text = compilerText(program, type, { keepAlias });
      const mayMislead =
        (text.length < LONGEST_TYPE && /\bany\b|\.\.\./.test(text)) || GENERATED_NAME.test(text);
      return shorten(mayMislead ? printType(program, type, { keepAlias }) : text, width);
    });

  const locate = memoize((node: Node) => {
    const range = { file: fileOf(node), start: node.getStart(), end: node.end };
    return built.diagnose({ code: 0, message: "", ...range }).location;
  });

  return {
    built,
    program,
    width,
    isBivariant: !isStrictOn(compiler, config, "strictFunctionTypes"),
    print: printer(true),
    printOpened: printer(false),
    locate,
    placeOf: (node) => `${displayPath(locate(node)?.file ?? fileOf(node))}:${locate(node)?.line}`,
  };
}

/** A new program with edits to some files. No offset in the given one may have moved. */
export function withEdits(
  { built, width }: ErrorContext,
  edits: ReadonlyMap<string, readonly Edit[]>,
): ErrorContext {
  const { plan, textOf } = built;
  const { entry } = plan.workspace;
  const others = [...edits].filter(([file]) => file !== entry);
  const extended = new Map(others.map(([file, list]) => [file, applyEdits(textOf(file), list)]));
  return createErrorContext(
    build({ ...plan, edits: [...plan.edits, ...(edits.get(entry) ?? [])], extended }),
    width,
  );
}
