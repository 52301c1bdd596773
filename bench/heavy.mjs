// Programs whose time is nearly all evaluation: one on strings, one on tuples and one on unions.
import { join } from "node:path";
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { baseline, hello, warm } from "./programs.mjs";

const TAIL = "z".repeat(40);

const STRINGS = `
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Reverse<S, Done extends string = ""> =
  S extends \`\${infer H}\${infer T}\` ? Reverse<T, \`\${H}\${Done}\`> : Done;
type Numbered = \`\${Digit}\${Digit}\${Digit}\${Digit}${TAIL}\`;
type Main = "${TAIL}4321" extends Reverse<Numbered> ? "found" : "lost";`;

const TUPLES = `
type Divides<D extends 0[], N> =
  N extends [] ? true : N extends [...D, ...infer Rest] ? Divides<D, Rest> : false;
type IsPrime<N extends 0[], D extends 0[] = [0, 0]> =
  D["length"] extends N["length"] ? true
  : Divides<D, N> extends true ? false : IsPrime<N, [...D, 0]>;
type Primes<Max, N extends 0[] = [0, 0], Found extends number[] = []> =
  N["length"] extends Max ? Found
  : Primes<Max, [...N, 0], IsPrime<N> extends true ? [...Found, N["length"]] : Found>;
type Main = Primes<370>;`;

const UNIONS = `
type Column = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Left = [never, 0, 1, 2, 3, 4, 5, 6, 7, 8];
type Right = [1, 2, 3, 4, 5, 6, 7, 8, 9, never];
type Place<
  Rows extends Column[], L extends Column, R extends Column,
  Free extends Column = Exclude<Column, Rows[number] | L | R>,
> = Rows["length"] extends 10 ? Rows
  : Free extends unknown ? Place<[...Rows, Free], Left[L | Free], Right[R | Free]> : never;
type Main = Place<[], never, never>;`;

const PROGRAMS = {
  "reversing 10,000 strings": [STRINGS, '"found"'],
  "the primes below 370, in tuples": [TUPLES, "353, 359, 367]"],
  "all 724 ways to place 10 queens": [UNIONS, (stdout) => stdout.split(" | ").length === 724],
};

const CLASSIC_BAR = 1.2;
const NATIVE_BAR = 4;

/** `tsc` 7 only checks the program, with the baseline's options. It prints nothing. */
const tsc = [join(native, "bin/tsc"), "--noEmit", "--strict", "--skipLibCheck", "heavy.ts"];

warm(hello());
warm(hello(["-t", native]));
heading("Heavy programs", "times faster");
for (const [name, [source, expect]] of Object.entries(PROGRAMS)) {
  const common = { cwd: folder({ "heavy.ts": source }), expect };
  const runs = {
    plain: { ...common, args: baseline("heavy.ts") },
    bundled: { ...common, args: [bin, "heavy.ts"] },
    seven: { ...common, args: [bin, "-t", native, "heavy.ts"] },
    tscSeven: { ...common, args: tsc, expect: (stdout) => stdout === "" },
  };
  const { plain, bundled, seven, tscSeven } = race(runs, 3);

  const classicTimes = `${ms(bundled)}; baseline: ${ms(plain)}`;
  report(`bundled: ${name}`, classicTimes, plain / bundled, { least: CLASSIC_BAR });

  // dtsr cannot reach a bar that the compiler misses on its own.
  const tscRatio = plain / tscSeven;
  const nativeTimes = `${ms(seven)}; tsc 7 alone: ${ms(tscSeven)} (${tscRatio.toFixed(2)})`;
  const bar = tscRatio >= NATIVE_BAR ? { least: NATIVE_BAR } : {};
  report(`TypeScript 7: ${name}`, nativeTimes, plain / seven, bar);
}
