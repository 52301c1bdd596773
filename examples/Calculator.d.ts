// dtsr examples/Calculator.d.ts '2 * (3 + 4) - 5'
// dtsr examples/Calculator.d.ts '123456789123456789 * 987654321987654321'
//
// Integers of any size, with + - * / % and parentheses. Division rounds toward zero, as it does for a bigint.

export type Main<Args extends string[]> = Args extends [infer Text extends string]
  ? Operand<Text, []>
  : Failure<"give one expression, in quotes">;

type Failure<Message extends string> = { error: Message } & unknown;

// Parsing. Two states call each other, and a stack holds what still waits for its right-hand side.

type Waiting = "(" | [left: Integer, operator: string];

/** Reads a number, or something that comes before one. */
type Operand<Text extends string, Stack extends Waiting[]> = Text extends ` ${infer Rest}`
  ? Operand<Rest, Stack>
  : Text extends `(${infer Rest}`
    ? Operand<Rest, ["(", ...Stack]>
    : Text extends `-${infer Rest}`
      ? Operand<Rest, [[["+", []], "negate"], ...Stack]>
      : Text extends `${keyof Tallies}${string}`
        ? Numeral<Text, Stack>
        : Failure<`expected a number ${Where<Text>}`>;

type Numeral<
  Text extends string,
  Stack extends Waiting[],
  Read extends Natural = [],
> = Text extends `${infer Next extends keyof Tallies}${infer Rest}`
  ? Numeral<Rest, Stack, Trim<[Tallies[Next], ...Read]>>
  : Operator<Text, Stack, ["+", Read]>;

/** Reads what follows a value, once the waiting operators that bind at least as tightly are done. */
type Operator<Text extends string, Stack extends Waiting[], Value> = Value extends Integer
  ? Text extends ` ${infer Rest}`
    ? Operator<Rest, Stack, Value>
    : Stack extends [
          [infer Left extends Integer, infer Due extends DueBefore<Text>],
          ...infer Below extends Waiting[],
        ]
      ? Operator<Text, Below, Apply<Left, Due, Value>>
      : Text extends `${infer Next extends "+" | "-" | "*" | "/" | "%"}${infer Rest}`
        ? Operand<Rest, [[Value, Next], ...Stack]>
        : Close<Text, Stack, Value>
  : Value;

type DueBefore<Text> =
  "negate" | "*" | "/" | "%" | (Text extends `${"*" | "/" | "%"}${string}` ? never : "+" | "-");

type Close<Text extends string, Stack, Value extends Integer> = Stack extends [
  "(",
  ...infer Below extends Waiting[],
]
  ? Text extends `)${infer Rest}`
    ? Operator<Rest, Below, Value>
    : Failure<`expected an operator or ')' ${Where<Text>}`>
  : Text extends ""
    ? Literal<Value>
    : Failure<`expected an operator ${Where<Text>}`>;

type Where<Text extends string> = Text extends "" ? "at the end" : `at '${Text}'`;

// Signs.

type Sign = "+" | "-";
type Integer = [sign: Sign, size: Natural];
type Product<A extends Sign, B extends Sign> = A extends B ? "+" : "-";

type Apply<A extends Integer, Operation, B extends Integer> = Operation extends "+"
  ? Sum<A, B>
  : Operation extends "-" | "negate"
    ? Sum<A, [Product<"-", B[0]>, B[1]]>
    : Operation extends "*"
      ? [Product<A[0], B[0]>, Multiply<A[1], B[1]>]
      : B[1] extends []
        ? Failure<"division by zero">
        : Divide<A[1], B[1]> extends [infer Quotient, infer Remainder]
          ? Operation extends "/"
            ? [Product<A[0], B[0]>, Quotient]
            : [A[0], Remainder]
          : never;

