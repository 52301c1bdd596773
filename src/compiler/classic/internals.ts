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
] as const;
