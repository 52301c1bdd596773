#!/usr/bin/env -S dtsr --no-project --unlimited
// Counts the lines and the words of each file, or of standard input.
import type { Exit, Read } from "dtsr/program";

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

// Each step copies the rest of the text, so it takes many lines at once while there are that many.
type Count<
  Text,
  Counts = ["0", "0"],
> = Text extends `${infer A}\n${infer B}\n${infer C}\n${infer D}\n${infer E}\n${infer F}\n${infer G}\n${infer H}\n${infer Rest}`
  ? Count<Rest, AddLines<[A, B, C, D, E, F, G, H], Counts>>
  : Text extends `${infer Line}\n${infer Rest}`
    ? Count<Rest, AddLines<[Line], Counts>>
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

// A count is its decimal digits from the lowest up: "921" is 129.
type Increment<Digits> = Digits extends `9${infer Rest}`
  ? `0${Increment<Rest>}`
  : Digits extends `${infer Digit extends number}${infer Rest}`
    ? `${[1, 2, 3, 4, 5, 6, 7, 8, 9][Digit]}${Rest}`
    : "1";

type Reverse<Text> = Text extends `${infer First}${infer Rest}` ? `${Reverse<Rest>}${First}` : "";
