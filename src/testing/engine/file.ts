import type { Type } from "../../compiler/checker.ts";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import { printType } from "../../types/print.ts";
import { readDirectives } from "../dialects/directives.ts";
import { TSD_IGNORED_ERRORS } from "../dialects/tsd-assertions.ts";
import { linesOf } from "../model/lines.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { aliasCalls } from "./call-sites.ts";
import { collect } from "./collect.ts";
import { attribute } from "./errors.ts";
import { wasChecked } from "./instrument.ts";
import { operandsOf } from "./judge.ts";
import { type Finding, fromProblem, type MatchContext } from "./matchers/matcher.ts";
import { select } from "./selection.ts";
import type { Session } from "./session.ts";
import { giveVerdicts, toDiagnostic } from "./verdicts.ts";

const UNCHECKED =
  "the compiler does not report errors in this file, so no test in it can be trusted\n  Look for a directive or a setting that turns checking off.";

/** Checks one test file of a session's program. */
export function checkFile(session: Session, file: string, role: FileResult["role"]): FileResult {
  const { compiler, program, settings, filter, group } = session;
  const source = session.sourceOf(file);
  const lines = linesOf(source.original);
  const stop = (findings: Finding[]): FileResult =>
    unchecked(
      { file, role },
      compiler.version,
      findings.map((finding) => toDiagnostic({ source }, lines, finding)),
    );

  if (source.unreadable) return unchecked({ file, role }, compiler.version, [source.unreadable]);
  const { excluded, problems } = readDirectives(source.text, 0, compiler.version);
  if (excluded || problems.length > 0) return stop(problems);
  const tree = program.sourceFile(file);
  if (!tree)
    return stop([
      { message: "the compiler does not load this file: check its extension and its tsconfig" },
    ]);
  const syntaxErrors = program.syntaxErrors([file]);
  const written = syntaxErrors.filter(({ start }) => !source.insertedAt(start));
  if (syntaxErrors.length > 0)
    return stop((written.length > 0 ? written : syntaxErrors).map((error) => fromProblem(error)));

  // Where one checker does both, it goes through the file in tsc's order before it is asked anything.
  const early = session.checksAside ? undefined : program.typeErrors(file);
  const around = (node: Node): Node[] => (early ? [] : callsAround(program.syntax, node));
  const items = collect(program, tree, source);
  const selection = select(items, source, compiler.version, filter);
  const operands = [
    ...new Set(
      items.flatMap((item) =>
        item.kind === "assertion" && selection.runs(item)
          ? [...around(item.node), ...operandsOf(item.written)]
          : [],
      ),
    ),
  ];
  const types = new Map(
    program.checker.typesAt(operands).map((type, index) => [operands[index] as Node, type]),
  );
  const context: MatchContext = {
    compiler,
    program,
    settings,
    source,
    typeAt: (node) =>
      types.get(node) ?? (program.checker.typesAt([...around(node), node]).at(-1) as Type),
    print: (type: Type) => printType(program, type),
  };

  const isTsd = group.dialect === "tsd";
  const all = (early ?? program.typeErrors(file)).filter(
    ({ code }) => !isTsd || !TSD_IGNORED_ERRORS.includes(code),
  );
  if (!wasChecked(source, all)) return stop([{ message: UNCHECKED }]);
  const errors = attribute(program.syntax, all, items, source, lines, session.checksMessages);
  const verdicts = giveVerdicts({ items, selection, errors, lines }, context);
  const statuses = [...verdicts.tests, ...verdicts.assertions].map(({ status }) => status);
  const failed = verdicts.failures.length > 0 || statuses.includes("failed");
  return {
    ...stop([]),
    ...verdicts,
    calls: aliasCalls(context, tree, lines, all),
    status: failed ? "failed" : "passed",
  };
}

/**
 * The calls around a node, outermost first. A checker that has not been through the file must resolve them in that
 * order, as tsc does: begun from inside, it infers a callback's parameters without what the outer call knows.
 */
function callsAround(syntax: Syntax, { parent }: Node): Node[] {
  if (!parent) return [];
  const isCall = syntax.is(parent, "CallExpression", "NewExpression", "TaggedTemplateExpression");
  return [...callsAround(syntax, parent), ...(isCall ? [parent] : [])];
}
