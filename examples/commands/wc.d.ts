#!/usr/bin/env -S dtsr --no-project --unlimited
// Counts the lines and the words of each file, or of standard input.
import type { Exit, Read } from "dtsr/program";
import type { Increment, NextLines, Reverse } from "./text.js";

export type Main<Args extends string[], Files = object> = "--help" extends Args[number]
  ? Exit<{ stdout: Usage }>
  : [Extract<Exclude<Args[number], "-">, `-${string}`>] extends [never]
    ? Run<Args extends [] ? ["-"] : Args, Files>
    : Exit<{ code: 2; stderr: `wc: it takes no options\n${Usage}` }>;

type Usage = "usage: wc [FILE...]\n";

type Run<Names extends string[], Files> =
  Files extends Record<Names[number], string> ? Exit<{ stdout: Rows<Names, Files> }> : Read<Names>;

type Rows<Names, Files, Done extends string = ""> = Names extends [
  infer Name extends string & keyof Files,
  ...infer Rest,
]
  ? Rows<Rest, Files, `${Done}${Row<Count<Files[Name]>, Name>}\n`>
  : Done;

type Row<Counts, Name extends string> = Counts extends [
  infer Lines extends string,
  infer Words extends string,
]
  ? `${Reverse<Lines>} ${Reverse<Words>}${Name extends "-" ? "" : ` ${Name}`}`
  : never;

type Count<Text, Counts = ["0", "0"]> =
  NextLines<Text> extends [infer Lines, infer Rest]
    ? Count<Rest, AddLines<Lines, Counts>>
    : Counts extends [infer Lines, infer Words]
      ? [Lines, AddWords<Spaced<Text>, Words>]
      : never;

type AddLines<List, Counts> = [List, Counts] extends [
  [infer Line, ...infer Rest],
  [infer Lines, infer Words],
]
  ? AddLines<Rest, [Increment<Lines>, AddWords<Spaced<Line>, Words>]>
  : Counts;

type AddWords<Line, Words> = Line extends `${infer Word} ${infer Rest}`
  ? AddWords<Rest, Word extends "" ? Words : Increment<Words>>
  : Line extends ""
    ? Words
    : Increment<Words>;

type Spaced<Line> = Line extends `${infer Before}\t${infer After}`
  ? Spaced<`${Before} ${After}`>
  : Line extends `${infer Before}\r${infer After}`
    ? Spaced<`${Before} ${After}`>
    : Line;
