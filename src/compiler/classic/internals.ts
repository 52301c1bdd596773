import type { Edit } from "../../edits.ts";
import type { CompilerSource } from "./patches.ts";

/**
 * Functions inside the classic compiler's `createTypeChecker` that its public API leaves out.
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
const FUNCTIONS = [
  "getNonMissingTypeOfSymbol",
  "getWriteTypeOfSymbol",
  "getReducedType",
  "getLiteralTypeFromProperty",
  "getSymbolOfDeclaration",
  "isReadonlySymbol",
  "isTypeIdenticalTo",
  "isGenericMappedType",
  "getConstraintOfTypeParameter",
  "getTypeParameterFromMappedType",
  "getConstraintTypeFromMappedType",
  "getNameTypeFromMappedType",
  "getTemplateTypeFromMappedType",
  "getTrueTypeFromConditionalType",
  "getFalseTypeFromConditionalType",
];

/** Functions of dtsr's own that run in there, and the functions of the checker that they call. */
const ADDED: Record<string, { calls: string[]; code: string }> = {
  // Public only from 5.9 on.
  getTypeArgumentsForResolvedSignature: {
    calls: ["instantiateTypes"],
    code: `(signature) => signature.mapper &&
      instantiateTypes((signature.target || signature).typeParameters, signature.mapper)`,
  },
  // Runs `work`, and passes the check of each function expression's body through `around`, to time
  // it. The checker defers those bodies to the end of their file. If it lacks the function for
  // that, this does not throw, since only a timing depends on it.
  // See `checkDeferredNodes` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
  aroundBodies: {
    calls: [],
    code: `(around, work) => {
      if (typeof checkDeferredNode !== "function") return work();
      const check = checkDeferredNode;
      checkDeferredNode = (node) => around(node, () => check(node));
      try { return work(); } finally { checkDeferredNode = check; }
    }`,
  },
  getRaised: {
    calls: ["diagnostics.getDiagnostics"],
    code: "() => diagnostics.getDiagnostics()",
  },
  // The next two only spare work, so without the functions that they need, they give undefined.
  hasEvaluated: {
    calls: [],
    code: `(node) => typeof getNodeLinks === "function" && typeof getResolvedSymbol === "function"
      ? Boolean(getNodeLinks(node).resolvedSymbol || getNodeLinks(node).resolvedSignature)
      : undefined`,
  },
  // Gives a set that from now on gets each node at which a name or a module is not found. The
  // checker's own errors do not tell that: it puts some off, and has none for an untyped module.
  watchUnknownNames: {
    calls: [],
    code: `() => {
      const kinds = [typeof resolveName, typeof resolveAlias, typeof resolveExternalModuleName];
      if (kinds.some((kind) => kind !== "function") || typeof unknownSymbol !== "object") return;
      const nodes = new Set();
      const [name, alias, module] = [resolveName, resolveAlias, resolveExternalModuleName];
      resolveName = (...given) => {
        const found = name(...given);
        if (!found && given[0] && given[3]) nodes.add(given[0]);
        return found;
      };
      resolveAlias = (symbol) => {
        const found = alias(symbol);
        if (found === unknownSymbol) symbol.declarations?.forEach((each) => nodes.add(each));
        return found;
      };
      resolveExternalModuleName = (...given) => module(...given) || void nodes.add(given[0]);
      return nodes;
    }`,
  },
};

/** The name, inside the compiler's code, of dtsr's function that throws for a missing internal. */
export const REFUSE = "dtsrRefuse";

/**
 * Gives each checker the member `internals`, with the functions above. The inserted code looks for
 * each name itself, which is exact and needs no search of the text. So a compiler that lacks one
 * still does all that needs only the others.
 */
export function exposingInternals({ checkerStart }: CompilerSource): Edit {
  const exposed = FUNCTIONS.map((name) => [name, { calls: [name], code: name }] as const);
  const members = [...exposed, ...Object.entries(ADDED)].map(([name, { calls, code }]) => {
    const refusals = calls.map((called) => {
      const [variable] = called.split(".");
      const isMissing = `typeof ${variable} === "undefined" || typeof ${called} !== "function"`;
      return `${isMissing} ? () => ${REFUSE}("${called}") : `;
    });
    return `${name}: ${refusals.join("")}${code}`;
  });
  // It is a getter, because some of the checker's variables get their values after its object.
  const text = `get internals() { return { ${members.join(", ")} }; }, `;
  return { start: checkerStart, end: checkerStart, text };
}
