import { group, type Part } from "../../../types/tokens.ts";
import { stringValue } from "./strings.ts";

/** What binds less tightly than `|`, and so ends a union. */
const LOOSE = new Set([",", ";", ":", "?", "=", "=>", "...", "extends", "is", "in", "as"]);
const PREFIXES = /^(readonly|keyof|typeof|infer|unique|new|abstract|asserts|extends|is|get|set)$/;
const MODIFIERS = /^(readonly|get|set)$/;

const textOf = (part: Part | undefined): string => (part && part.kind !== "group" ? part.text : "");

/**
 * A printed type in a form to compare: the same whatever its layout, its quotes, and its order of union members and
 * properties. Overloads, tuple elements and intersections keep their order, which has a meaning.
 */
export function canonical(printed: string): string {
  return sequence(group(printed));
}

function sequence(all: readonly Part[]): string {
  const parts = all.filter(({ kind }) => kind !== "space");
  if (textOf(parts.at(-1)) === ",") parts.pop();
  const pieces: string[] = [];
  let union: string[][] = [[]];
  const endUnion = (): void => {
    const members = union.map((member) => member.join(" "));
    const listed = members[0] === "" && members[1] ? members.slice(1) : members;
    pieces.push(listed.sort().join(" | "));
    union = [[]];
  };
  for (const part of parts) {
    if (LOOSE.has(textOf(part))) {
      endUnion();
      pieces.push(textOf(part));
    } else if (textOf(part) === "|") union.push([]);
    else union.at(-1)?.push(single(part));
  }
  endUnion();
  return pieces.join(" ");
}

function single(part: Part): string {
  if (part.kind === "group")
    return part.open + (part.open === "{" ? object(part.parts) : sequence(part.parts)) + part.close;
  const value = part.kind === "string" ? stringValue(part.text) : undefined;
  return value === undefined ? part.text : JSON.stringify(value);
}

function object(parts: readonly Part[]): string {
  const members = membersOf(parts).map((member) => {
    const [first, second] = member;
    const at = MODIFIERS.test(textOf(first)) && isName(second) ? 1 : 0;
    const name = member[at] as Part;
    // `a` and `"a"` are one key. Call signatures have none, and so stay in their order.
    const isPlain = name.kind === "word" && !/^(#|new$)/.test(name.text);
    const key = isPlain ? JSON.stringify(name.text) : isName(name) ? single(name) : "";
    return { key, text: sequence(key ? member.with(at, { kind: "template", text: key }) : member) };
  });
  members.sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -1 : 1));
  return members.map(({ text }) => text).join("; ");
}

function isName(part: Part | undefined): boolean {
  return (
    part !== undefined && (part.kind === "group" ? part.open === "[" : part.kind !== "punctuation")
  );
}

/** Members end at `;` or `,`, or at a line's end where the next line cannot go on with them. */
function membersOf(parts: readonly Part[]): Part[][] {
  const members: Part[][] = [[]];
  for (const [index, part] of parts.entries()) {
    const [before, after] = [parts[index - 1], parts[index + 1]];
    const breaks =
      part.kind === "space" &&
      /[\r\n]/.test(part.text) &&
      before?.kind !== "punctuation" &&
      !PREFIXES.test(textOf(before)) &&
      after?.kind !== "punctuation" &&
      textOf(after) !== "extends";
    if (breaks || /^[;,]$/.test(textOf(part))) members.push([]);
    else if (part.kind !== "space") members.at(-1)?.push(part);
  }
  return members.filter((member) => member.length > 0);
}
