import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { unicodeEscape } from "../quote.ts";
import { hasPlainText } from "./ask-ahead.ts";
import { addFindings, type Findings, noFindings } from "./findings.ts";
import type { Spelling } from "./print/printer.ts";
import { scopeAt } from "./print/scope.ts";
import { differInSpellingAlone } from "./print/spelling.ts";
import { type PrintStyle, type WalkBounds, walkType } from "./print/walk.ts";

export interface PrintOptions {
  /** Opens aliases, interfaces and intersections at every depth. */
  expand?: boolean;
  /** With `expand`, opens only the project's own types. */
  expandOwn?: boolean;
  /** With `expand`, the levels of objects to open. By default all, unless they have no end. */
  depth?: number;
  /** Leaves an alias at the root named, as it would be inside another type. */
  keepAlias?: boolean;
  /** Opens an interface, a class, an enum or a `keyof` at the root too. */
  openRoot?: boolean;
  /** A type expression for the whole, from which a cycle that has no name of its own is named. */
  name?: string;
  /**
   * Where the text will be read. Names are qualified as code at this node has to write them, and
   * what it cannot write is marked. Without it, names are bare, as in the compiler's messages.
   */
  scope?: Node;
  /** Marks a name that the scope cannot write, even where its contents could stand for it. */
  keepsUnexported?: boolean;
  /** Filled in with what the walk comes across. */
  findings?: Findings;
}

export interface Printout {
  text: string;
  /** If the type has no end, or none in sight, the depth at which the rest was left by name. */
  stoppedAt?: number;
}

/** The depth at which an endless type stops. */
export const ENDLESS_DEPTH = 10;

/**
 * A type counts as endless once it nests this deep in types from its own declaration. Nameless
 * types get more, because a tail-recursive alias can build 1,000 levels.
 */
const ENDLESS_NESTING = { named: 100, nameless: 1200 };

/** How many members of recurring types a walk may open, before and after it finds no end. */
const BUDGET = { hopeful: 30_000, endless: 2000 };

/** Above this length, the compiler's printer may leave parts out, so its text is not asked for. */
const COMPILER_LENGTH = 200_000;

/** A type as the compiler prints it, but whole: no part is cut off, or replaced by `any`. */
export function printType(program: Program, type: Type, options: PrintOptions = {}): string {
  return printOut(program, type, options).text;
}

export function printOut(program: Program, type: Type, options: PrintOptions = {}): Printout {
  const own = printOwn(program, type, options);
  const hasOneSpelling = !/[({<]/.test(own.text) || hasPlainText(type);
  if (options.expand || hasOneSpelling || !isInCompilersReach(own)) return own;

  // Each version of the compiler has its own habits of spelling, which a user's editor shows too.
  const text = compilerText(program, type, options);
  if (differInSpellingAlone(text, own.text)) return { text };
  if (!own.text.includes(" extends ")) return own;

  const copied = printOwn(program, type, { ...options, findings: undefined }, "source");
  return differInSpellingAlone(text, copied.text) ? { text } : own;
}

/** The compiler's text, unless it may have left parts out. Then it is `own`, which is whole. */
export function compilerTextIfWhole(program: Program, type: Type, own: Printout): string {
  if (!isInCompilersReach(own)) return own.text;

  const text = compilerText(program, type, {});
  const countAny = (printed: string): number => printed.match(/\bany\b/g)?.length ?? 0;
  return countAny(text) > countAny(own.text) ? own.text : text;
}

function isInCompilersReach({ text, stoppedAt }: Printout): boolean {
  return text.length <= COMPILER_LENGTH && stoppedAt === undefined;
}

function compilerText({ checker }: Program, type: Type, { keepAlias }: PrintOptions): string {
  const text = checker.typeToString(type, { openAlias: !keepAlias });
  return text.replace(/\p{Surrogate}/gu, unicodeEscape);
}

class Endless extends Error {}

/**
 * The work of dtsr's own printer alone. It tries to print all of the type. If that turns out to
 * have no end, it prints one level, then two, and so on, for as long as the text stays small.
 */
export function printOwn(
  program: Program,
  type: Type,
  options: PrintOptions,
  spelling: Spelling = "own",
): Printout {
  const style = styleOf(program, options, spelling);

  function walkWithin(limit: number, budget: number): Printout {
    const findings = noFindings();
    const renamedBefore = [...style.renamed.values()].join();
    const text = walkType(program, type, style, boundsOf(options.depth, limit, budget), findings);
    if ([...style.renamed.values()].join() !== renamedBefore) return walkWithin(limit, budget);

    if (options.findings) addFindings(options.findings, findings);
    return findings.bounded && Number.isFinite(limit) ? { text, stoppedAt: limit } : { text };
  }

  function attempt(limit: number, budget: number): Printout | undefined {
    try {
      return walkWithin(limit, budget);
    } catch (error) {
      if (error instanceof Endless) return undefined;
      throw error;
    }
  }

  const whole = attempt(Number.POSITIVE_INFINITY, BUDGET.hopeful);
  if (whole) return whole;

  let deepest = walkWithin(1, Number.POSITIVE_INFINITY);
  for (let limit = 2; limit <= (options.depth ?? ENDLESS_DEPTH); limit++) {
    const deeper = attempt(limit, BUDGET.endless);
    if (!deeper) break;
    deepest = deeper;
  }
  return deepest;
}

function styleOf(program: Program, options: PrintOptions, spelling: Spelling): PrintStyle {
  const { expand, expandOwn, keepAlias, openRoot, name, scope } = options;
  const expanded = expandOwn ? "own" : "all";
  const shownRoot = openRoot ? "contents" : "type";
  return {
    expand: expand ? expanded : "none",
    root: keepAlias ? "alias" : shownRoot,
    rootName: name,
    scope: scope && scopeAt(program, scope),
    keepsUnexported: options.keepsUnexported ?? false,
    spelling,
    renamed: new Map(),
  };
}

/** `depth` is the user's choice, and `limit` is the depth that this walk tries. */
function boundsOf(depth: number | undefined, limit: number, budget: number): WalkBounds {
  let spent = 0;
  return {
    depth: depth ?? limit,
    repeats: limit,
    onRepeat(nesting, size, isNamed) {
      if (isNamed && depth !== undefined) return;
      if (isNamed || Number.isFinite(limit)) spent += size;

      const mostNesting = isNamed ? ENDLESS_NESTING.named : ENDLESS_NESTING.nameless;
      if (spent > budget || nesting > mostNesting) throw new Endless();
    },
  };
}
