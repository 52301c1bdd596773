// Edits to the text of typescript.js that report the branches of conditional types which the checker
// takes. They change no type and no count. Every function that is named here is in
// https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
import { type Edit, insertion } from "../../edits.ts";
import { DtsrError } from "../../errors.ts";
import { OTHER_COMPILER } from "../seam.ts";
import type { Node } from "../syntax.ts";
import type { CompilerSource } from "./patches.ts";

/** The name of the `BranchWatch` inside the compiler's code. */
export const WATCH = "dtsrWatch";

type Internal = (...parameters: unknown[]) => unknown;

/**
 * What the edited checker calls. Where a question is answered with true, a function of the checker
 * hands its call over to the method below that question, which makes the call itself.
 */
export interface BranchWatch {
  /** A conditional type goes on with a branch: 0 is the true one. */
  took(conditional: Node, branch: 0 | 1): void;
  /** Stand for the same methods of a cache of instantiations. */
  get(cache: Map<string, unknown>, key: string): unknown;
  set(cache: Map<string, unknown>, key: string, value: unknown): void;
  mustRemember(owner: object, name: string): boolean;
  remember(internal: Internal, parameters: unknown[], name: string): unknown;
  mustPause(checked?: Node): boolean;
  pause(internal: Internal, parameters: unknown[]): unknown;
}

/** These try a generic type on its constraints, or on made-up arguments that no test has given. */
const SPECULATIONS = [
  "getResolvedBaseConstraint",
  "getConstraintOfDistributiveConditionalType",
  "getTrueTypeFromConditionalType",
  "getFalseTypeFromConditionalType",
  "getInferredTrueTypeFromConditionalType",
  "getVariancesWorker",
  "getPermissiveInstantiation",
  "getRestrictiveInstantiation",
];

/** These check a node of a file. */
const CHECKS = ["checkSourceElement", "checkDeferredNode"];

/** These keep their results in a map, by the type arguments. */
const INSTANTIATIONS = [
  "getConditionalTypeInstantiation",
  "getObjectTypeInstantiation",
  "getTypeAliasInstantiation",
];

/** These keep their result with their first parameter. */
const CACHED = [
  "getTypeFromTypeNode",
  "getDeclaredTypeOfTypeAlias",
  "getTypeOfSymbol",
  "getTypeOfMappedSymbol",
  "getTypeArguments",
  "getBaseTypes",
  "getReturnTypeOfSignature",
  "getTypePredicateOfSignature",
  "getResolvedSignature",
  "getResolvedTypeParameterDefault",
  "getConstraintFromTypeParameter",
  "getConstraintTypeFromMappedType",
  "getNameTypeFromMappedType",
  "getTemplateTypeFromMappedType",
  "resolveStructuredTypeMembers",
];

/**
 * To tell whether a generic type might fit, the checker puts a wildcard for its parameters. A bare
 * one decides no branch, but `[T] extends [string]` would.
 */
const IS_REAL = "!checkType.resolvedTypeArguments?.includes(wildcardType)";

/**
 * The test of equality, `<A>() => A extends X ? 1 : 0`, never takes a branch, since `A` stays
 * unknown. Its branches are compared with those of another such function, and that covers them.
 */
const comparedBranch = (type: string, branch: 0 | 1): string =>
  `const dtsrOwner = walkUpParenthesizedTypes(${type}.root.node.parent);
  if (isFunctionTypeNode(dtsrOwner) && ${type}.checkType.symbol?.declarations?.[0].parent === dtsrOwner
    && !isGenericType(${type}.extendsType)) ${WATCH}.took(${type}.root.node, ${branch});`;

/** Throws unless the compiler has all the code that the hooks go into. */
export function branchHooks({ file, text, checkerStart }: CompilerSource): Edit[] {
  function refuse(name: string): never {
    const message = `--coverage cannot hook into ${name} of ${file}: it is not as dtsr expects`;
    throw new DtsrError("usage", message, OTHER_COMPILER);
  }

  /** A function of the checker: the names of its parameters, and where its body starts and ends. */
  function find(name: string): { parameters: string[]; start: number; end: number } {
    const head = new RegExp(`^( +)function ${name}\\((\\w.*)\\) \\{\\r?$`, "gm");
    head.lastIndex = checkerStart;
    const [, margin, list = ""] = head.exec(text) ?? refuse(name);
    return {
      parameters: list.split(",").map((each) => each.replace(/=.*/, "").trim()),
      start: head.lastIndex,
      end: text.indexOf(`\n${margin}}`, head.lastIndex),
    };
  }

  /** `all` lists the parameters. With `arguments`, each call would allocate an object. */
  function atStart(name: string, code: (first: string, all: string) => string): Edit {
    const { parameters, start } = find(name);
    return insertion(start, code(parameters[0] as string, `[${parameters}]`));
  }

  function within(
    name: string,
    pattern: RegExp,
    fewest: number,
    code: (part: string, all: string) => string,
  ): Edit[] {
    const { start, end } = find(name);
    const matches = [...text.slice(start, end).matchAll(pattern)];
    if (matches.length < fewest) refuse(name);
    return matches.map(({ 0: all, 1: part = "", index }) => ({
      start: start + index,
      end: start + index + all.length,
      text: code(part, all),
    }));
  }

  const pausing = (name: string, node: string, all: string): string =>
    `if (${WATCH}.mustPause(${node})) return ${WATCH}.pause(${name}, ${all});`;
  const remembering = (name: string, owner: string, all: string): string =>
    `if (${WATCH}.mustRemember(${owner}, "${name}"))
      return ${WATCH}.remember(${name}, ${all}, "${name}");`;
  return [
    // The true branch is read in two places, since `any` takes both branches.
    ...within(
      "getConditionalType",
      /getTypeFromTypeNode\(root\.node\.(true|false)Type\)/g,
      3,
      (side, all) => `(${IS_REAL} && ${WATCH}.took(root.node, ${side === "true" ? 0 : 1}), ${all})`,
    ),
    ...INSTANTIATIONS.flatMap((name) =>
      ["get", "set"].flatMap((method) =>
        within(
          name,
          new RegExp(`(\\w+\\.instantiations)\\.${method}\\(id\\b`, "g"),
          1,
          (cache) => `${WATCH}.${method}(${cache}, id`,
        ),
      ),
    ),
    atStart("getTrueTypeFromConditionalType", (type) => comparedBranch(type, 0)),
    atStart("getFalseTypeFromConditionalType", (type) => comparedBranch(type, 1)),
    ...SPECULATIONS.map((name) => atStart(name, (_, all) => pausing(name, "", all))),
    ...CHECKS.map((name) =>
      atStart(name, (node, all) => `if (${node}) ${pausing(name, node, all)}`),
    ),
    ...CACHED.map((name) => atStart(name, (owner, all) => remembering(name, owner, all))),
  ];
}
