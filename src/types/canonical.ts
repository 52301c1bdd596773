import { stringValue } from "./strings.ts";
import { type Brackets, group, type Part, tokenText } from "./tokens.ts";

/** What binds less tightly than `|`, and so ends a union. */
const ENDS_UNION = new Set([",", ";", ":", "?", "=", "=>", "...", "extends", "is", "in", "as"]);

/** Words that need something after them, so that a line break there does not end a member. */
const PREFIXES = /^(readonly|keyof|typeof|infer|unique|new|abstract|asserts|extends|is|get|set)$/;

/** Words that can stand before a member's key. */
const MODIFIERS = /^(readonly|get|set)$/;

/**
 * A printed type in a form to compare. It is the same whatever the layout, the quotes, the
 * comments, and the order of union members and properties. Overloads, tuple elements and
 * intersections keep their order, which has a meaning.
 */
export function canonical(printed: string): string {
  return sequence(group(printed));
}

/** A run of parts, with the members of each union in it sorted. */
function sequence(all: readonly Part[]): string {
  const parts = all.filter(({ kind }) => kind !== "space" && kind !== "comment");
  if (tokenText(parts.at(-1)) === ",") parts.pop();

  const pieces: string[] = [];
  let union: string[][] = [[]];
  for (const part of parts) {
    const text = tokenText(part);
    if (ENDS_UNION.has(text)) {
      pieces.push(sortedUnion(union), text);
      union = [[]];
    } else if (text === "|") {
      union.push([]);
    } else {
      union.at(-1)?.push(single(part));
    }
  }
  return [...pieces, sortedUnion(union)].join(" ");
}

function sortedUnion(union: readonly string[][]): string {
  const members = union.map((member) => member.join(" "));
  const hasLeadingBar = members[0] === "" && Boolean(members[1]);
  return (hasLeadingBar ? members.slice(1) : members).sort().join(" | ");
}

function single(part: Part): string {
  if (part.kind === "group") return groupText(part);

  const value = part.kind === "string" ? stringValue(part.text) : undefined;
  return value === undefined ? part.text : JSON.stringify(value);
}

function groupText({ open, parts, close }: Brackets): string {
  return open + (open === "{" ? sortedMembers(parts) : sequence(parts)) + close;
}

/** Sorting is stable, so overloads, and call signatures, which have no key, keep their order. */
function sortedMembers(parts: readonly Part[]): string {
  const members = splitMembers(parts).map((member) => {
    const keyAt = MODIFIERS.test(tokenText(member[0])) && isKey(member[1]) ? 1 : 0;
    const key = keyText(member[keyAt] as Part);
    const withKey = key ? member.with(keyAt, { kind: "template", text: key }) : member;
    return { key, text: sequence(withKey) };
  });

  members.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return members.map(({ text }) => text).join("; ");
}

/** A key in one spelling, since `a` and `"a"` are the same. Empty for what is no key. */
function keyText(part: Part): string {
  const isPlainWord = part.kind === "word" && !/^(#|new$)/.test(part.text);
  if (isPlainWord) return JSON.stringify(part.text);
  return isKey(part) ? single(part) : "";
}

function isKey(part: Part | undefined): boolean {
  if (!part) return false;
  return part.kind === "group" ? part.open === "[" : part.kind !== "punctuation";
}

/** Members end at `;` or `,`, or at a line's end where the next line cannot go on with them. */
function splitMembers(parts: readonly Part[]): Part[][] {
  const members: Part[][] = [[]];
  for (const [at, part] of parts.entries()) {
    const isLineBreak = part.kind === "space" && /[\r\n]/.test(part.text);
    const endsMember = isLineBreak
      ? !continues(parts[at - 1], parts[at + 1])
      : /^[;,]$/.test(tokenText(part));

    if (endsMember) members.push([]);
    else if (part.kind !== "space" && part.kind !== "comment") members.at(-1)?.push(part);
  }
  return members.filter((member) => member.length > 0);
}

/** Whether the parts on the two sides of a line break belong to one member. */
function continues(before: Part | undefined, after: Part | undefined): boolean {
  const needsMore = before?.kind === "punctuation" || PREFIXES.test(tokenText(before));
  return needsMore || after?.kind === "punctuation" || tokenText(after) === "extends";
}
