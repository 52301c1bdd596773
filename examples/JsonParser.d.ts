// dtsr examples/JsonParser.d.ts '{"name": "Rex", "tricks": ["sit", 2.5, true, null]}'
//
// Turns JSON text into the type of its value. Each parser takes text, and gives `[value, the text that is left]`
// or a failure, which its caller hands on.

export type Main<Args extends string[]> = Args extends [infer Text extends string]
  ? Whole<Value<Skip<Text>>>
  : Failure<"give one JSON text, in quotes">;

type Whole<Parsed> = Parsed extends [infer Result, infer Rest extends string]
  ? Skip<Rest> extends ""
    ? Result
    : Expected<"the end", Skip<Rest>>
  : Parsed;

type Failure<Message extends string> = { error: Message } & unknown;
type Expected<
  What extends string,
  Text extends string,
> = Failure<`expected ${What} ${Where<Text>}`>;
type Where<Text extends string> = Text extends "" ? "at the end" : `at '${Text}'`;

type Skip<Text extends string> = Text extends `${" " | "\t" | "\n" | "\r"}${infer Rest}`
  ? Skip<Rest>
  : Text;

type Value<Text extends string> = Text extends `"${infer Rest}`
  ? Characters<Rest>
  : Text extends `[${infer Rest}`
    ? Skip<Rest> extends `]${infer After}`
      ? [[], After]
      : Elements<Rest>
    : Text extends `{${infer Rest}`
      ? Skip<Rest> extends `}${infer After}`
        ? [Merge<unknown>, After]
        : Members<Rest>
      : Word<Text>;

// Arrays and objects.

type Elements<Text extends string, Found extends unknown[] = []> =
  Value<Skip<Text>> extends infer Parsed
    ? Parsed extends [infer Element, infer Rest extends string]
      ? Skip<Rest> extends `,${infer After}`
        ? Elements<After, [...Found, Element]>
        : Closed<[...Found, Element], "]", Skip<Rest>>
      : Parsed
    : never;

type Members<Text extends string, Found = unknown> =
  Member<Key<Skip<Text>>> extends infer Parsed
    ? Parsed extends [infer One, infer Rest extends string]
      ? Skip<Rest> extends `,${infer After}`
        ? Members<After, Merge<Without<Found, keyof One> & One>>
        : Closed<Merge<Without<Found, keyof One> & One>, "}", Skip<Rest>>
      : Parsed
    : never;

type Key<Text extends string> = Text extends `"${infer Rest}`
  ? Characters<Rest>
  : Expected<"a key in quotes", Text>;

type Member<Parsed> = Parsed extends [infer Name extends string, infer Rest extends string]
  ? Skip<Rest> extends `:${infer After}`
    ? Named<Name, Value<Skip<After>>>
    : Expected<"':'", Skip<Rest>>
  : Parsed;

type Named<Name extends string, Parsed> = Parsed extends [infer Content, infer Rest]
  ? [Record<Name, Content>, Rest]
  : Parsed;

type Closed<
  Result,
  Bracket extends string,
  Text extends string,
> = Text extends `${Bracket}${infer Rest}` ? [Result, Rest] : Expected<`',' or '${Bracket}'`, Text>;

/** A repeated key keeps its last value. */
type Without<Found, Name> = Name extends keyof Found ? Omit<Found, Name> : Found;
type Merge<Parts> = { [Name in keyof Parts]: Parts[Name] } & unknown;

// Strings. Types cannot turn a number into a character, so \u escapes are out of reach.

type Escapes = { '"': '"'; "\\": "\\"; "/": "/"; b: "\b"; f: "\f"; n: "\n"; r: "\r"; t: "\t" };

type Characters<
  Text extends string,
  Found extends string = "",
> = Text extends `${infer Run}"${infer Rest}`
  ? Run extends `${infer Plain}\\${infer Escaped}`
    ? `${Escaped}"${Rest}` extends `${infer Code extends keyof Escapes}${infer After}`
      ? Characters<After, `${Found}${Plain}${Escapes[Code]}`>
      : Expected<`one of the escapes " \\ / b f n r t`, `${Escaped}"${Rest}`>
    : [`${Found}${Run}`, Rest]
  : Expected<"a closing quote", "">;

// Keywords and numbers. A number that JavaScript would spell another way, such as 1e3, has the type `number`.

type Keywords = { true: true; false: false; null: null };

type Word<Text extends string, Found extends string = ""> = Text extends
  | ""
  | `${Delimiter}${string}`
  ? Found extends keyof Keywords
    ? [Keywords[Found], Text]
    : Found extends `${infer Amount extends number}`
      ? Found extends NotJson
        ? Expected<"a value", `${Found}${Text}`>
        : [Amount, Text]
      : Expected<"a value", `${Found}${Text}`>
  : Text extends `${infer Next}${infer Rest}`
    ? Word<Rest, `${Found}${Next}`>
    : never;

type Delimiter = "," | "]" | "}" | " " | "\t" | "\n" | "\r";

/** Numbers to JavaScript, but not to JSON: +1, .5, 1., 1.e3, 007, 0x1F. */
type NotJson =
  | `${"+" | "." | "-."}${string}`
  | `${string}.${"" | `${"e" | "E"}${string}`}`
  | `${"" | "-"}0${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | "x" | "X" | "o" | "O" | "b" | "B"}${string}`;
