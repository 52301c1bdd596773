import type ts from "typescript";
import type { Compiler, Problem } from "../../compiler/seam.ts";
import { type Node, type SourceFile, type Syntax, walk } from "../../compiler/syntax.ts";
import { type Diagnostic, toFailure } from "../../errors.ts";
import { type Code, extend, type Insertion, startsStatement } from "../../insertions.ts";
import { linksOf } from "../../project/source/imports.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import { openSource } from "../../project/source/open.ts";
import { IDENTITY_PROBE_DECLARATION } from "../../types/compare/identity-probe.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { readCall, readChain } from "./chain.ts";
import type { Written } from "./matchers/matcher.ts";
import { MATCHERS } from "./matchers/registry.ts";
import { identityProbes } from "./matchers/tsd-identity.ts";
import { holdsNoValues } from "./names.ts";
import type { Instrumented } from "./source.ts";
import { disarm, findSuppressions, UNUSED_DIRECTIVE } from "./suppressions.ts";

/**
 * An unused `@ts-expect-error` that is added at the end of every test file. If the compiler does
 * not report it, the file was not checked.
 */
const CANARY = "\n// @ts-expect-error\n";

const IDENTITY_ASSERTIONS = ["expectType", "expectNotType"];

/** A test file with the code that lets one check of it answer every assertion, and with `added`. */
export function instrument(
  compiler: Compiler,
  file: string,
  { text: original, error }: ReturnType<typeof readTest>,
  dialect: Dialect,
  added: readonly Insertion[] = [],
): Instrumented {
  const tree = compiler.parse(file, original);
  const { calls, names } = codeIn(compiler.syntax, tree);
  const suppressions = findSuppressions(compiler.syntax, tree);

  // Unchecked JavaScript has no errors, so every call in it would seem to compile.
  const isScript = isJavaScript(file);
  const afterShebang = /^#!.*\r?\n/.exec(original)?.[0].length ?? 0;
  const probesIdentity = !compiler.offersIdentity && !isScript;
  const insertions = [
    ...(isScript ? [bare(afterShebang, "// @ts-check\n")] : []),
    ...calls.flatMap((call) => matcherInsertions(compiler.syntax, call, dialect)),
    ...(probesIdentity ? identityInsertions(compiler.syntax, tree, calls) : []),
    ...added,
    bare(original.length, CANARY),
  ];
  const extended = extend(disarm(original, suppressions), insertions);
  return { file, original, names, suppressions, unreadable: error, ...extended };
}

/** Whether the compiler really checked a file: its errors then include the one for `CANARY`. */
export function wasChecked({ text }: Instrumented, errors: readonly Problem[]): boolean {
  const from = text.length - CANARY.length;
  return errors.some(({ code, start }) => code === UNUSED_DIRECTIVE.code && start >= from);
}

/** The text of a test file, and why it cannot be checked, if so. */
export function readTest(compiler: Compiler, file: string): { text: string; error?: Diagnostic } {
  try {
    return openSource(compiler, file);
  } catch (error) {
    return { text: "", error: toFailure(error).diagnostics[0] };
  }
}

const bare = (at: number, text: string): Insertion => ({ at, before: text, code: [], after: "" });

/** The calls and the identifiers in a node, leaving out those in types. */
function codeIn(syntax: Syntax, root: Node): { calls: ts.CallExpression[]; names: Set<string> } {
  const calls: ts.CallExpression[] = [];
  const names = new Set<string>();
  walk(root, (node) => {
    if (syntax.is(node, "CallExpression")) calls.push(node);
    else if (syntax.is(node, "Identifier")) names.add(node.text);
    return !holdsNoValues(syntax, node);
  });
  return { calls, names };
}

/**
 * Assertions are found by their spelling here, because it takes the program to tell whose function
 * a call is. What is added to a call that turns out to be no assertion is ignored.
 */
function matcherInsertions(syntax: Syntax, call: ts.CallExpression, dialect: Dialect): Insertion[] {
  const written = readChain(syntax, call);
  const matcher = "problem" in written ? undefined : MATCHERS.get(written.name.text);
  if (!matcher || "problem" in written) return [];
  return [
    ...(dialect.isolatesSubject ? isolations(syntax, written, matcher.relates) : []),
    ...probeInsertions(syntax, written.node, matcher.probes?.(written, syntax)),
  ];
}

/** The probes for the calls of tsd's `expectType` and `expectNotType`, and what those need. */
function identityInsertions(
  syntax: Syntax,
  tree: SourceFile,
  calls: readonly ts.CallExpression[],
): Insertion[] {
  const names = identityAssertionsIn(syntax, tree);
  const probes = calls.flatMap((call) => {
    const written = readCall(syntax, call);
    const exported = written && names.get(written.name.text);
    if (!written || !exported) return [];
    return probeInsertions(syntax, call, identityProbes(syntax, written, exported));
  });
  if (probes.length === 0) return [];
  return [...probes, bare(tree.text.length, `\n${IDENTITY_PROBE_DECLARATION}`)];
}

/** For each name that tsd's `expectType` or `expectNotType` has in a file, which of them it is. */
function identityAssertionsIn(syntax: Syntax, tree: SourceFile): Map<string, string> {
  const names = new Map(IDENTITY_ASSERTIONS.map((name) => [name, name]));
  const links = [...tree.statements].flatMap((statement) => linksOf(syntax, statement) ?? []);
  for (const { direction, name, path } of links) {
    const imported = direction === "import" ? path.join(".") : "";
    if (name && IDENTITY_ASSERTIONS.includes(imported)) names.set(name.text, imported);
  }
  return names;
}

/**
 * Puts `void (...)` around the operands. As an argument, an expression has the parameter's type as
 * its context, which overrides a type parameter's default and widens one to its constraint.
 */
function isolations(syntax: Syntax, written: Written, relates: boolean | undefined): Insertion[] {
  const operands = [
    ...(written.subjectIsType ? [] : [written.subject]),
    ...(relates ? written.arguments.slice(0, 1) : []),
  ];
  const holdsAssertion = (node: Node): boolean =>
    codeIn(syntax, node).calls.some((call) => !("problem" in readChain(syntax, call)));
  // The comments before an operand stay with it, since in JavaScript one of them can be a cast.
  return operands
    .filter((node) => !syntax.is(node, "SpreadElement") && !holdsAssertion(node))
    .flatMap((node) => [bare(node.pos, "void ("), bare(node.end, ")")]);
}

/** Adds each probe right after an assertion, where the same names have the same types. */
function probeInsertions(syntax: Syntax, node: Node, probes: readonly Code[] = []): Insertion[] {
  if (probes.length === 0) return [];
  const after = (before: string): Insertion[] =>
    probes.map((code) => ({ at: node.end, before, code, after: ")" }));
  if (syntax.is(node, "Decorator")) return after(" @(");

  // `void` keeps a call from narrowing what follows, or from making it unreachable.
  const uses = after(", void (");
  if (startsStatement(syntax, node)) return uses;
  return [bare(node.getStart(), "("), ...uses, bare(node.end, ")")];
}
