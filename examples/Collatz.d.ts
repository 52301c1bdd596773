// dtsr --unlimited examples/Collatz.d.ts 9780657630
//
// Halve a number if it is even, and else triple it and add one. How many steps lead to 1?
// Each step is a tail call, and each digit a level of nesting, so large numbers need --unlimited.

export type Main<Args extends string[]> = Args extends [`${Exclude<Digit, "0">}${string}`]
  ? Args extends [`${bigint}`]
    ? Steps<Args[0]>
    : Usage
  : Usage;

type Usage = "usage: Collatz.d.ts <a whole number from 1 up>";

type Even = "0" | "2" | "4" | "6" | "8";
type Digit = Even | "1" | "3" | "5" | "7" | "9";

// The steps are counted in decimal. A tuple as a counter would take quadratic time and memory.
type Steps<N extends string, Done extends string = "0"> = N extends "1"
  ? ToNumber<Done>
  : Steps<Trim<N extends `${string}${Even}` ? Halve<N> : TriplePlusOne<N>>, PlusOne<Done>>;

type ToNumber<N extends string> = N extends `${infer Value extends number}` ? Value : never;

type Successors = { 0: 1; 1: 2; 2: 3; 3: 4; 4: 5; 5: 6; 6: 7; 7: 8; 8: 9 };

type PlusOne<N extends string> = N extends `${infer Front}9`
  ? `${Front extends "" ? "1" : PlusOne<Front>}0`
  : {
      [Last in keyof Successors]: N extends `${infer Front}${Last}`
        ? `${Front}${Successors[Last]}`
        : never;
    }[keyof Successors];

type Trim<N extends string> = N extends `0${infer Rest}` ? Rest : N;

/** Half of a digit, after a remainder of 0 and after a remainder of 1. */
type Halves = [[0, 0, 1, 1, 2, 2, 3, 3, 4, 4], [5, 5, 6, 6, 7, 7, 8, 8, 9, 9]];

type Halve<
  N extends string,
  Remainder extends 0 | 1 = 0,
> = N extends `${infer First extends Digit}${infer Rest}`
  ? `${Halves[Remainder][First]}${Halve<Rest, First extends Even ? 0 : 1>}`
  : "";

/** Three times a digit, plus a carry of 0, 1 or 2. */
type Triples = [
  ["00", "03", "06", "09", "12", "15", "18", "21", "24", "27"],
  ["01", "04", "07", "10", "13", "16", "19", "22", "25", "28"],
  ["02", "05", "08", "11", "14", "17", "20", "23", "26", "29"],
];

/** The result has one digit more than `N`. That first digit is the carry, and may be 0. */
type TriplePlusOne<N extends string> = N extends `${infer First extends Digit}${infer Rest}`
  ? TriplePlusOne<Rest> extends `${infer Carry extends "0" | "1" | "2"}${infer Digits}`
    ? `${Triples[Carry][First]}${Digits}`
    : never
  : "1";
