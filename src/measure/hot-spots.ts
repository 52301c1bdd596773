import type { TraceEvent } from "../compiler/profile.ts";
import type { Program } from "../compiler/seam.ts";
import { closest, fileOf, type Node, nodeAt, walk } from "../compiler/syntax.ts";
import type { Location } from "../errors.ts";
import { locate } from "../project/locate.ts";
import { COMPUTED_TYPES, compute } from "./compute.ts";
import { RESOLUTION_MS, type Span, spansOf } from "./spans.ts";

export interface HotSpot {
  milliseconds: number;
  location: Location;
  text: string;
}

/** Each list has the slowest first. */
export interface HotSpots {
  /** The entry without a file is for all of the compiler's own libraries. */
  files: { milliseconds: number; file?: string }[];
  expressions: HotSpot[];
  types: HotSpot[];
}

const LISTED = 10;

function slowest<Item extends { milliseconds: number }>(items: Item[]): Item[] {
  return items.sort((a, b) => b.milliseconds - a.milliseconds).slice(0, LISTED);
}

const isHot = ({ milliseconds }: { milliseconds: number }): boolean =>
  milliseconds >= RESOLUTION_MS;

/** Where the time in a trace went. `program` is the project's, with nothing checked yet. */
export function findHotSpots(program: Program, events: readonly TraceEvent[]): HotSpots {
  // A trace spells a path in lower case where the file system ignores case.
  const names = new Map(
    program.files().flatMap((file) => [[file.toLowerCase(), file] as const, [file, file]]),
  );
  const all = spansOf(events).map((span) => ({ ...span, path: names.get(span.path) ?? span.path }));
  const spans = all.filter(({ path }) => !program.isLibrary(path));
  const libraries = all.filter(({ path, range }) => !range && program.isLibrary(path));
  const inLibraries = {
    milliseconds: libraries.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
  };
  const files = spans.filter(({ range }) => !range);
  const nodes = spans.filter(({ range }) => range);
  const expressions = slowest(
    nodes.map((span) => ({ span, milliseconds: span.own })).filter(isHot),
  );
  const unexplained = files.filter(({ own }) => own >= RESOLUTION_MS);
  return {
    files: slowest([
      ...files.map(({ milliseconds, path }) => ({ milliseconds, file: path })),
      ...[inLibraries].filter(isHot),
    ]),
    expressions: expressions.flatMap(({ span, milliseconds }) => {
      const node = nodeOf(program, span);
      return node ? [spot(program, node, milliseconds)] : [];
    }),
    types: slowest(unexplained.flatMap(({ path }) => hotTypes(program, path, nodes))),
  };
}

function nodeOf(program: Program, { path, range }: Span): Node | undefined {
  const tree = program.sourceFile(path);
  return tree && range && closest(nodeAt(tree, range.pos), ({ end }) => end >= range.end);
}

/** A compiler traces no type that stands outside an expression, such as an alias's, so those are timed here. */
function hotTypes(program: Program, path: string, traced: readonly Span[]): HotSpot[] {
  const tree = program.sourceFile(path);
  if (!tree) return [];
  const covered = new Set(
    traced.filter((span) => span.path === path).map((span) => nodeOf(program, span)),
  );
  const found: HotSpot[] = [];
  // The checker's own start is no type's fault.
  program.counts();
  walk(tree, (node) => {
    if (covered.has(node)) return false;
    if (!COMPUTED_TYPES.includes(program.syntax.kindOf(node))) return true;
    const begin = performance.now();
    compute(program, [node]);
    const milliseconds = performance.now() - begin;
    if (isHot({ milliseconds })) found.push(spot(program, node, milliseconds));
    return false;
  });
  return found;
}

function spot({ syntax }: Program, node: Node, milliseconds: number): HotSpot {
  // All the calls of a chain start at one place, so each is shown from its method's name.
  const callee = syntax.is(node, "CallExpression") ? node.expression : node;
  const isChained =
    syntax.is(callee, "PropertyAccessExpression") && syntax.is(callee.expression, "CallExpression");
  const start = (isChained ? callee.name : node).getStart();
  const { text } = node.getSourceFile();
  return {
    milliseconds,
    location: locate(fileOf(node), text, start, node.end),
    text: text.slice(start, node.end),
  };
}
