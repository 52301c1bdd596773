import type { TraceEvent } from "../compiler/profile.ts";
import type { Program } from "../compiler/seam.ts";
import { closest, fileOf, type Node, nodeAt, walk } from "../compiler/syntax.ts";
import { linesOf } from "../project/source/lines.ts";
import { COMPUTED_TYPES, compute } from "./compute.ts";
import { type HotSpot, type HotSpots, isHot, slowest, toHotSpot } from "./hot-spots.ts";
import { type Span, spansOf } from "./spans.ts";

/** Where the time in a compiler's trace went. `program` is the project's, not yet checked. */
export function findHotSpots(program: Program, events: readonly TraceEvent[]): HotSpots {
  const spans = withRealPaths(program, spansOf(events));
  const ownSpans = spans.filter(({ path }) => !program.isLibrary(path));
  const fileSpans = ownSpans.filter(({ range }) => !range);
  const nodeSpans = ownSpans.filter(({ range }) => range);

  const librarySpans = spans.filter(({ path, range }) => !range && program.isLibrary(path));
  const libraries = {
    milliseconds: librarySpans.reduce((sum, span) => sum + span.milliseconds, 0),
  };
  const files = fileSpans.map(({ milliseconds, path }) => ({ milliseconds, file: path }));

  const timedNodes = nodeSpans.map((span) => ({ span, milliseconds: span.ownMilliseconds }));
  const expressions = slowest(timedNodes.filter(isHot)).flatMap(({ span, milliseconds }) => {
    const node = nodeOf(program, span);
    return node ? [hotSpotAt(program, node, milliseconds)] : [];
  });

  const unexplained = fileSpans.filter((span) => isHot({ milliseconds: span.ownMilliseconds }));
  const types = unexplained.flatMap(({ path }) => timeTypes(program, path, nodeSpans));

  return {
    files: slowest(isHot(libraries) ? [...files, libraries] : files),
    expressions,
    types: slowest(types),
  };
}

/** A trace spells a path in lower case where the file system ignores case. */
function withRealPaths(program: Program, spans: readonly Span[]): Span[] {
  const files = program.files();
  const paths = new Map([
    ...files.map((file) => [file.toLowerCase(), file] as const),
    ...files.map((file) => [file, file] as const),
  ]);
  return spans.map((span) => ({ ...span, path: paths.get(span.path) ?? span.path }));
}

function nodeOf(program: Program, { path, range }: Span): Node | undefined {
  const tree = program.sourceFile(path);
  return tree && range && closest(nodeAt(tree, range.pos), ({ end }) => end >= range.end);
}

/** A compiler traces no type outside an expression, such as an alias's, so those are timed here. */
function timeTypes(program: Program, path: string, nodeSpans: readonly Span[]): HotSpot[] {
  const tree = program.sourceFile(path);
  if (!tree) return [];
  const inFile = nodeSpans.filter((span) => span.path === path);
  const traced = new Set(inFile.map((span) => nodeOf(program, span)));

  // This starts the checker, so that the first type is not charged for that.
  program.counts();

  const found: HotSpot[] = [];
  walk(tree, (node) => {
    if (traced.has(node)) return false;
    if (!COMPUTED_TYPES.includes(program.syntax.kindOf(node))) return true;

    const begin = performance.now();
    compute(program, [node]);
    const milliseconds = performance.now() - begin;
    if (isHot({ milliseconds })) found.push(hotSpotAt(program, node, milliseconds));
    return false;
  });
  return found;
}

function hotSpotAt({ syntax }: Program, node: Node, milliseconds: number): HotSpot {
  const { text } = node.getSourceFile();
  const place = (start: number, end: number) => linesOf(text).locate(fileOf(node), start, end);
  return toHotSpot(syntax, node, milliseconds, place);
}
