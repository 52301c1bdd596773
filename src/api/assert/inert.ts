/** A value that can be read, called and constructed without end, and does nothing. */
export const inert: never = new Proxy(class {}.bind(undefined), {
  get(_target, key): unknown {
    // With a `then`, awaiting it would never finish.
    if (key === "then") return undefined;
    if (key === Symbol.toPrimitive || key === "toJSON") return () => "";
    if (key === Symbol.iterator) return () => [].values();
    return typeof key === "symbol" ? undefined : inert;
  },
  set: () => true,
  apply: (): unknown => inert,
  construct: (): object => inert,
}) as never;
