// dtsr examples/ParseQueryString.d.ts 'xs=1&xs=2&y=3&flag'

export type Main<Args extends string[]> = Args extends [infer Query extends string]
  ? Group<Pairs<Query>>
  : "usage: ParseQueryString.d.ts <query>";

type Pair = [key: string, value: string];

/** `"a=1&b"` gives `[["a", "1"], ["b", ""]]`. */
type Pairs<
  Query extends string,
  Found extends Pair[] = [],
> = Query extends `${infer Field}&${infer Rest}`
  ? Pairs<Rest, Append<Found, Field>>
  : Append<Found, Query>;

type Append<Found extends Pair[], Field extends string> = Field extends ""
  ? Found
  : [...Found, Field extends `${infer Key}=${infer Value}` ? [Key, Value] : [Field, ""]];

/** A property for each key, with all of its values in order. */
type Group<All extends Pair[]> = { [Key in All[number][0]]: ValuesOf<Key, All> } & unknown;

type ValuesOf<Key, All, Found extends string[] = []> = All extends [
  infer First extends Pair,
  ...infer Rest,
]
  ? ValuesOf<Key, Rest, First[0] extends Key ? [...Found, First[1]] : Found>
  : Found;
