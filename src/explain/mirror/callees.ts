import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { fileOf, type Node, type NodeOf } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { qualifiedName } from "../../types/names.ts";
import { findAll, memberName, thisTypesIn } from "../source/syntax.ts";
import type { Callee } from "./sites.ts";
import { canHaveTwin } from "./twins.ts";

/** Finds the declarations that types call, and gives each one `Callee`. */
export interface Callees {
  /** All that were found so far. The list grows while it is worked through. */
  all: Callee[];
  /** Looks up the names in a type together, which takes one round trip on the native compiler. */
  resolveNamesIn(root: Node): void;
  /** The declarations of what a reference, `typeof` or identifier means. */
  declarationsAt(node: Node): Node[];
  aliasAt(reference: Node): Callee | undefined;
  annotatedVariable(declaration: Node): Callee | undefined;
  /** The members of this name in the interfaces and classes within reach that compute a type. */
  membersNamed(key: string): Callee[];
}

type Container = NodeOf<"InterfaceDeclaration" | "ClassDeclaration">;

export function createCallees(
  program: Program,
  reachable: Iterable<Node>,
  opensBuiltIns: boolean,
): Callees {
  const { checker, syntax } = program;
  const all: Callee[] = [];
  const byDeclaration = new Map<Node, Callee>();
  const names = new Map<Node, Name | undefined>();
  const declarationsOf = memoize(checker.declarations);

  /** The last identifier of a name such as `ns.Box`. */
  function identifierOf(node: Node): Node | undefined {
    if (syntax.is(node, "TypeReference")) return identifierOf(node.typeName);
    if (syntax.is(node, "TypeQuery")) return identifierOf(node.exprName);
    if (syntax.is(node, "ImportType")) return node.qualifier && identifierOf(node.qualifier);
    return syntax.is(node, "QualifiedName") ? node.right : node;
  }

  function resolve(nodes: readonly Node[]): void {
    const identifiers = nodes
      .flatMap((node) => identifierOf(node) ?? [])
      .filter((identifier) => !names.has(identifier));
    for (const [index, name] of checker.namesAt(identifiers).entries()) {
      names.set(identifiers[index] as Node, name);
    }
  }

  function nameAt(node: Node): Name | undefined {
    resolve([node]);
    const name = names.get(identifierOf(node) ?? node);
    return name && checker.follow(name);
  }

  function register(declaration: Node, create: () => Omit<Callee, "id" | "arities">): Callee {
    const known = byDeclaration.get(declaration);
    if (known) return known;

    const callee = { ...create(), id: all.length, arities: new Set<number>() };
    all.push(callee);
    byDeclaration.set(declaration, callee);
    return callee;
  }

  const aliasNamed = memoize((name: Name): Callee | undefined => {
    const declaration = declarationsOf(name).find((each) =>
      syntax.is(each, "TypeAliasDeclaration"),
    );
    if (!declaration) return undefined;

    const isBuiltIn = program.isLibrary(fileOf(declaration));
    const opens = isBuiltIn
      ? opensBuiltIns &&
        syntax.is(declaration.parent, "SourceFile") &&
        !syntax.is(declaration.type, "IntrinsicKeyword")
      : canHaveTwin(syntax, declaration);
    return register(declaration, () => ({
      kind: "alias",
      name: qualifiedName(program, name),
      declaration,
      statement: declaration,
      parameters: [...(declaration.typeParameters ?? [])],
      body: opens ? declaration.type : undefined,
      isBuiltIn,
    }));
  });

  function annotatedVariable(declaration: Node): Callee | undefined {
    if (!syntax.is(declaration, "VariableDeclaration") || !declaration.type) return undefined;
    const statement = declaration.parent.parent;
    const isOpen =
      syntax.is(statement, "VariableStatement") &&
      !program.isLibrary(fileOf(statement)) &&
      canHaveTwin(syntax, statement);
    if (!isOpen || !computesType(declaration.type)) return undefined;

    return register(declaration, () => ({
      kind: "variable",
      name: `typeof ${declaration.name.getText()}`,
      declaration,
      statement,
      parameters: [],
      body: declaration.type,
      isBuiltIn: false,
    }));
  }

  function computesType(type: Node): boolean {
    const isWork = (node: Node): boolean =>
      syntax.is(node, "ConditionalType", "IndexedAccessType", "TypeReference", "ImportType");
    return findAll(type, isWork).length > 0 || thisTypesIn(syntax, type).length > 0;
  }

  const propertiesByKey = lazy(() => {
    const properties = new Map<string | undefined, Node[]>();
    for (const container of reachable) {
      if (!syntax.is(container, "InterfaceDeclaration", "ClassDeclaration")) continue;
      if (!container.name || !canHaveTwin(syntax, container)) continue;
      for (const member of container.members) {
        const list = properties.get(memberName(member)) ?? [];
        properties.set(memberName(member), list);
        list.push(member);
      }
    }
    return properties;
  });

  function memberCallee(key: string, declaration: Node): Callee[] {
    if (!syntax.is(declaration, "PropertySignature", "PropertyDeclaration")) return [];
    const { type } = declaration;
    if (!type || !computesType(type) || syntax.hasModifier(declaration, "StaticKeyword")) return [];

    const container = declaration.parent as Container;
    const callee = register(declaration, () => ({
      kind: "member",
      name: key,
      declaration,
      statement: container,
      parameters: [...(container.typeParameters ?? [])],
      body: type,
      isBuiltIn: false,
    }));
    return [callee];
  }

  return {
    all,
    resolveNamesIn(root) {
      resolve(findAll(root, (node) => syntax.is(node, "TypeReference", "ImportType", "TypeQuery")));
    },
    declarationsAt(node) {
      const name = nameAt(node);
      return name ? declarationsOf(name) : [];
    },
    aliasAt(reference) {
      const name = nameAt(reference);
      return name && aliasNamed(name);
    },
    annotatedVariable,
    membersNamed: memoize((key) =>
      (propertiesByKey().get(key) ?? []).flatMap((member) => memberCallee(key, member)),
    ),
  };
}
