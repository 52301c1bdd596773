import type { Position } from "../../project/source/lines.ts";

/**
 * How a type stands to another. `equal` is `toBe`'s judgement, and the next two are assignability.
 * @example
 * import { typesAtCallSite } from "dtsr/setup";
 * const narrower: Relationship = "subtype"; // of "a" to string
 */
export type Relationship = "equal" | "subtype" | "supertype" | "none";

/**
 * An argument or a type argument of a call.
 * @example
 * import { typesAtCallSite } from "dtsr/setup";
 * const [site] = typesAtCallSite(); // for myAssert<number>(1)
 * site?.arguments[0]?.type; // "1"
 * site?.arguments[0]?.relationships.typeArguments[0]; // "subtype"
 */
export interface CallSiteType {
  /** Its type, printed whole. */
  type: string;
  /** The messages of the compile errors in it, those under `@ts-expect-error` included. */
  errors: string[];
  /** How its type stands to each argument and type argument of the call, itself included. */
  relationships: { arguments: Relationship[]; typeArguments: Relationship[] };
}

/**
 * What one compiler makes of a call.
 * @example
 * import { typesAtCallSite } from "dtsr/setup";
 * for (const { typescript, errors } of typesAtCallSite()) console.log(typescript, errors);
 */
export interface CallSite {
  /** The compiler's full version. */
  typescript: string;
  /** The arguments, as they are written. */
  arguments: CallSiteType[];
  /** The type arguments that are written, and not those that are inferred. */
  typeArguments: CallSiteType[];
  /** The messages of the compile errors anywhere in the call. */
  errors: string[];
}

/** A call of an alias. A stack trace puts it between the callee's start and the first argument. */
export interface AliasCall {
  from: Position;
  to: Position;
  site: CallSite;
}
