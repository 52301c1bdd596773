// What `import ... from "tsd-lite"` means under `dtsr test`.
// The parameter types decide how arguments are inferred.
// biome-ignore-all lint/suspicious/noExplicitAny: unknown would change what is inferred

/** The value's type is identical to `Expected`, by the compiler's own identity. */
export declare function expectType<Expected>(value: Expected): void;
/** The value's type is not identical to `Unexpected`. */
export declare function expectNotType<_Unexpected>(value: any): void;
/** The value is assignable to `Target`. */
export declare function expectAssignable<Target>(value: Target): void;
/** The value is not assignable to `Target`. */
export declare function expectNotAssignable<_Target>(value: any): void;
/** The call holds a type error. */
export declare function expectError<Target = any>(value: Target): void;
/** The name, or the overload that is called, is marked as deprecated. */
export declare function expectDeprecated(value: any): void;
/** The name, or the overload that is called, is not marked as deprecated. */
export declare function expectNotDeprecated(value: any): void;
/** The value's type is `never`. */
export declare function expectNever(value: never): never;
/** Shows the value's type in the report. */
export declare function printType(value: any): void;
/** The value's doc comment includes `Text`. */
export declare function expectDocCommentIncludes<_Text>(value: any): void;
