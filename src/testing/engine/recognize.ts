import type ts from "typescript";
import type { Name, Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { isInstalled } from "../../project/source/kind.ts";
import type { Dialect, Role } from "../dialects/dialect.ts";
import { DIALECTS, dialectDeclaredIn } from "../dialects/registry.ts";
import { accessOn, callOn } from "./chain.ts";
import { type Names, namesIn } from "./names.ts";
import type { Instrumented } from "./source.ts";

/** A function of a runner. */
interface RunnerFunction {
  /** The name that it is exported under. */
  exported: string;
  role: Role;
}

/** A place where a file refers to a function of a runner. */
export interface RunnerUse extends RunnerFunction {
  node: Node;
}

export interface Recognized {
  uses: RunnerUse[];
  /** Each `.type` of an expectation that is followed by a matcher. */
  chains: ts.PropertyAccessExpression[];
  /** The calls that require a runner where that only gives `any`, as in a TypeScript file. */
  blindRequires: ts.CallExpression[];
}

const FUNCTION_NAMES = new Set(DIALECTS.flatMap(({ functions }) => Object.keys(functions)));
const MODULES = new Set(DIALECTS.flatMap(({ modules }) => modules));

/** What the syntax of a file shows, before any name is looked up. */
interface Candidates extends Pick<Recognized, "chains"> {
  /** Each is a list of nodes that mean the same, so that only the first is asked about. */
  functions: Node[][];
  /** The calls that require a runner. */
  requires: ts.CallExpression[];
}

const knownCandidates = new WeakMap<SourceFile, Candidates>();

/** Finds a runner's functions by what names mean: through renames, re-exports and variables. */
export function recognize(program: Program, tree: SourceFile, source: Instrumented): Recognized {
  const { checker, syntax } = program;
  const { functions, chains, requires } = candidatesIn(syntax, tree, source);
  knownCandidates.delete(tree);

  const meanings = functionsAt(
    program,
    functions.map(([first]) => first as Node),
  );
  const uses = functions.flatMap((nodes, index) => {
    const meaning = meanings[index];
    return meaning ? nodes.map((node) => ({ ...meaning, node })) : [];
  });
  const blindRequires = requires.filter((call) =>
    ["error", "keyword"].includes(checker.shape(checker.typeAt(call)).kind),
  );
  return { uses, chains, blindRequires };
}

/** The result is kept until `recognize` has used it. */
export function candidatesIn(syntax: Syntax, tree: SourceFile, source: Instrumented): Candidates {
  const candidates = knownCandidates.get(tree) ?? findCandidates(syntax, tree, source);
  knownCandidates.set(tree, candidates);
  return candidates;
}

function findCandidates(syntax: Syntax, tree: SourceFile, source: Instrumented): Candidates {
  const startsChain = (node: Node): boolean => {
    const call = callOn(syntax, node);
    return call !== undefined && accessOn(syntax, call)?.name.text === "type";
  };
  const leadsToMatcher = (name: string, access: Node): boolean =>
    name === "type" && /^(not$|to[A-Z])/.test(accessOn(syntax, access)?.name.text ?? "");
  const isModifier = (name: string): boolean => /^(only|skip|fail)$/.test(name);
  const mayBeFunction = (name: string, access: Node): boolean =>
    FUNCTION_NAMES.has(name) || (startsChain(access) && !isModifier(name));

  const names = namesIn(
    syntax,
    tree,
    source,
    (name, access) => mayBeFunction(name, access) || leadsToMatcher(name, access),
  );

  const candidates: Node[][] = [];
  for (const [text, nodes] of names.references) {
    if (!mayNameFunction(text, names) && !nodes.some(startsChain)) continue;
    if (names.declared.has(text)) candidates.push(...nodes.map((node) => [node]));
    else candidates.push(nodes);
  }
  for (const { node, name } of names.members)
    if (mayBeFunction(name, node)) candidates.push([node]);

  const requires = (names.references.get("require") ?? [])
    .flatMap((node) => callOn(syntax, node) ?? [])
    .filter(
      ({ arguments: [given] }) => syntax.is(given, "StringLiteral") && MODULES.has(given.text),
    );
  const chains = names.members.flatMap(({ node, name }) =>
    syntax.is(node, "PropertyAccessExpression") && leadsToMatcher(name, node) ? node : [],
  );
  return { functions: candidates, chains, requires };
}

/** Whether a name is a runner's, is imported, or is a variable that copies such a name. */
function mayNameFunction(text: string, { imported, copies }: Names): boolean {
  const origins = new Set([text]);
  for (const name of origins) {
    if (FUNCTION_NAMES.has(name) || imported.has(name)) return true;
    origins.add(copies.get(name) ?? name);
  }
  return false;
}

/** The dialect that declares a name. */
export function dialectOfName({ checker }: Program, name: Name): Dialect | undefined {
  return checker.declaringFiles(name).map(dialectDeclaredIn).find(Boolean);
}

/** The runner's function that each node means, if any. */
function functionsAt(program: Program, nodes: readonly Node[]): (RunnerFunction | undefined)[] {
  const { checker, syntax } = program;
  const inDialect = (dialect: Dialect | undefined, exported: string | undefined) => {
    const isFunction = dialect && exported && Object.hasOwn(dialect.functions, exported);
    return isFunction ? { exported, role: dialect.functions[exported] as Role } : undefined;
  };
  // A bundler adds a number to a name that is taken: `test$1`.
  const textOf = ({ name }: Name): string => name.replace(/\$\d+$/, "");

  const byType = memoize((type: Type): RunnerFunction | undefined => {
    const shape = checker.shape(type);
    const candidates = [checker.alias(type)?.name, "name" in shape ? shape.name : undefined];
    for (const name of candidates) {
      const dialect = name && dialectOfName(program, name);
      const found = name && inDialect(dialect, dialect?.functionTypes[textOf(name)]);
      if (found) return found;
    }
    return undefined;
  });

  /** A function that was put in a variable, or that `require` gave, is known only by its type. */
  const mayHoldFunction = memoize((origin: Name): boolean => {
    const isOwn = checker.declaringFiles(origin).some((file) => !isInstalled(file));
    const holders = ["VariableDeclaration", "BindingElement", "Parameter"] as const;
    return (
      FUNCTION_NAMES.has(origin.name) ||
      (isOwn && checker.declarations(origin).some((each) => syntax.is(each, ...holders)))
    );
  });

  const keys = nodes.map((node) => {
    if (syntax.is(node, "PropertyAccessExpression")) return node.name;
    return syntax.is(node, "ElementAccessExpression") ? node.argumentExpression : node;
  });
  function functionOf(name: Name | undefined, isMember: boolean): RunnerFunction | undefined {
    const origin = name && checker.follow(name);
    if (!origin) return undefined;

    const declared = inDialect(dialectOfName(program, origin), textOf(origin));
    if (declared) return declared;
    return isMember || mayHoldFunction(origin) ? byType(checker.typeOf(origin)) : undefined;
  }

  const names = checker.namesAt(keys);
  checker.prefetch(() => names.map((name) => () => name && checker.follow(name)));
  return program.together(
    nodes.map((node, index) => () => functionOf(names[index], !syntax.is(node, "Identifier"))),
  );
}
