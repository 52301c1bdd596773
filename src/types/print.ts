import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { unicodeEscape } from "../quote.ts";
import { addFindings, type Findings, noFindings } from "./findings.ts";
import { hasPlainText } from "./known-texts.ts";
import { GENERATED_PREFIX } from "./names.ts";
import type { Printed } from "./print/printed.ts";
import { type PrintStyle, type WalkBounds, walkType } from "./print/walk.ts";
import { scopeAt } from "./scope/scope.ts";
import { areAlike } from "./tree/compare.ts";
import { parse } from "./tree/parse.ts";
import { render, type Tree } from "./tree/tree.ts";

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
  /** Without a scope, a name still has its namespaces, as in an editor. */
  withNamespaces?: boolean;
  /** Marks a name that the scope cannot write, even where its contents could stand for it. */
  keepsUnexported?: boolean;
  /** Filled in with what the walk comes across. */
  findings?: Findings;
  /** Prints a type in place of the walk, if it wants to. Older snapshots need this. */
  textFor?(type: Type, isRoot: boolean): Printed | undefined;
  /** Keeps a type parameter's name even where it hides another. Older snapshots need this too. */
  keepsTypeParameterNames?: boolean;
}

export interface Printout {
  tree: Tree;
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

/**
 * How many members of recursive types a walk may open: `hopeful` while the type may still have an
 * end, and `endless` once it is known to have none.
 */
const BUDGET = { hopeful: 30_000, endless: 2000 };

/** Above this length, the compiler's printer may leave parts out, so its text is not asked for. */
const COMPILER_LENGTH = 200_000;

/** A type as a text for a message. It is whole: no part is cut off, or replaced by `any`. */
export function printType(program: Program, type: Type, options: PrintOptions = {}): string {
  return render(printPart(program, type, options).tree);
}

/** `printOut` for one of many types. The compiler is asked only if it can have another spelling. */
export function printPart(program: Program, type: Type, options: PrintOptions): Printout {
  const own = printOwn(program, type, options);
  return /[({<]/.test(render(own.tree)) ? inCompilersWords(program, type, options, own) : own;
}

/**
 * A type as `typeToString` prints it with `NoTruncation`, wherever that text is whole and means the
 * type. The walk tells whether it does, and its tree is taken where not, and for `expand`.
 * For what the compiler leaves out, see `createElidedInformationPlaceholder` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
export function printOut(program: Program, type: Type, options: PrintOptions = {}): Printout {
  return inCompilersWords(program, type, options, printOwn(program, type, options));
}

/**
 * The compiler's own text, if it differs from dtsr's only in spelling; otherwise dtsr's. Each
 * version has its own spellings, and the user's editor shows those too.
 */
function inCompilersWords(
  program: Program,
  type: Type,
  options: PrintOptions,
  own: Printout,
): Printout {
  if (options.expand || hasPlainText(type) || !isInCompilersReach(own)) return own;

  const text = compilerText(program, type, options);
  if (text === render(own.tree) || GENERATED_PREFIX.test(text)) return own;

  const tree = parse(text);
  const isLike = (other: Printout): boolean => areAlike(tree, other.tree, { compilerHabits: true });
  const copied = (): Printout => printOwn(program, type, { ...options, findings: undefined }, true);
  return isLike(own) || (text.includes(" extends ") && isLike(copied())) ? { tree } : own;
}

/** Whether a type is short enough for the compiler to print whole. It may still be too deep. */
export function isInCompilersReach({ tree, stoppedAt }: Printout): boolean {
  return render(tree).length <= COMPILER_LENGTH && stoppedAt === undefined;
}

export function compilerText(
  { checker }: Program,
  type: Type,
  { keepAlias }: PrintOptions,
): string {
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
  copiesConstraints = false,
): Printout {
  const style = styleOf(program, options, copiesConstraints);
  const newNames = (): string => [...(style.renamed?.values() ?? [])].join();

  function walkWithin(limit: number, budget: number): Printout {
    const findings = noFindings();
    const renamedBefore = newNames();
    const tree = walkType(program, type, style, boundsOf(options.depth, limit, budget), findings);
    if (newNames() !== renamedBefore) return walkWithin(limit, budget);

    if (options.findings) addFindings(options.findings, findings);
    return findings.bounded && Number.isFinite(limit) ? { tree, stoppedAt: limit } : { tree };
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

function styleOf(program: Program, options: PrintOptions, copiesConstraints: boolean): PrintStyle {
  const { expand, expandOwn, keepAlias, openRoot, name, scope } = options;
  const expanded = expandOwn ? "own" : "all";
  const shownRoot = openRoot ? "contents" : "type";
  return {
    expand: expand ? expanded : "none",
    root: keepAlias ? "alias" : shownRoot,
    rootName: name,
    scope: scope && scopeAt(program, scope),
    withNamespaces: options.withNamespaces,
    keepsUnexported: options.keepsUnexported ?? false,
    copiesConstraints,
    textFor: options.textFor,
    renamed: options.keepsTypeParameterNames ? undefined : new Map(),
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
