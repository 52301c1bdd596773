import type { Shape, Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Findings } from "../findings.ts";
import { notePlainText, plainText } from "../known-texts.ts";
import { isGenerated } from "../names.ts";
import type { Scope } from "../scope/scope.ts";
import type { Tree } from "../tree/tree.ts";
import { createNamer } from "./namer.ts";
import { contentsText, openedText, opens } from "./opening.ts";
import { createOwnership } from "./own.ts";
import { code, type Printed } from "./printed.ts";
import { keepingNames, type Printer, type Rules } from "./printer.ts";
import { createReferences, type TypeName } from "./references.ts";
import { DEFERRED, structureText } from "./structure.ts";

/** What stays the same for every walk over one type. */
export interface PrintStyle {
  expand: Rules["expand"];
  /** What the root shows: its alias, what the alias stands for, or its members. */
  root: "alias" | "type" | "contents";
  /** A type expression for the root, by which a part that contains itself can be selected. */
  rootName: string | undefined;
  scope: Scope | undefined;
  withNamespaces?: boolean;
  keepsUnexported: boolean;
  copiesConstraints: boolean;
  textFor: ((type: Type, isRoot: boolean) => Printed | undefined) | undefined;
  /** New names for type parameters. A walk that adds one has to be repeated. */
  renamed: Map<Type, string> | undefined;
}

/** How far one walk goes. */
export interface WalkBounds {
  /** The levels of objects within which names are opened. */
  depth: number;
  /** How often a nameless type may nest in others from the same declaration before it is cut. */
  repeats: number;
  /** Hears of each type that is opened again, or inside its own kind. Throws to give up. */
  onRepeat(nesting: number, size: number, isNamed: boolean): void;
}

const DATA: ReadonlySet<Shape["kind"]> = new Set([
  "literal",
  "union",
  "array",
  "tuple",
  "object",
  "instance",
]);

/**
 * A condition that waits for a type parameter is printed anew wherever it is passed on, so a few
 * aliases can make a text of billions of characters. Past this many in one, the rest are cut.
 */
const MOST_NESTED_CONDITIONS = 1000;

/** The text that selects a part from the root, such as `Tree["left"]`, if there is one. */
type Selector = () => string | undefined;

/**
 * Builds a type's tree, in the compiler's syntax and without its size limits. This file decides
 * between a type's name and its contents, and ends cycles. `structure.ts` prints each kind of type.
 */
