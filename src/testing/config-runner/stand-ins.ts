// What a config gets in place of Vite, Vitest and the packages that cannot be loaded.
import { defaultPatterns } from "../model/vitest.ts";

/** Stands around the name of the package, in the text of an unknown value. */
const MARK = "\ufffc";

/** The keys that an unknown value may set when it is spread into a config. */
const KEYS = ["test", "typecheck", "include", "exclude", "tsconfig", "ignoreSourceErrors"];

const unknownValues = new WeakSet<object>();

/**
 * A value from a package that cannot be loaded. Whatever is made of it is unknown too, so it does
 * no harm among the plugins, and `known` finds it in an option that matters.
 */
export function unknownFrom(name: string): object {
  const text = (): string => MARK + name + MARK;
  const special: Record<PropertyKey, unknown> = {
    // biome-ignore lint/suspicious/noThenProperty: it must not look like a promise.
    then: undefined,
    toJSON: text,
    [Symbol.toPrimitive]: text,
    [Symbol.iterator]: () => [value].values(),
  };
  // A bound function can be called and constructed, and has no property that a proxy must show.
  const value: object = new Proxy(class {}.bind(null), {
    get: (_, key) => (Object.hasOwn(special, key) ? special[key] : value),
    apply: () => value,
    construct: () => value,
    ownKeys: () => KEYS,
    getOwnPropertyDescriptor: () => ({ value, enumerable: true, configurable: true }),
  });
  unknownValues.add(value);
  return value;
}

/** Returns the data. Throws if a part of it is unknown. */
export function known<Data>(data: Data): Data {
  const [, name] = JSON.stringify(data).split(MARK);
  if (name) throw new Error(`its options depend on ${name}, which cannot be loaded`);
  return data;
}

const isTable = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

/** Vite's `mergeConfig`: objects are merged deeply, lists are joined, and else the second wins. */
export function mergeConfig<Value>(base: Value, over: Value): Value {
  if (base == null || over == null) return over ?? base;
  if (Array.isArray(base) || Array.isArray(over)) return [base, over].flat() as Value;
  if (!isTable(over) || !(isTable(base) || unknownValues.has(base))) return over;

  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(over)) merged[key] = mergeConfig(merged[key], value);
  return merged as Value;
}

/** The module that a config gets for `vite` and `vitest/config`. */
export function viteStandIn(version: number): object {
  const same = (config: unknown): unknown => config;
  const typecheck = defaultPatterns(version);
  const own = {
    defineConfig: same,
    defineProject: same,
    defineWorkspace: same,
    mergeConfig,
    defaultExclude: typecheck.exclude,
    configDefaults: {
      include: [],
      exclude: typecheck.exclude,
      coverage: { exclude: [] },
      typecheck,
    },
  };
  return Object.setPrototypeOf(own, unknownFrom("Vite"));
}
