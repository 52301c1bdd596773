/**
 * The parameters of a path.
 * @example
 * type User = Params<"/users/:id">;
 * //=> { id: string }
 */
export type Params<Path extends string> = { [Name in Names<Path>]: string };

type Names<Path extends string> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer More}`
    ? Name | Names<More>
    : Rest
  : never;

/**
 * Fills in a path's parameters.
 * @example
 * const href = link("/users/:id", { id: "7" });
 * //=> string
 */
export function link<Path extends `/${string}`>(path: Path, params: Params<Path>): string {
  return path.replace(/:([^/]+)/g, (_, name: keyof Params<Path>) =>
    encodeURIComponent(params[name]),
  );
}
