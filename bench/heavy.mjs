// Programs whose evaluation is all. Compilers differ by the kind of work, so there is one of each kind.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { baseline, hello, warm } from "./programs.mjs";

const TAIL = "z".repeat(40);

const STRINGS = `
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Reverse<S, Done extends string = ""> = S extends \`\${infer H}\${infer T}\` ? Reverse<T, \`\${H}\${Done}\`> : Done;
type Main = "${TAIL}4321" extends Reverse<\`\${Digit}\${Digit}\${Digit}\${Digit}${TAIL}\`> ? "found" : "lost";`;

const TUPLES = `
type Divides<D extends 0[], N> = N extends [] ? true : N extends [...D, ...infer Rest] ? Divides<D, Rest> : false;
type IsPrime<N extends 0[], D extends 0[] = [0, 0]> =
  D["length"] extends N["length"] ? true : Divides<D, N> extends true ? false : IsPrime<N, [...D, 0]>;
type Primes<Max, N extends 0[] = [0, 0], Found extends number[] = []> =
  N["length"] extends Max ? Found : Primes<Max, [...N, 0], IsPrime<N> extends true ? [...Found, N["length"]] : Found>;
type Main = Primes<370>;`;

const UNIONS = `
type Column = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Left = [never, 0, 1, 2, 3, 4, 5, 6, 7, 8];
type Right = [1, 2, 3, 4, 5, 6, 7, 8, 9, never];
type Place<Rows extends Column[], L extends Column, R extends Column, Free extends Column = Exclude<Column, Rows[number] | L | R>> =
  Rows["length"] extends 10 ? Rows : Free extends unknown ? Place<[...Rows, Free], Left[L | Free], Right[R | Free]> : never;
type Main = Place<[], never, never>;`;

const PROGRAMS = {
  "reversing 10,000 strings": [STRINGS, '"found"'],
  "the primes below 370, in tuples": [TUPLES, "353, 359, 367]"],
  "all 724 ways to place 10 queens": [UNIONS, (stdout) => stdout.split(" | ").length === 724],
};

warm(hello());
warm(hello(["-t", native]));
heading("Heavy programs", "times faster");
for (const [name, [source, expect]] of Object.entries(PROGRAMS)) {
  const common = { cwd: folder({ "heavy.ts": source }), expect };
  const runs = {
    plain: { ...common, args: baseline("heavy.ts") },
    bundled: { ...common, args: [bin, "heavy.ts"] },
    seven: { ...common, args: [bin, "-t", native, "heavy.ts"] },
  };
  const { plain, bundled, seven } = race(runs, 3);
  report(`bundled: ${name}`, `${ms(bundled)}; baseline: ${ms(plain)}`, plain / bundled, {
    least: 1.2,
  });
  report(`TypeScript 7: ${name}`, ms(seven), plain / seven, { least: 4 });
}
