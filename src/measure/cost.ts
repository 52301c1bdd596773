import type { Compiler, Program, ProgramRequest } from "../compiler/seam.ts";
import { closest, fileOf, type Node, nodeAt, type SourceFile, type Syntax, walk } from "../compiler/syntax.ts";
import { rootsFor } from "../project/roots.ts";
import { compute } from "./compute.ts";

/** What declares a test or starts an assertion, in dtsr and in the runners that it works in. */
const TESTING = /^(test|it|specify|describe|suite|bench|declareTest|t?expect([A-Z]\w*)?)$/;

/** For each test file: the roots that it needs, and which of its statements are the baseline. */
const plans = new WeakMap<SourceFile, { roots: string[]; baseline: number[] }>();

/**
 * The instantiations that a node of a test file adds to those of the file's top-level statements.
 * Each measurement has a checker of its own, so nothing that was checked before can change it.
 */
export function costOf(compiler: Compiler, request: ProgramRequest, subject: Node): number {
  const [tree, file] = [subject.getSourceFile(), fileOf(subject)];
  const plan = plans.get(tree) ?? {
    roots: rootsFor(compiler, { ...request.config, files: request.roots }, [file]),
    baseline: tree.statements.flatMap((statement, index) => (holdsTests(compiler.syntax, statement) ? [] : index)),
  };
  plans.set(tree, plan);
  const program = compiler.createProgram({ ...request, roots: plan.roots });
  try {
    const own = program.sourceFile(file) as SourceFile;
    compute(
      program,
      plan.baseline.map((index) => own.statements[index] as Node),
    );
    const same = ({ pos, end, kind }: Node): boolean =>
      pos === subject.pos && end === subject.end && kind === subject.kind;
    return measure(program, closest(nodeAt(own, subject.pos), same) as Node);
  } finally {
    program.dispose();
  }
}

function measure(program: Program, subject: Node): number {
  const before = program.counts().instantiations;
  program.checker.typeAt(subject);
  compute(program, [subject]);
  return program.counts().instantiations - before;
}

/** Goes by spelling, since a runner's own `test` is not dtsr's. */
function holdsTests(syntax: Syntax, statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    if (syntax.is(node, "PropertyAccessExpression") && /^(not$|to[A-Z])/.test(node.name.text)) {
      found ||= syntax.is(node.expression, "PropertyAccessExpression") && node.expression.name.text === "type";
    } else if (syntax.is(node, "CallExpression")) {
      const [title, ...rest] = node.arguments;
      const isTitled =
        syntax.is(title, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression") &&
        rest.some((each) => syntax.is(each, "ArrowFunction", "FunctionExpression"));
      const standsAlone = syntax.is(node.parent, "ExpressionStatement", "AwaitExpression", "ArrowFunction");
      found ||= standsAlone && (isTitled || TESTING.test(firstName(syntax, node)));
    }
    return !found;
  });
  return found;
}

/** The name that a chain of calls and properties starts with. */
function firstName(syntax: Syntax, node: Node): string {
  if (syntax.is(node, "CallExpression", "PropertyAccessExpression")) return firstName(syntax, node.expression);
  return syntax.is(node, "Identifier") ? node.text : "";
}
