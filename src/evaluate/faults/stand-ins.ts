// A trial evaluates the query again, in a program where each suspect is replaced by a valid type,
// its stand-in. That shows which suspects the compiler needs, and what it makes of them.
import type { Type } from "../../compiler/checker.ts";
import { fileOf, type Node, type NodeOf, type Syntax } from "../../compiler/syntax.ts";
import { type Edit, insertion, mapEdits, type OffsetMap } from "../../edits.ts";
import { memoize } from "../../memoize.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { type Build, build } from "../program/build.ts";
import { isCall } from "../reach/contents.ts";
import type { Suspect } from "./suspect.ts";

/** A suspect, and the node that is replaced to learn whether the compiler needs it. */
export interface Mark {
  suspect: Suspect;
  node: Node;
}

/** The program of a trial. */
export interface Replaced extends Build {
  /** Leads between a file's text here and the one in the usual program. */
  mapOf(file: string): OffsetMap;
}

/**
 * What can stand in for the suspects. With `any` the compiler goes the same way as with its error
 * type. The object can be read from, called and extended too, but nothing else is assignable to it.
 */
const STAND_INS = { any: "any", object: "__dtsr_object", unknown: "unknown" } as const;

export type StandIn = keyof typeof STAND_INS;

const OBJECT = `interface __dtsr_object {
  [key: string]: __dtsr_object;
  (...given: any[]): __dtsr_object;
  new (...given: any[]): {};
  __dtsr_brand: __dtsr_object;
}`;

/**
 * Runs `work` on the program with stand-ins, and tells which marks the compiler needed for it. Each
 * stand-in has a literal type of its own as an argument. The compiler is lazy, and numbers types as
 * it makes them. So a literal that it needed has a lower number than one that is first asked for
 * afterwards.
 */
export function withStandIns<Result>(
  { plan, program, node: query }: Prepared,
  marks: readonly Mark[],
  standIn: StandIn,
  work: (replaced: Replaced) => Result,
): { needed: Mark[]; result: Result } {
  const edits = new Map([[fileOf(query), annotatingCallbacks(program.syntax, query)]]);
  for (const [index, mark] of marks.entries()) {
    const { node } = mark;
    const text = codeFor(program.syntax, mark, `__dtsr_${index}`);
    const inFile = edits.get(fileOf(node)) ?? [];
    inFile.push({ start: node.getStart(), end: node.end, text });
    edits.set(fileOf(node), inFile);
  }

  const constants = ["late", ...marks.keys()].map(
    (id) => `declare const __dtsr_${id}: __dtsr_stand_in<"__dtsr_${id}">;`,
  );
  const aliases = `type __dtsr_stand_in<Mark> = ${STAND_INS[standIn]}; type __dtsr_base<Mark> = {};`;
  const built = build(plan, { edits, probe: [OBJECT, aliases, ...constants].join("\n") });
  const result = work({ ...built, mapOf: memoize((file) => mapEdits(edits.get(file) ?? [])) });

  const statements = [...(built.program.sourceFile(built.probe)?.statements ?? [])];
  const literals = (statements.slice(-constants.length) as NodeOf<"VariableStatement">[]).map(
    ({ declarationList }) => {
      const type = declarationList.declarations[0]?.type as NodeOf<"TypeReference">;
      return type.typeArguments?.[0] as Node;
    },
  );
  const [late, ...types] = built.program.checker.typesAt(literals) as [Type, ...Type[]];
  const needed = marks.filter((_, index) => (types[index] as Type).id < late.id);
  return { needed, result };
}

/** Code for a mark's place, which needs the literal type `"name"`. */
function codeFor(syntax: Syntax, { node, suspect }: Mark, name: string): string {
  if (suspect.position === "type") return `__dtsr_stand_in<"${name}">`;
  if (suspect.position === "base") return `__dtsr_base<"${name}">`;
  const isShorthand = syntax.is(node.parent, "ShorthandPropertyAssignment");
  return isShorthand ? `${node.getText()}: ${name}` : name;
}

/**
 * To type a callback's parameter, the compiler resolves the call, and for that infers what the
 * callback returns. The parameter does not depend on that, so these edits give the callbacks around
 * the query a return type. One that returns a function or an object around the query is left alone,
 * since that takes its expected type from the callback's.
 */
function annotatingCallbacks(syntax: Syntax, query: Node): Edit[] {
  const edits: Edit[] = [];
  let needsExpectedType = false;

  for (let node = query.parent; node; node = node.parent) {
    if (isCall(syntax, node)) needsExpectedType = false;
    if (syntax.is(node, "ObjectLiteralExpression")) needsExpectedType = true;
    if (!syntax.is(node, "ArrowFunction", "FunctionExpression")) continue;

    const isAssigned = syntax.is(node.parent, "VariableDeclaration");
    if (!needsExpectedType && !node.type && !isAssigned) {
      const headEnd = syntax.is(node, "ArrowFunction") ? node.equalsGreaterThanToken : node.body;
      const [first] = node.parameters;
      const isBare = first !== undefined && first.end === headEnd.pos;
      if (isBare) edits.push(insertion(first.getStart(), "("));
      edits.push(insertion(headEnd.pos, isBare ? "): any" : ": any"));
    }
    needsExpectedType = true;
  }
  return edits;
}
