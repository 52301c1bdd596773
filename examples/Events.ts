// Results that need explaining. Try: dtsr explain --why -e Missed examples/Events.ts

type UiEvent = { type: "click"; x: number } | { type: "key"; key: string };

export type Missed = Extract<UiEvent, { type: "clik" }>;

type Label<T> = T extends string ? `<${T}>` : never;

declare function label<const T>(value: T): Label<T>;

export const labelled = label(5);

interface Operation {
  input: unknown;
  output: unknown;
}

export type Run<F extends Operation, Input> = (F & { input: Input })["output"];

export interface ToLabel extends Operation {
  output: Label<this["input"]>;
}
