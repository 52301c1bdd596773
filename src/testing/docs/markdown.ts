import { lazy } from "../../memoize.ts";

/** A line of a real file, or the end of one. `start` is the offset of its text. */
export interface CodeLine {
  start: number;
  text: string;
}

/** A piece of a page or a doc comment that may be code. */
export interface CodeBlock {
  /** The heading that it stands under, or the name of what it documents. */
  topic: string;
  /** What follows the opening fence, such as `ts ignore`. Empty if nothing does, or without one. */
  info: string;
  /** Its lines, without the margin of a list, a quotation or a comment. */
  lines: CodeLine[];
}

/** A fenced block. `from` and `to` are the indexes of its first line and of the one after it. */
export interface Fence extends CodeBlock {
  from: number;
  to: number;
}

const parser = (html: boolean) =>
  lazy(() => {
    const MarkdownIt = require("markdown-it") as typeof import("markdown-it").default;
    return new MarkdownIt({ html }).disable(["inline", "text_join"]);
  });

/** In a doc comment, a line such as `<caption>` does not start a block of HTML. */
const PARSERS = { page: parser(true), comment: parser(false) };

/** The lines of a text that starts at an offset. U+2028 ends no line in Markdown. */
export function splitLines(text: string, offset = 0): CodeLine[] {
  return Array.from(text.matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g), (match) => ({
    start: offset + match.index,
    text: match[0],
  }));
}

/** A line without its first characters. */
export function lineFrom({ start, text }: CodeLine, count: number): CodeLine {
  return { start: start + count, text: text.slice(count) };
}

/** The fenced blocks among some lines of Markdown. One in an HTML comment is none. */
export function fencesIn(lines: readonly CodeLine[], kind: keyof typeof PARSERS): Fence[] {
  const tokens = PARSERS[kind]().parse(lines.map(({ text }) => `${text}\n`).join(""), {});
  let topic = "";
  return tokens.flatMap(({ type, map, info, content }, index) => {
    if (type === "heading_open") topic = tokens[index + 1]?.content ?? "";
    if (type !== "fence" || !map) return [];

    const [from, to] = map;
    const code = content
      .split("\n")
      .slice(0, -1)
      .map((text, at) => endOf(lines[from + 1 + at] as CodeLine, text));
    return { topic, info: info.trim(), lines: code, from, to };
  });
}

/** The part of a line that the parser has kept. Where it cut into a tab, that tab is kept whole. */
function endOf(line: CodeLine, kept: string): CodeLine {
  const length = line.text.endsWith(kept) ? kept.length : kept.trimStart().length + 1;
  return lineFrom(line, Math.max(0, line.text.length - length));
}
