// Shortens printed types to fit a line. Short parts stay whole, and long ones lose their middle.
import { parse } from "./parse.ts";
import { type Part, render, splitAfter, type Tree, tokenText } from "./tree.ts";

const ELLIPSIS = "…";

/** If the items of a list would get less room than this, some are left out, unless they are few. */
const LEAST_ITEM_WIDTH = 14;
const FEW_ITEMS = 4;

/** A part of at most this length is never shortened, and no shorter rest of one is shown. */
const SHORTEST_CUT = 6;

/** A type this long is cut before it is taken apart, since next to nothing of it can be shown. */
const LONGEST_PARSED = 20_000;

/** A printed type in at most `width` columns. */
export function shorten(text: string, width: number): string {
  if (text.length <= width) return text;
  if (text.length > LONGEST_PARSED) return clip(text, width);
  return clip(fitList(parse(text), width), width);
}

/**
 * Fits texts of these lengths into `room` together. The shortest goes first, and the room that
 * each leaves unused goes to the longer ones.
 */
export function shareRoom(
  lengths: readonly number[],
  room: number,
  fit: (index: number, width: number) => string,
): string[] {
  const shortestFirst = [...lengths.entries()].sort(([, a], [, b]) => a - b);
  const texts: string[] = [];
  let left = room;

  for (const [done, [index]] of shortestFirst.entries()) {
    const text = fit(index, Math.max(Math.floor(left / (lengths.length - done)), 1));
    texts[index] = text;
    left -= text.length;
  }
  return texts;
}

/** The items of a list, each with the separator after it. A union is a list too. */
function itemsOf(parts: Tree): Part[][] {
  const separator = [";", ",", "|"].find((text) => parts.some((part) => tokenText(part) === text));
  const items = splitAfter(parts, separator ?? ",");
  const rest = items.at(-1) as Part[];
  // The space before a closing brace belongs to the last member.
  if (items.length > 1 && render(rest).trim() === "") items.at(-2)?.push(...(items.pop() ?? []));
  return items;
}

/** Where nothing fits, the text is longer than `width`. */
function fitList(parts: Tree, width: number): string {
  const items = itemsOf(parts);
  if (items.length === 1) return fitItem(parts, width);
  const lengths = items.map((item) => render(item).length);
  const separator = render(items[0] ?? []).at(-1);
  const gap = separator === "|" ? ` ${ELLIPSIS} |` : ` ${ELLIPSIS}${separator}`;

  // The last item stays as long as possible, because that is where a list grows or runs out.
  for (let kept = Math.min(items.length, Math.floor(width / 3)); kept >= 2; kept--) {
    const indexes = [...Array(kept - 1).keys(), items.length - 1];
    const middle = kept < items.length ? gap : "";
    const keptLengths = indexes.map((index) => lengths[index] as number);
    const room = width - middle.length;
    const least = keptLengths.reduce((sum, length) => sum + Math.min(length, LEAST_ITEM_WIDTH), 0);
    if (least > room && kept > FEW_ITEMS) continue;

    const texts = shareRoom(keptLengths, room, (position, share) =>
      fitItem(items[indexes[position] as number] as Part[], share),
    );
    const text = texts.slice(0, -1).join("") + middle + texts.at(-1);
    if (text.length <= width) return text;
  }

  const end = ` ${ELLIPSIS}${separator === ";" ? " " : ""}`;
  return fitItem(items[0] as Part[], width - end.length) + end;
}

function fitItem(parts: Tree, width: number): string {
  const whole = render(parts);
  if (whole.length <= width) return whole;

  const canShrink = ({ kind }: Part): boolean => /^(brackets|string|template)$/.test(kind);
  const lengths = parts.map((part) => (canShrink(part) ? part.text.length : 0));
  const texts = shareRoom(lengths, width, (index, share) => {
    const part = parts[index] as Part;
    return canShrink(part) ? fitPart(part, share) : part.text;
  });
  return texts.join("");
}

function fitPart(part: Part, width: number): string {
  const text = part.text;
  if (text.length <= Math.max(width, SHORTEST_CUT)) return text;
  if (part.kind === "brackets") {
    const room = width - 2;
    const inner = room < SHORTEST_CUT ? ELLIPSIS : fitList(part.parts, room);
    if (inner.length <= room) return part.open + inner + part.close;
    return part.open + (room < 2 * LEAST_ITEM_WIDTH ? ELLIPSIS : clip(inner, room)) + part.close;
  }

  // In a string the mark stands outside the quotes, so that it cannot be taken for a part of it.
  const mark = part.kind === "string" ? `${text[0]}${ELLIPSIS}${text[0]}` : ELLIPSIS;
  const kept = width - mark.length;
  if (kept < SHORTEST_CUT) return ELLIPSIS;
  const start = text.slice(0, Math.ceil(kept / 2)).replace(/(\\+|\p{Surrogate})$/u, "");
  const end = text.slice(-Math.floor(kept / 2)).replace(/^(["'`]|\p{Surrogate})/u, "");
  return start + mark + end;
}

/** Any text in at most `width` columns, without its end. */
export function clip(text: string, width: number): string {
  if (text.length <= width) return text;
  return text.slice(0, Math.max(width - 1, 0)).replace(/\p{Surrogate}$/u, "") + ELLIPSIS;
}
