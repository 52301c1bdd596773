/** Matchers that write their own argument: when they have none, or when it is outdated and `--update` is given. */
export interface SnapshotMatchers {
  /**
   * The type prints as this text, whatever its layout and its order of union members and properties.
   * @example
   * expect<Partial<{ port: number }>>().type.toPrintAs("{ port?: number | undefined }");
   */
  toPrintAs(text?: string): void;
  /**
   * At the end of each string literal in the subject, an editor offers these completions that start with its text.
   * @example
   * expect(paint("r")).type.toComplete({ r: ["red", "rose"] });
   */
  toComplete(completions?: Record<string, readonly string[]>): void;
  /**
   * The subject adds about this many instantiations to those of the file's top-level statements. It fails once there
   * are more than `costThreshold` percent above that. A budget can be given for each major version of TypeScript.
   * @example
   * expect<Split<"a,b,c">>().type.toCost(60);
   * expect<Split<"a,b,c">>().type.toCost({ 6: 60, 7: 55 });
   */
  toCost(instantiations?: number | Record<number, number>): void;
}
