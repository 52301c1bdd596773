import type ts from "typescript";
import type { Compiler, Problem } from "../../compiler/seam.ts";
import { type Node, type SourceFile, type Syntax, walk } from "../../compiler/syntax.ts";
import { type Diagnostic, toFailure } from "../../errors.ts";
import { repair } from "../../project/encoding.ts";
import { readSource } from "../../project/source.ts";
import { IDENTITY_PROBE_DECLARATION } from "../../types/compare/identity-probe.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { readCall, readChain } from "./chain.ts";
import { type Code, extend, type Insertion } from "./insertions.ts";
import type { Written } from "./matchers/matcher.ts";
import { MATCHERS } from "./matchers/registry.ts";
import { identityProbes } from "./matchers/tsd-identity.ts";
import type { Instrumented } from "./source.ts";
import { disarm, findSuppressions, UNUSED } from "./suppressions.ts";

export interface InstrumentOptions {
  dialect: Dialect;
  checksMessages: boolean;
  aliases: readonly string[];
}

/** Ends every test file. A compiler that does not report it as unused reports no errors there. */
const CANARY = "\n// @ts-expect-error\n";

const PROBING_MATCHER = new RegExp(
  [...MATCHERS].flatMap(([name, { probes }]) => (probes ? [name] : [])).join("|"),
);

const IDENTITY_ASSERTION = /\bexpect(Not)?Type\b/;

/** A call of an operand that is a value: `expect(value).type`, or `.toBe(value)`. */
const VALUE_OPERAND = /[^(\s]\s*\)[\s)]*\.\s*type\b|\.\s*toBe\w*\s*\(\s*[^\s)]/;

/** A test file with the code that lets one check of it answer every assertion. */
export function instrument(
  compiler: Compiler,
  file: string,
  options: InstrumentOptions,
): Instrumented {
  const { text: original, error } = read(compiler, file);
  const canary = bare(original.length, CANARY);
  const plain = { file, original, suppressions: [], unreadable: error };
  const isScript = /\.[cm]?jsx?$/.test(file);
  if (!isScript && !needsParsing(compiler, original, options))
    return { ...plain, ...extend(original, [canary]) };

  const tree = compiler.parse(file, original);
  const suppressions = findSuppressions(compiler.syntax, tree);
  // Unchecked JavaScript has no errors, so every call in it would seem to compile.
  const afterShebang = /^#!.*\r?\n/.exec(original)?.[0].length ?? 0;
  const insertions = [
    ...(isScript ? [bare(afterShebang, "// @ts-check\n")] : []),
    ...insertionsFor(compiler, tree, options.dialect, isScript),
    canary,
  ];
  return { ...plain, suppressions, ...extend(disarm(original, suppressions), insertions) };
}

/** Whether these errors of a file can be all that it has. */
export function wasChecked({ text }: Instrumented, errors: readonly Problem[]): boolean {
  const from = text.length - CANARY.length;
  return errors.some(({ code, start }) => code === UNUSED.code && start >= from);
}

/** False only if the text has none of the words that could call for a change. */
function needsParsing(
  compiler: Compiler,
  text: string,
  { dialect, checksMessages, aliases }: InstrumentOptions,
): boolean {
  // These must see suppressed errors too, so `@ts-` comments have to be taken out for them.
  const seesSuppressed = [...aliases, "toRaiseError", "$ExpectError"];
  return (
    text.includes("@ts-nocheck") ||
    (checksMessages && /@ts-expect-error[ \t:]+\S/.test(text)) ||
    (text.includes("@ts-") && seesSuppressed.some((name) => text.includes(name))) ||
    PROBING_MATCHER.test(text) ||
    (dialect.isolatesSubject && VALUE_OPERAND.test(text)) ||
    (!compiler.offersIdentity && IDENTITY_ASSERTION.test(text))
  );
}

function read(compiler: Compiler, file: string): { text: string; error?: Diagnostic } {
  try {
    return repair(compiler, file, readSource(file));
  } catch (error) {
    return { text: "", error: toFailure(error).diagnostics[0] };
  }
}

const bare = (at: number, text: string): Insertion => ({ at, before: text, code: [], after: "" });

/**
 * Assertions are found by their spelling here, because it takes the program to tell whose function
 * a call is. What is added to a call that turns out to be no assertion is ignored.
 */
function insertionsFor(
  { syntax, offersIdentity }: Compiler,
  tree: SourceFile,
  dialect: Dialect,
  isScript: boolean,
): Insertion[] {
  const probesIdentity = !offersIdentity && !isScript && IDENTITY_ASSERTION.test(tree.text);
  const identityNames = probesIdentity ? identityAssertionsIn(syntax, tree) : undefined;
  const insertions: Insertion[] = [];
  walk(tree, (call) => {
    if (!syntax.is(call, "CallExpression")) return;

    const direct = identityNames && readCall(syntax, call);
    const exported = direct && identityNames.get(direct.name.text);
    if (direct && exported)
      insertions.push(...probeInsertions(syntax, call, identityProbes(syntax, direct, exported)));

    const written = readChain(syntax, call);
    const matcher = "problem" in written ? undefined : MATCHERS.get(written.name.text);
    if (!matcher || "problem" in written) return;
    if (dialect.isolatesSubject) insertions.push(...isolations(syntax, written, matcher.relates));
    insertions.push(...probeInsertions(syntax, written.node, matcher.probes?.(written, syntax)));
  });

  if (probesIdentity) insertions.push(bare(tree.text.length, `\n${IDENTITY_PROBE_DECLARATION}`));
  return insertions;
}

/** For each name that tsd's `expectType` or `expectNotType` has in a file, which of them it is. */
function identityAssertionsIn(syntax: Syntax, tree: SourceFile): Map<string, string> {
  const names = new Map(["expectType", "expectNotType"].map((name) => [name, name]));
  for (const statement of tree.statements) {
    const bindings = (statement as Partial<ts.ImportDeclaration>).importClause?.namedBindings;
    for (const { name, propertyName } of syntax.is(bindings, "NamedImports")
      ? bindings.elements
      : [])
      if (propertyName && IDENTITY_ASSERTION.test(propertyName.text))
        names.set(name.text, propertyName.text);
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
  const isAssertion = (node: Node): boolean =>
    /\)\s*\.\s*type\s*\.\s*(not|to)/.test(node.getText());
  return operands
    .filter((node) => !syntax.is(node, "SpreadElement") && !isAssertion(node))
    .flatMap((node) => [bare(node.getStart(), "void ("), bare(node.end, ")")]);
}

/** Adds each probe right after an assertion, where the same names have the same types. */
function probeInsertions(syntax: Syntax, node: Node, probes: readonly Code[] = []): Insertion[] {
  if (probes.length === 0) return [];
  const after = (before: string): Insertion[] =>
    probes.map((code) => ({ at: node.end, before, code, after: ")" }));
  if (syntax.is(node, "Decorator")) return after(" @(");

  // `void` keeps a call from narrowing what follows, or from making it unreachable.
  const uses = after(", void (");
  // A parenthesis at the start of a statement would continue the line before it.
  let first = node;
  while (!syntax.is(first, "ExpressionStatement") && first.parent?.pos === node.pos)
    first = first.parent;
  if (syntax.is(first, "ExpressionStatement")) return uses;
  return [bare(node.getStart(), "("), ...uses, bare(node.end, ")")];
}