export function walkType(
  program: Program,
  root: Type,
  style: PrintStyle,
  bounds: WalkBounds,
  findings: Findings,
): Tree {
  const { checker } = program;
  const { scope, copiesConstraints } = style;
  const namer = createNamer(program, scope, style);
  const ownership = createOwnership(program, scope?.node.getSourceFile().fileName);

  /** The types being printed, outermost first. */
  const open = new Map<Type, Selector>();
  /** For each declaration, how many of the open types come from it. */
  const nesting = new Map<object | undefined, number>();
  const everOpened = new Set<Type>();

  let rules: Rules = { expand: style.expand, substitutions: new Map(), distributed: new Set() };
  let finished = new Map<Type, Printed>();
  let selector: Selector = () => style.rootName;
  let objectLevel = 0;
  let cuts = 0;
  let openConditions = 0;
  /** The conditions that were met inside the outermost one that is open. */
  let nestedConditions = 0;

  const printer: Printer = {
    program,
    checker,
    namer,
    findings,
    copiesConstraints,
    print,
    plain(text) {
      notePlainText(text, findings, open.size);
      return code`${text}`;
    },
    under,
    rules: () => rules,
    likelyOpens: (name) =>
      opensAllAliases() ||
      (rules.expand === "own" && !Number.isFinite(bounds.depth) && ownership.isOwn(name)),
    staysNamed(type) {
      const shape = checker.shape(type);
      const [reference] = referencesOf(type, shape);
      const isWritable = reference && (!scope || scope.reference(reference.name, "type"));
      return (
        shape.kind === "static" || Boolean(isWritable && !opens(printer, ownership, type, shape))
      );
    },
    inObject(work) {
      objectLevel++;
      const result = work();
      objectLevel--;
      return result;
    },
  };
  const byName = createReferences(printer, opened, style.keepsUnexported);

  function under<Result>(changes: Partial<Rules>, work: () => Result): Result {
    const outer = { rules, finished };
    rules = { ...rules, ...changes };
    finished = new Map();
    const result = work();
    ({ rules, finished } = outer);
    return result;
  }

  function print(type: Type, index?: string, isExact?: () => boolean): Printed {
    if (index) findings.indexes.add(index);
    const showsContents = !checker.aliasName(type) || opensAllAliases() || isOpenRoot();
    const plain = showsContents ? plainText(type, findings, open.size) : undefined;
    const known = plain ? code`${plain}` : rules.substitutions.get(type);
    if (known) return known;

    const shape = checker.shape(type);
    findings.error ||= shape.kind === "error";
    findings.beyondData ||= !isData(shape);
    if (shape.kind === "literal" || shape.kind === "keyword") {
      return structureText(printer, type, shape);
    }

    const dependsOnLevel = rules.expand !== "none" && Number.isFinite(bounds.depth);
    const cached = dependsOnLevel ? undefined : finished.get(type);
    const [outerSelector, cutsBefore] = [selector, cuts];
    if (open.size > 0) selector = selecting(outerSelector, index, isExact);
    const printed = cached ?? (open.has(type) ? reenter(type, shape) : enter(type, shape));
    selector = outerSelector;

    // Cache a text only if nothing in it was cut, since a cut depends on the types around it.
    if (cuts === cutsBefore) finished.set(type, printed);
    return printed;
  }

  function opensAllAliases(): boolean {
    return rules.expand === "all" && !Number.isFinite(bounds.depth);
  }

  function isOpenRoot(): boolean {
    return open.size === 0 && style.root !== "alias";
  }

  /** The names that a type goes by, best first. */
  function referencesOf(type: Type, shape: Shape): TypeName[] {
    return namesOf(type, shape).filter(({ name }) => !isGenerated(program, name));
  }

  function namesOf(type: Type, shape: Shape): TypeName[] {
    const alias = checker.alias(type);
    const instance = shape.kind === "instance" ? [shape] : [];
    if (!alias) return instance;
    if (rules.expand === "own" && !ownership.isOwn(alias.name)) return [alias, ...instance];

    // Under `expand`, an alias for `Promise<T>` is opened although `Promise` is not.
    const isOpened = isOpenRoot() || (rules.expand !== "none" && instance.length > 0);
    return isOpened ? instance : [alias, ...instance];
  }

  function enter(type: Type, shape: Shape): Printed {
    if (shape.kind === "uniqueSymbol") return byName.uniqueSymbol(type, shape, selector);

    const isRoot = open.size === 0;
    const references = referencesOf(type, shape);
    const isNamed = references.length > 0;
    const wantsOpen = !isNamed || opens(printer, ownership, type, shape);
    const isTooDeep = isNamed && wantsOpen && objectLevel >= bounds.depth;
    findings.bounded ||= isTooDeep;
    findings.beyondData ||= isTooDeep;

    const declaration = (isNamed && checker.alias(type)?.name) || declarationOf(shape, wantsOpen);
    const times = nesting.get(declaration) ?? 0;
    const isNested = !isNamed && shape.kind === "conditional" && openConditions > 0;
    const isSpent = isNested && ++nestedConditions > MOST_NESTED_CONDITIONS;
    if (isSpent || (!isNamed && declaration && times >= bounds.repeats)) {
      findings.bounded = true;
      return cut(type, shape, selector);
    }

    const isOpened = wantsOpen && !isTooDeep;
    if (isOpened && declaration && (times > 0 || everOpened.has(type))) {
      const hasMembers = shape.kind === "object" || shape.kind === "instance";
      bounds.onRepeat(times, hasMembers ? checker.members(type).properties.length : 1, isNamed);
    }

    everOpened.add(type);
    open.set(type, selector);
    findings.depth = Math.max(findings.depth, open.size);
    if (isOpened) nesting.set(declaration, times + 1);

    const isCondition = Number(shape.kind === "conditional");
    openConditions += isCondition;
    const contents = isRoot && style.root === "contents" && contentsText(printer, type, shape);
    let text: Printed;
    if (contents) text = contents;
    else if (!isOpened) text = byName.nameFirst(type, shape, references);
    else if (isNamed && !isRoot) text = byName.contentsFirst(type, shape, references);
    else text = opened(type, shape);

    openConditions -= isCondition;
    if (openConditions === 0) nestedConditions = 0;
    nesting.set(declaration, times);
    open.delete(type);
    return text;
  }

  /** A key that is the same for all the types that come from one declaration. */
  function declarationOf(shape: Shape, isOpened: boolean): object | undefined {
    if (shape.kind !== "conditional" && shape.kind !== "mapped") {
      return "name" in shape && shape.kind !== "typeParameter" ? shape.name : undefined;
    }
    if (!isOpened) return undefined;
    if (shape.kind === "conditional") return shape.parts().root;

    const key = checker.shape(shape.parts().parameter);
    return key.kind === "typeParameter" ? key.name : undefined;
  }

  function opened(type: Type, shape: Shape): Printed {
    const contents = (): Printed => openedText(printer, ownership, type, shape);
    const given = style.textFor?.(type, open.size === 1);
    return given ?? (DEFERRED.has(shape.kind) ? keepingNames(printer, contents) : contents());
  }

  /**
   * Prints a type that is met again inside itself. A cycle is best cut at a name. So a `User[]`
   * that recurs inside `User` is opened once more, and the cut is made at `User`.
   */
  function reenter(type: Type, shape: Shape): Printed {
    const hasName = (each: Type) => checker.alias(each) || checker.shape(each).kind === "instance";
    const isList = (each: Type) => /^(union|array|tuple)$/.test(checker.shape(each).kind);

    const all = [...open.keys()];
    const next = all.slice(all.indexOf(type)).find((each) => hasName(each) || !isList(each));
    if (next && next !== type && hasName(next)) return opened(type, shape);

    // If the cycle has no name here, it may have one among the names that `expand` would open.
    const ended = cut(type, shape, open.get(type) as Selector);
    const mayHaveName = ended.marked && rules.expand !== "none" && !hasName(type);
    return mayHaveName ? keepingNames(printer, () => opened(type, shape)) : ended;
  }

  function cut(type: Type, shape: Shape, select: Selector): Printed {
    cuts++;
    findings.beyondData = true;
    return byName.cut(type, shape, select);
  }

  return print(root).parts;
}

/** Whether a type is data, as far as its kind tells. See `Findings.beyondData`. */
function isData(shape: Shape): boolean {
  if (shape.kind === "keyword") return shape.keyword !== "any" && shape.keyword !== "unknown";
  return DATA.has(shape.kind);
}

function selecting(owner: Selector, index: string | undefined, isExact = () => true): Selector {
  return () => {
    const ownerText = index && isExact() ? owner() : undefined;
    return ownerText && `${ownerText}[${index}]`;
  };
}
