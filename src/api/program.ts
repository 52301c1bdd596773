// dtsr/program: the results with which `Main` acts as a command. It has types alone.

/**
 * As the result of `Main`: writes these texts exactly, and ends with this code, or with 0.
 * @example
 * type Main<Args extends string[]> = Args extends [infer Name extends string]
 *   ? Exit<{ stdout: `Hello ${Name}!\n` }>
 *   : Exit<{ code: 2; stderr: "usage: hello NAME\n" }>;
 */
export interface Exit<
  Outcome extends { stdout?: string; stderr?: string; code?: number } = Record<never, never>,
> {
  readonly exit: Outcome;
}

/**
 * As the result of `Main`: asks for these files, each of which must be an argument, or `-` for
 * standard input. `Main` is then evaluated again, and gets their texts as its second parameter.
 * @example
 * type Main<Args extends string[], Files = {}> = Files extends { "-": infer Text extends string }
 *   ? Exit<{ stdout: Uppercase<Text> }>
 *   : Read<["-"]>;
 */
export interface Read<Names extends readonly string[]> {
  readonly read: Names;
}