type Sum<A extends Integer, B extends Integer> = A[0] extends B[0]
  ? [A[0], Add<A[1], B[1]>]
  : Subtract<A[1], B[1]> extends infer Difference extends Natural
    ? [A[0], Difference]
    : [B[0], Subtract<B[1], A[1]>];

/** A number up to 15 digits, where that is exact, and a bigint from there on. */
type Literal<Value extends Integer> = Value[1] extends []
  ? 0
  : Read<
      `${Value[0] extends "-" ? "-" : ""}${Spell<Value[1]>}`,
      "15" extends keyof Value[1] ? bigint : number
    >;

type Read<Text, Kind extends number | bigint> = Text extends `${infer Value extends Kind}`
  ? Value
  : never;

type Spell<N, Text extends string = ""> = N extends [infer Low extends Digit, ...infer Rest]
  ? Spell<Rest, `${Low["length"]}${Text}`>
  : Text;

// Arithmetic, column by column as on paper. A digit is a tuple of that length, and a number lists its digits from
// the ones upward: 203 is [[1, 1, 1], [], [1, 1]], and zero is [].

type Digit = 1[];
type Natural = Digit[];
type Ten = [...Tallies["9"], 1];

interface Tallies {
  "0": [];
  "1": [1];
  "2": [1, 1];
  "3": [1, 1, 1];
  "4": [1, 1, 1, 1];
  "5": [1, 1, 1, 1, 1];
  "6": [1, 1, 1, 1, 1, 1];
  "7": [1, 1, 1, 1, 1, 1, 1];
  "8": [1, 1, 1, 1, 1, 1, 1, 1];
  "9": [1, 1, 1, 1, 1, 1, 1, 1, 1];
}

type Ones<N> = N extends [infer Low extends Digit, ...Natural] ? Low : [];
type Tens<N> = N extends [Digit, ...infer Rest extends Natural] ? Rest : [];
type Trim<N extends Natural> = N extends [...infer Rest extends Natural, []] ? Trim<Rest> : N;

type Add<A, B, Carry extends Digit = [], Done extends Natural = []> = A | B | Carry extends []
  ? Done
  : [...Ones<A>, ...Ones<B>, ...Carry] extends [...Ten, ...infer Over extends Digit]
    ? Add<Tens<A>, Tens<B>, [1], [...Done, Over]>
    : Add<Tens<A>, Tens<B>, [], [...Done, [...Ones<A>, ...Ones<B>, ...Carry]]>;

/** `A - B`, or "negative". */
type Subtract<A, B, Borrow extends Digit = [], Done extends Natural = []> = A extends []
  ? B | Borrow extends []
    ? Trim<Done>
    : "negative"
  : Ones<A> extends [...Ones<B>, ...Borrow, ...infer Left extends Digit]
    ? Subtract<Tens<A>, Tens<B>, [], [...Done, Left]>
    : [...Ten, ...Ones<A>] extends [...Ones<B>, ...Borrow, ...infer Left extends Digit]
      ? Subtract<Tens<A>, Tens<B>, [1], [...Done, Left]>
      : never;

type Multiply<A, B, Total extends Natural = []> = B extends [...infer Rest, infer High]
  ? Multiply<A, Rest, AddTimes<Trim<[[], ...Total]>, A, High>>
  : Total;

type AddTimes<Total extends Natural, A, Times> = Times extends [1, ...infer Fewer]
  ? AddTimes<Add<Total, A>, A, Fewer>
  : Total;

/** Long division: takes `B` off the remainder as often as it fits, then brings down the next digit. */
type Divide<A, B, Quotient extends Natural = [], Remainder extends Natural = []> =
  Subtract<Remainder, B> extends infer Left extends Natural
    ? Divide<A, B, [[...Ones<Quotient>, 1], ...Tens<Quotient>], Left>
    : A extends [...infer Rest, infer High extends Digit]
      ? Divide<Rest, B, Trim<[[], ...Quotient]>, Trim<[High, ...Remainder]>>
      : [Quotient, Remainder];
