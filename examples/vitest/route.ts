type Name<Segment> = Segment extends `:${infer Key}` ? Key : never;
type Names<Pattern> = Pattern extends `${infer Head}/${infer Rest}`
  ? Name<Head> | Names<Rest>
  : Name<Pattern>;

/** The parts of a path that stand where the pattern has a `:name`. */
export function route<Pattern extends string>(
  pattern: Pattern,
  path: string,
): { [Key in Names<Pattern>]: string } {
  const parts = path.split("/");
  const named = pattern
    .split("/")
    .flatMap((segment, at) => (segment[0] === ":" ? [[segment.slice(1), parts[at]]] : []));
  return Object.fromEntries(named);
}
