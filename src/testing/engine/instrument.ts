import type { Compiler, Problem } from "../../compiler/seam.ts";
import { type SourceFile, type Syntax, walk } from "../../compiler/syntax.ts";
import { type Diagnostic, toFailure } from "../../errors.ts";
import { repair } from "../../project/encoding.ts";
import { readSource } from "../../project/source.ts";
import { readChain } from "./chain.ts";
import { type Extended, extend, type Insertion } from "./insertions.ts";
import { MATCHERS } from "./matchers/registry.ts";
import { disarm, findSuppressions, type Suppression, UNUSED } from "./suppressions.ts";

/** A test file as the compiler gets it: with each ability's use added, so that one check answers everything. */
export interface Prepared extends Extended {
  file: string;
  /** The text on disk, without a byte-order mark. */
  original: string;
  /** The `@ts-` comments that were taken out, for dtsr to apply them itself. */
  suppressions: readonly Suppression[];
  /** Why the file cannot be checked at all. */
  unreadable?: Diagnostic;
}

/** Ends every test file. A compiler that does not report it as unused is not reporting the file's errors at all. */
const CANARY = "\n// @ts-expect-error\n";

const PROBING = new RegExp(
  [...MATCHERS].flatMap(([name, { probes }]) => (probes ? [name] : [])).join("|"),
);

export function prepare(
  compiler: Compiler,
  file: string,
  checkMessages: boolean,
  aliases: readonly string[],
): Prepared {
  const { text: original, error } = read(compiler, file);
  const canary = { at: original.length, before: CANARY, code: [], after: "" };
  const plain = {
    file,
    original,
    suppressions: [],
    unreadable: error,
    ...extend(original, [canary]),
  };
  const isScript = /\.[cm]?jsx?$/.test(file);
  const hasMessages = checkMessages && /@ts-expect-error[ \t:]+\S/.test(original);
  // These are told of the errors that are suppressed, too.
  const seesAll =
    original.includes("@ts-") &&
    [...aliases, "toRaiseError"].some((name) => original.includes(name));
  if (
    !isScript &&
    !seesAll &&
    !hasMessages &&
    !/@ts-nocheck/.test(original) &&
    !PROBING.test(original)
  )
    return plain;
  const tree = compiler.parse(file, original);
  const suppressions = findSuppressions(compiler.syntax, tree);
  const insertions = probesIn(compiler.syntax, tree);
  // Unchecked JavaScript has no errors, so it would have every ability.
  if (isScript)
    insertions.unshift({
      at: /^#!.*\r?\n/.exec(original)?.[0].length ?? 0,
      before: "// @ts-check\n",
      code: [],
      after: "",
    });
  return {
    ...plain,
    suppressions,
    ...extend(disarm(original, suppressions), [...insertions, canary]),
  };
}

/** Whether these errors of a file can be all that it has. */
export function wasChecked({ text }: Prepared, errors: readonly Problem[]): boolean {
  const from = text.length - CANARY.length;
  return (
    !text.endsWith(CANARY) ||
    errors.some(({ code, start }) => code === UNUSED.code && start >= from)
  );
}

/** A file that the compiler gets as it is. */
export function unprepared(file: string, original: string): Prepared {
  return { file, original, suppressions: [], ...extend(original, []) };
}

function read(compiler: Compiler, file: string): { text: string; error?: Diagnostic } {
  try {
    return repair(compiler, file, readSource(file));
  } catch (error) {
    return { text: "", error: toFailure(error).diagnostics[0] };
  }
}

/** It takes the program to tell whose `expect` a call is. A probe after another's changes nothing, and is ignored. */
function probesIn(syntax: Syntax, tree: SourceFile): Insertion[] {
  const insertions: Insertion[] = [];
  walk(tree, (call) => {
    const written = syntax.is(call, "CallExpression") ? readChain(syntax, call) : undefined;
    if (!written || "problem" in written) return;
    const { node, name } = written;
    const probes = MATCHERS.get(name.text)?.probes?.(written, syntax) ?? [];
    const isDecorator = syntax.is(node, "Decorator");
    // A parenthesis at the start of a statement would continue the line before it.
    let first = node;
    while (!syntax.is(first, "ExpressionStatement") && first.parent?.pos === node.pos)
      first = first.parent;
    const wrap = probes.length > 0 && !isDecorator && !syntax.is(first, "ExpressionStatement");
    if (wrap) insertions.push({ at: node.getStart(), before: "(", code: [], after: "" });
    // `void` keeps a call from narrowing what follows, or from making it unreachable.
    for (const code of probes)
      insertions.push({ at: node.end, before: isDecorator ? " @(" : ", void (", code, after: ")" });
    if (wrap) insertions.push({ at: node.end, before: ")", code: [], after: "" });
  });
  return insertions;
}
