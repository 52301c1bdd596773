#!/usr/bin/env -S dtsr --no-project --unlimited
// Prints the value at a path such as `users.0.name` in a JSON file, or in standard input. A key is
// compared as it is written, so the path has to repeat its escapes.
import type { Exit, Read } from "dtsr/program";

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
    ? Value<Trim<Text>> extends [infer Root, ""]
      ? Select<Root, Path extends "." ? "" : `${Path}.`> extends {
          text: infer Found extends string;
        }
        ? Exit<{ stdout: `${Found}\n` }>
        : Fail<`nothing is at ${Path}`>
      : Fail<`${Name extends "-" ? "the input" : Name} is not JSON`>
    : Read<[Name]>;

type Select<Node, Path> = Path extends `${infer Key}.${infer Rest}`
  ? Node extends { members: infer Members }
    ? Select<Find<Members, Key>, Rest>
    : "missing"
  : Node;

// The last of two equal keys wins, as in JSON.parse.
type Find<Members, Key> = Members extends [...infer Others, [infer Name, infer Node]]
  ? Name extends Key
    ? Node
    : Find<Others, Key>
  : "missing";

// Each parser gives "invalid", or a node with the text that is left. A node has its compact text.
type Value<Text> = Text extends `"${infer Rest}`
  ? Characters<Rest> extends [infer Inner extends string, infer After]
    ? [{ text: `"${Inner}"` }, After]
    : "invalid"
  : Text extends `[${infer Rest}`
    ? Items<Trim<Rest>, "]", "[">
    : Text extends `{${infer Rest}`
      ? Items<Trim<Rest>, "}", "{">
      : Word<Text>;

type Characters<Text, Done extends string = ""> = Text extends `${infer Part}"${infer Rest}`
  ? IsEscaping<Part> extends true
    ? Characters<Rest, `${Done}${Part}"`>
    : [`${Done}${Part}`, Trim<Rest>]
  : "invalid";

type IsEscaping<Text> = Text extends `${infer Start}\\\\`
  ? IsEscaping<Start>
  : Text extends `${string}\\`
    ? true
    : false;

type Word<Text, Done extends string = ""> = Text extends `${infer First}${infer Rest}`
  ? First extends "," | "]" | "}" | Space
    ? Scalar<Done, Text>
    : Word<Rest, `${Done}${First}`>
  : Scalar<Done, Text>;

type Scalar<Text, Rest> = Text extends `${number | boolean | null}`
  ? [{ text: Text }, Trim<Rest>]
  : "invalid";

type Items<Text, Close extends string, Done extends string, Members extends unknown[] = []> = [
  Text,
  Members,
] extends [`${Close}${infer Rest}`, []]
  ? [{ text: `${Done}${Close}`; members: [] }, Trim<Rest>]
  : Item<Text, Close, `${Members["length"]}`> extends [
        infer Key,
        infer Label extends string,
        [infer Node extends { text: string }, infer After],
      ]
    ? After extends `,${infer Rest}`
      ? Items<Trim<Rest>, Close, `${Done}${Label}${Node["text"]},`, [...Members, [Key, Node]]>
      : After extends `${Close}${infer Rest}`
        ? [
            { text: `${Done}${Label}${Node["text"]}${Close}`; members: [...Members, [Key, Node]] },
            Trim<Rest>,
          ]
        : "invalid"
    : "invalid";

type Item<Text, Close, Index> = Close extends "]"
  ? [Index, "", Value<Text>]
  : Text extends `"${infer Rest}`
    ? Characters<Rest> extends [infer Key extends string, `:${infer After}`]
      ? [Key, `"${Key}":`, Value<Trim<After>>]
      : "invalid"
    : "invalid";

type Space = " " | "\t" | "\n" | "\r";
type Trim<Text> = Text extends `${Space}${infer Rest}` ? Trim<Rest> : Text;
