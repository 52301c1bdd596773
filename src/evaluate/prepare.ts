import { domNames } from "../compiler/common/dom.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Diagnostic } from "../errors.ts";
import { repair } from "../project/encoding.ts";
import { mayDeclareGlobals } from "../project/skim.ts";
import { peekSource } from "../project/source.ts";
import { type Build, build, entryText, type Plan, queryNode } from "./build.ts";
import { type Reach, reachFrom } from "./faults/reach.ts";
import type { Input } from "./input.ts";
import { DOM_EXTENSION, planForOwnNames } from "./own-names.ts";
import { queryFor } from "./query.ts";
import { assertParses } from "./syntax-errors.ts";
import type { Workspace } from "./workspace.ts";

/** A program that is ready to be asked for its result. Nothing in it has been evaluated yet. */
export interface Prepared extends Build {
  node: Node;
  reach: Reach;
  /** The user's own files: no libraries, and no packages. */
  sources: readonly string[];
  /** For each file with bytes in its code that are not text, the error. */
  undecodable: ReadonlyMap<string, Diagnostic>;
}

export interface PrepareOptions {
  /** Loads the DOM whether the query needs it or not. */
  dom?: boolean;
}

export function prepare(
  workspace: Workspace,
  input: Input,
  options: PrepareOptions = {},
): Prepared {
  const { compiler, entry } = workspace;
  const tree = compiler.parse(entry, entryText(workspace));
  const blank: Plan = {
    workspace,
    query: { expression: "0", imports: [], name: input.expressionName ?? "<eval>" },
    isModule: compiler.syntax.isModule(tree),
    dom: options.dom ?? false,
    edits: [],
    overlay: new Map(),
  };
  return buildUntilStable({ ...blank, query: queryFor(input, blank, tree) }, new Map());
}

/** Builds the plan, and builds again for as long as the program shows that it needs another. */
function buildUntilStable(plan: Plan, undecodable: Map<string, Diagnostic>): Prepared {
  const { compiler, entry, note, overlay: copies } = plan.workspace;
  const built = build(plan);
  const { program, probe } = built;
  const file = program.sourceFile(entry);
  // The config can make a module of a file that has no import or export.
  if (file && !plan.isModule && program.syntax.isModule(file))
    return buildUntilStable({ ...plan, isModule: true }, undecodable);
  const loaded = program
    .files()
    .filter((each) => each !== probe && !copies.has(each) && !program.isLibrary(each));
  loaded.forEach(note);
  assertParses(built);

  const sources = loaded.filter((each) => each === entry || !each.includes("/node_modules/"));
  const overlay = new Map(plan.overlay);
  const globalFiles = sources.filter((each) => {
    const source = each === entry || overlay.has(each) ? undefined : peekSource(each);
    if (source && (source.damaged || (source.encoding !== "utf8" && !source.bom))) {
      const { text, error } = repair(compiler, each, source);
      overlay.set(each, text);
      if (error) undecodable.set(each, error);
    }
    return each === entry || mayDeclareGlobals(each, source?.text ?? built.textOf(each));
  });
  if (overlay.size > plan.overlay.size) return buildUntilStable({ ...plan, overlay }, undecodable);
  const fairer = planForOwnNames(built);
  if (fairer) return buildUntilStable(fairer, undecodable);

  const node = queryNode(built) as Node;
  const reach = reachFrom(program, node, globalFiles);
  if (!plan.dom && needsDom(built, reach))
    return buildUntilStable({ ...plan, dom: true }, undecodable);
  return { ...built, node, reach, sources, undecodable };
}

/** Whether the DOM could change what any name within reach means. If not, it need not be parsed. */
function needsDom({ program, plan }: Build, { references, seesGlobalObject }: Reach): boolean {
  const { compiler, entry } = plan.workspace;
  if (!program.files().some((file) => program.isLibrary(file) && file.endsWith("/lib.dom.d.ts")))
    return false;
  if (seesGlobalObject) return true;
  const isDomName = (text: string): boolean => domNames(compiler.libraryDirectory).has(text);
  const judged = new Set<unknown>();
  return references.some(({ head, trail: [name] }) => {
    if (!program.syntax.is(head, "Identifier") || judged.has(name ?? head)) return false;
    judged.add(name ?? head);
    if (!name) return isDomName(head.text);
    if (head.text === "ImportMeta") return true;
    const files = program.checker.declaringFiles(name);
    if (files.every((file) => program.isLibrary(file) && !file.includes("/lib.webworker.")))
      return false;
    // A name that is global here may be the DOM's too. A script's own names win over those.
    if (program.checker.declarations(name).every((each) => !isGlobal(each))) return false;
    const wins =
      !plan.isModule &&
      files.every((file) => file === entry) &&
      head.getSourceFile().fileName === entry;
    return (!wins || DOM_EXTENSION.test(head.text)) && isDomName(head.text);
  });

  function isGlobal(declaration: Node): boolean {
    const { syntax } = program;
    let scope = declaration.parent;
    while (syntax.is(scope, "VariableDeclarationList", "VariableStatement")) scope = scope.parent;
    if (syntax.is(scope, "SourceFile")) return !syntax.isModule(scope);
    return syntax.is(scope, "ModuleBlock") && scope.parent.name.text === "global";
  }
}
