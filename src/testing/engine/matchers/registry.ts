import type { Matcher } from "./matcher.ts";
import { toAcceptProps } from "./to-accept-props.ts";
import { toBe } from "./to-be.ts";
import { toBeApplicable } from "./to-be-applicable.ts";
import { toBeAssignableFrom, toBeAssignableTo } from "./to-be-assignable.ts";
import { toBeCallableWith, toBeConstructableWith } from "./to-be-callable.ts";
import { toBeInstantiableWith } from "./to-be-instantiable.ts";
import { toComplete } from "./to-complete.ts";
import { toCost } from "./to-cost.ts";
import { toHaveProperty } from "./to-have-property.ts";
import { toPrintAs } from "./to-print-as.ts";
import { toRaiseError } from "./to-raise-error.ts";

/** What may follow `.type`. Each also has a declaration in src/api/test/matchers.ts. */
export const MATCHERS: ReadonlyMap<string, Matcher> = new Map(
  Object.entries({
    toAcceptProps,
    toBe,
    toBeApplicable,
    toBeAssignableFrom,
    toBeAssignableTo,
    toBeAssignableWith: toBeAssignableFrom,
    toBeCallableWith,
    toBeConstructableWith,
    toBeInstantiableWith,
    toComplete,
    toCost,
    toHaveProperty,
    toPrintAs,
    toRaiseError,
  }),
);
