import type { SnapshotMatchers } from "./snapshots.ts";

/** A matcher that takes a type, or a value that stands for its type. */
interface Relation {
  <_Other>(): void;
  (other: unknown): void;
}

export interface Matchers extends SnapshotMatchers {
  /**
   * The two types have exactly the same structure, however each is spelled.
   * @example
   * import { expect } from "dtsr/test";
   * expect<{ a: 1 } & { b: 2 }>().type.toBe<{ b: 2; a: 1 }>();
   * expect<{ a: any }>().type.not.toBe<{ a: 1 }>();
   */
  toBe: Relation;
  /**
   * The subject fits where the other type is wanted.
   * @example
   * import { expect } from "dtsr/test";
   * expect<"a">().type.toBeAssignableTo<string>();
   */
  toBeAssignableTo: Relation;
  /**
   * The other type fits where the subject is wanted.
   * @example
   * import { expect } from "dtsr/test";
   * expect<{ port?: number }>().type.toBeAssignableFrom({ port: 80 });
   */
  toBeAssignableFrom: Relation;
  /**
   * The older name of `toBeAssignableFrom`.
   * @example
   * import { expect } from "dtsr/test";
   * expect<string>().type.toBeAssignableWith("a");
   */
  toBeAssignableWith: Relation;
  /**
   * The key can be read from the subject; from every member, if that is a union. A private or
   * protected member does not count.
   * @example
   * import { expect } from "dtsr/test";
   * expect<Date>().type.toHaveProperty("getTime");
   */
  toHaveProperty(key: string | number | symbol): void;
  /**
   * A call with these arguments compiles.
   * @example
   * import { expect } from "dtsr/test";
   * expect(parseInt).type.toBeCallableWith("10", 2);
   * expect(parseInt).type.not.toBeCallableWith(10);
   */
  toBeCallableWith(...values: unknown[]): void;
  /**
   * `new` with these arguments compiles.
   * @example
   * import { expect } from "dtsr/test";
   * expect(Date).type.toBeConstructableWith(2020, 0);
   */
  toBeConstructableWith(...values: unknown[]): void;
  /**
   * The generic type, function or class takes these type arguments.
   * @example
   * import { type _, expect } from "dtsr/test";
   * expect<Record<_, _>>().type.toBeInstantiableWith<["id", number]>();
   */
  toBeInstantiableWith<_Arguments extends unknown[]>(): void;
  /**
   * The component takes these JSX attributes.
   * @example
   * import { expect } from "dtsr/test";
   * declare function Button(props: { label: string }): null;
   * expect(Button).type.toAcceptProps({ label: "Send" });
   */
  toAcceptProps(props: object): void;
  /**
   * The decorator can stand where the assertion stands.
   * @example
   * import { expect } from "dtsr/test";
   * class Form {
   *   \@(expect(bound).type.toBeApplicable) submit() {}
   * }
   */
  toBeApplicable(target: unknown, context?: unknown, descriptor?: unknown): void;
  /**
   * The subject has compile errors: any, or one for each text, code or pattern, in order.
   * @example
   * import { expect } from "dtsr/test";
   * expect(parseInt(10)).type.toRaiseError(2345);
   * expect(parseInt()).type.toRaiseError(/Expected 1-2 arguments/);
   */
  toRaiseError(...errors: (string | number | RegExp)[]): void;
}
