#!/usr/bin/env -S dtsr --no-project --unlimited
// Prints the value at a path such as `users.0.name` in a JSON file, or in standard input. A key is
// compared as it is written, so the path has to repeat its escapes.
import type { Exit, Read } from "dtsr/program";
import type { Increment, NextLines, Reverse } from "./text.js";

export type Main<Args extends string[], Files = object> = Args extends ["--help"]
  ? Exit<{ stdout: Usage }>
  : Args extends [infer Path extends string]
    ? Run<Path, "-", Files>
    : Args extends [infer Path extends string, infer Name extends string]
      ? Run<Path, Name, Files>
      : Exit<{ code: 2; stderr: Usage }>;

type Usage = "usage: json-get PATH [FILE]\n";
type Fail<Message extends string> = Exit<{ code: 1; stderr: `json-get: ${Message}\n` }>;

type Run<Path extends string, Name extends string, Files> =
  Files extends Record<Name, infer Text>
    ? FeedText<Text, Path extends "." ? "" : Route<Path>> extends ["more", "", [], infer Found]
      ? Found extends `${infer First}${infer Rest}`
        ? Exit<{ stdout: `${First}${Rest}\n` }>
        : Fail<`nothing is at ${Path}`>
      : Fail<`${Name extends "-" ? "the input" : Name} is not JSON`>
    : Read<[Name]>;

// A route is a path with a line break after each key, since a key may hold a dot.
type Route<Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? `${Key}\n${Route<Rest>}`
  : `${Path}\n`;

// The text is read token by token, and only the tokens at the goal are kept. The state is "invalid",
// or [what must come next, the route to here, the open arrays and objects, the kept tokens].
type FeedText<Text, Goal extends string, State = ["value", "", [], ""]> =
  NextLines<Text> extends [infer Lines, infer Rest]
    ? FeedText<Rest, Goal, FeedLines<Lines, Goal, State>>
    : FeedLine<Text, Goal, State>;

type FeedLines<Lines, Goal extends string, State> = Lines extends [infer Line, ...infer Rest]
  ? FeedLines<Rest, Goal, FeedLine<Line, Goal, State>>
  : State;

type FeedLine<Line, Goal extends string, State> =
  NextToken<Line> extends [infer Token extends string, infer Rest]
    ? State extends [infer Next, infer Here extends string, infer Open, infer Kept extends string]
      ? FeedLine<Rest, Goal, Step<Token, Goal, Next, Here, Open, Kept>>
      : State
    : State;

// Each open array or object is [its closing token, its route, the count of its members so far].
type Step<
  Token extends string,
  Goal extends string,
  Next,
  Here extends string,
  Open,
  Kept extends string,
> = Open extends [[infer Close, infer Parent extends string, infer Count], ...infer Outer]
  ? [Token, Next] extends [Close, "first" | "more"]
    ? ["more", Parent, Outer, Keep<Token, Goal, Parent, Kept>]
    : [Token, Next] extends [",", "more"]
      ? [
          "member",
          Parent,
          [[Close, Parent, Increment<Count>], ...Outer],
          Keep<",", Goal, Parent, Kept>,
        ]
      : [Token, Next] extends [":", "colon"]
        ? ["value", Here, Open, Keep<":", Goal, Parent, Kept>]
        : [Close, Next] extends ["]", "first" | "member"]
          ? Value<Token, Goal, `${Parent}${Reverse<Count>}\n`, Open, Kept>
          : [Token, Next] extends [`"${infer Key}"`, "first" | "member"]
            ? ["colon", `${Parent}${Key}\n`, Open, Keep<Token, Goal, Parent, Kept>]
            : Next extends "value"
              ? Value<Token, Goal, Here, Open, Kept>
              : "invalid"
  : Next extends "value"
    ? Value<Token, Goal, Here, Open, Kept>
    : "invalid";

// A value on the way to the goal starts afresh: the last of two equal keys wins, as in JSON.parse.
type Value<
  Token extends string,
  Goal extends string,
  Here extends string,
  Open,
  Kept extends string,
  Now = Keep<Token, Goal, Here, Goal extends `${Here}${string}` ? "" : Kept>,
> = [Token, Open] extends ["[" | "{", [...infer Outer]]
  ? ["first", Here, [[Token extends "[" ? "]" : "}", Here, "0"], ...Outer], Now]
  : Token extends `"${string}"` | `${number | boolean | null}`
    ? ["more", Here, Open, Now]
    : "invalid";

type Keep<
  Token extends string,
  Goal extends string,
  At,
  Kept extends string,
> = At extends `${Goal}${string}` ? `${Kept}${Token}` : Kept;

type NextToken<Line> = Line extends `${infer First}${infer Rest}`
  ? First extends Space
    ? NextToken<Rest>
    : First extends Mark
      ? [First, Rest]
      : First extends '"'
        ? Characters<Rest, First>
        : Word<Rest, First>
  : "no more";

type Characters<Text, Done extends string> = Text extends `${infer Part}"${infer Rest}`
  ? IsEscaping<Part> extends true
    ? Characters<Rest, `${Done}${Part}"`>
    : [`${Done}${Part}"`, Rest]
  : ["unclosed", ""];

type IsEscaping<Text> = Text extends `${infer Start}\\\\`
  ? IsEscaping<Start>
  : Text extends `${string}\\`
    ? true
    : false;

type Word<Text, Done extends string> = Text extends `${infer First}${infer Rest}`
  ? First extends Mark | Space
    ? [Done, Text]
    : Word<Rest, `${Done}${First}`>
  : [Done, ""];

type Mark = "[" | "]" | "{" | "}" | "," | ":";
type Space = " " | "\t" | "\r";
