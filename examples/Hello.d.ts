// dtsr examples/Hello.d.ts world

export type Main<Args extends string[]> = Args extends [infer Name extends string, ...string[]]
  ? `Hello ${Name}!`
  : "Hello!";
