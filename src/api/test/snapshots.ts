/** Matchers that write their own argument: if they have none, or under `--update`. */
export interface SnapshotMatchers {
  /**
   * The type prints as this text. Layout, and the order of union members and properties, do not
   * count.
   * @example
   * import { expect } from "dtsr/test";
   * expect<Partial<{ port: number }>>().type.toPrintAs("{ port?: number | undefined }");
   */
  toPrintAs(text?: string): void;
  /**
   * At the end of each string literal in the subject, an editor offers these completions among
   * those that start with its text.
   * @example
   * import { expect } from "dtsr/test";
   * declare function paint(color: "red" | "rose" | "blue"): void;
   * expect(paint("r")).type.toComplete({ r: ["red", "rose"] });
   */
  toComplete(completions?: Record<string, readonly string[]>): void;
  /**
   * The subject adds about this many instantiations to those of the file's top-level statements.
   * It fails once there are more than `costThreshold` percent above that. A budget can be given for
   * each major version of TypeScript.
   * @example
   * import { expect } from "dtsr/test";
   * expect<Awaited<Promise<1>>>().type.toCost(105);
   * expect<Awaited<Promise<1>>>().type.toCost({ 6: 105, 7: 100 });
   */
  toCost(instantiations?: number | Record<number, number>): void;
}
