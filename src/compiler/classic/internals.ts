/**
 * Functions inside the classic compiler's `createTypeChecker` that its public API leaves out.
 * The loader exposes them as `checker.internals`. Each must exist in every version from 5.0 on.
 */
export const INTERNALS = [
  "getNonMissingTypeOfSymbol",
  "getWriteTypeOfSymbol",
  "getReducedType",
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
  // Public only from 5.9 on.
  `getTypeArgumentsForResolvedSignature: (signature) => signature.mapper &&
    instantiateTypes((signature.target || signature).typeParameters, signature.mapper)`,
] as const;
