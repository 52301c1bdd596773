import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { type Contents, contentsOf, type Mention } from "./references.ts";

export interface Reference extends Mention {
  /** The declaration that it stands in. */
  owner: Node;
  /** What the head means, then each name of the path that is an export of the one before. Imports are not followed. */
  trail: Name[];
  /** The declarations that it leads to, outside the compiler's libraries. */
  targets: Node[];
  /** It names nothing. */
  unresolved: boolean;
}

/** All that a type could depend on, found by following names. Finding it evaluates nothing. */
export interface Reach {
  declarations: Set<Node>;
  references: Reference[];
  computed: Contents["computed"];
  doubtful: Contents["doubtful"];
  /** It can see globals that it does not name, as `keyof typeof globalThis` does. */
  seesGlobalObject: boolean;
}

/** `globalFiles` are the user's files that may add to the built-in types, which are used without being named. */
export function reachFrom(program: Program, root: Node, globalFiles: readonly string[]): Reach {
  const { checker, syntax } = program;
  const reach: Reach = {
    declarations: new Set(),
    references: [],
    computed: [],
    doubtful: [],
    seesGlobalObject: false,
  };
  let wave: Node[] = [];

  function add(declaration: Node): void {
    const whole = closest(
      declaration,
      (node) => !syntax.is(node, "BindingElement", "ObjectBindingPattern", "ArrayBindingPattern"),
    ) as Node;
    if (closest(whole, (node) => reach.declarations.has(node))) return;
    reach.declarations.add(whole);
    wave.push(whole);
  }

  const declarationsOf = memoize((name: Name): Node[] =>
    checker.declaringFiles(name).every(program.isLibrary)
      ? []
      : checker.declarations(name).filter((node) => !program.isLibrary(fileOf(node))),
  );
  const isScope = (node: Node): boolean => syntax.is(node, "SourceFile", "ModuleDeclaration");
  const membersOf = memoize(
    (scope: Name) =>
      new Map(declarationsOf(scope).some(isScope) ? checker.exportsOf(scope).map(keyed) : []),
  );
  const opened = new Set<Name>();

  /** A namespace that is used as a value brings all that it exports. */
  function open(name: Name, asValue: boolean): void {
    for (const node of declarationsOf(name)) if (!isScope(node)) add(node);
    if (!asValue || opened.has(name)) return;
    opened.add(name);
    for (const member of membersOf(name).values()) {
      const target = checker.follow(member);
      if (target) open(target, true);
    }
  }

  function resolve(mention: Mention & { owner: Node }, first: Name | undefined): Reference {
    const trail = first ? [first] : [];
    let target = first && checker.follow(first);
    let rest = mention.path;
    for (
      ;
      target && rest[0] !== undefined && membersOf(target).has(rest[0]);
      rest = rest.slice(1)
    ) {
      const member = membersOf(target).get(rest[0]) as Name;
      trail.push(member);
      target = checker.follow(member);
    }
    const { node } = mention;
    const asValue =
      mention.position === "value" || syntax.is(node, "TypeQuery") || "isTypeOf" in node;
    if (target) open(target, asValue && (node as { isTypeOf?: boolean }).isTypeOf !== false);
    const targets = target ? declarationsOf(target) : [];
    if (first && /^(globalThis|window|self|Window)$/.test(first.name) && targets.every(isScope)) {
      reach.seesGlobalObject = true;
    }
    return { ...mention, trail, targets, unresolved: !target };
  }

  function spread(): void {
    while (wave.length > 0) {
      const mentions = wave.flatMap((owner) => {
        const { mentions, computed, doubtful, implicitGlobals } = contentsOf(syntax, owner);
        for (const each of computed) reach.computed.push(each);
        for (const each of doubtful) reach.doubtful.push(each);
        reach.seesGlobalObject ||= implicitGlobals;
        return mentions.map((mention) => ({ ...mention, owner }));
      });
      wave = [];
      const names = checker.namesAt(mentions.map(({ head }) => head));
      for (const [index, mention] of mentions.entries())
        reach.references.push(resolve(mention, names[index]));
    }
  }

  const globals = globalFiles.flatMap((file) => globalStatements(program, file));
  const interfaces = globals.filter((node) => syntax.is(node, "InterfaceDeclaration"));
  add(root);
  for (const [index, name] of checker.namesAt(interfaces.map((node) => node.name)).entries()) {
    if (name && checker.declaringFiles(name).some(program.isLibrary))
      add(interfaces[index] as Node);
  }
  spread();
  if (reach.seesGlobalObject)
    globals
      .filter((node) => syntax.is(node, "VariableStatement", "FunctionDeclaration"))
      .forEach(add);
  spread();
  return reach;
}

function keyed(name: Name): [string, Name] {
  return [name.name, name];
}

function globalStatements({ syntax, sourceFile }: Program, name: string): Node[] {
  const file = sourceFile(name);
  if (!file || !syntax.isModule(file)) return [...(file?.statements ?? [])];
  return [...file.statements].flatMap((node) =>
    syntax.is(node, "ModuleDeclaration") &&
    node.name.text === "global" &&
    syntax.is(node.body, "ModuleBlock")
      ? [...node.body.statements]
      : [],
  );
}
