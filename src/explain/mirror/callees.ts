import type { Name } from "../../compiler/checker.ts";
import { qualifiedName } from "../../compiler/names.ts";
import type { Program } from "../../compiler/seam.ts";
import { fileOf, type Node } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { bareNamesIn, findAll, memberName, thisTypesIn } from "../source/syntax.ts";
import { type Container, createHeritage, parameterIndex } from "./heritage.ts";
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

export function createCallees(
  program: Program,
  reachable: Iterable<Node>,
  withReasons: boolean,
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
    if (syntax.is(node, "ExpressionWithTypeArguments")) return identifierOf(node.expression);
    if (syntax.is(node, "PropertyAccessExpression")) return node.name;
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

  function declarationsAt(node: Node): Node[] {
    const name = nameAt(node);
    return name ? declarationsOf(name) : [];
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
    if (!declaration) return aliasInComment(name);

    const isBuiltIn = program.isLibrary(fileOf(declaration));
    const opens = isBuiltIn
      ? withReasons &&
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

  /** A `@typedef` in a JavaScript file. No twin can be written beside it. */
  function aliasInComment(name: Name): Callee | undefined {
    const declaration = declarationsOf(name).find((each) =>
      /^(JSDocTypedefTag|JSDocCallbackTag|JSTypeAliasDeclaration)$/.test(syntax.kindOf(each)),
    );
    return (
      declaration &&
      register(declaration, () => ({
        kind: "alias",
        name: name.name,
        declaration,
        statement: declaration,
        parameters: [],
        body: undefined,
        isBuiltIn: false,
      }))
    );
  }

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

  const heritage = createHeritage(syntax, declarationsAt);
  const containers = lazy(() =>
    [...reachable].filter(
      (node): node is Container =>
        syntax.is(node, "InterfaceDeclaration", "ClassDeclaration") &&
        node.name !== undefined &&
        canHaveTwin(syntax, node),
    ),
  );

  const propertiesByKey = lazy(() => {
    const properties = new Map<string | undefined, Node[]>();
    for (const container of containers()) {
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
    if (withReasons) callee.inherited ??= inheritedArguments(container, type);
    return [callee];
  }

  /**
   * For each type parameter of `base` that a member uses, the computed arguments that other types
   * pass for it in `extends`. In `interface B<T> extends A<F<T>>`, that is `F<T>`.
   */
  function inheritedArguments(base: Container, memberType: Node): Callee[][] {
    const used = bareNamesIn(syntax, memberType);
    return [...(base.typeParameters ?? [])].map(({ name }, index) => {
      const heirs = used.includes(name.text) ? containers() : [];
      return heirs.flatMap((heir) => {
        const argument = heritage.argumentFor(heir, base, index);
        if (!argument || parameterIndex(syntax, heir, argument) >= 0) return [];
        return register(argument, () => ({
          kind: "member",
          name: name.text,
          declaration: argument,
          statement: heir,
          parameters: [...(heir.typeParameters ?? [])],
          body: argument,
          isBuiltIn: false,
        }));
      });
    });
  }

  return {
    all,
    resolveNamesIn(root) {
      resolve(findAll(root, (node) => syntax.is(node, "TypeReference", "ImportType", "TypeQuery")));
    },
    declarationsAt,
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
