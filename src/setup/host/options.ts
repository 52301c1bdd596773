/**
 * What `setup` takes. Each option can also be given as a variable, which wins: `costThreshold` is
 * `DTSR_COST_THRESHOLD`. Those from `target` on are dtsr.config.json's, and win over the file.
 * @example
 * const options: SetupOptions = { target: "5.9,7", costThreshold: 10 };
 */
export interface SetupOptions {
  /** The project's folder. By default, the runner's. */
  root?: string;
  /** The config, in place of dtsr.config.json. */
  config?: string;
  /** Rewrites the snapshots and budgets that are outdated. */
  update?: boolean;
  /** Checks nothing, and lets every type assertion pass. */
  skipTypes?: boolean;
  /** The compilers to check with, as `--typescript` takes them: `"5.9,7"`. */
  target?: string;
  /** The path of one tsconfig for all files, or `findup` or `baseline`. */
  tsconfig?: string;
  /** The names of the functions that call `typesAtCallSite`. */
  aliases?: readonly string[];
  /** The percentage by which a cost may exceed its budget. */
  costThreshold?: number;
  /** The seconds after which checking one file is given up. */
  timeout?: number;
  /** Warns of compile errors in the project's own declaration files. */
  checkDeclarationFiles?: boolean;
  /** The text after `@ts-expect-error` must be part of the message that it suppresses. */
  checkSuppressedErrors?: boolean;
  /** Fails an assertion about `any`, unless `any` is written out in it. */
  rejectAnyType?: boolean;
  /** Fails an assertion about `never`, unless `never` is written out in it. */
  rejectNeverType?: boolean;
}
