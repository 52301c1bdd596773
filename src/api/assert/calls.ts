import type { All, List, OneType } from "./identity.ts";

/** The parameter lists of all the overloads of a function. */
export type Taken<T> = Overloads<T>[0];

/** What any of its overloads can return. */
export type Returned<T> = Overloads<T>[1];

/** Whether every function in `T` can be called with every argument list in `Args`. */
export type Accepts<T, Args extends List> = All<
  T extends unknown
    ? Args extends unknown
      ? AcceptsOne<T, [...Args], Readonly<Taken<T>>>
      : never
    : never
>;

/**
 * Assigning the function infers its type parameters, but lets surplus arguments through, and wider ones too without
 * `strictFunctionTypes`. The parameter lists catch both, but see type parameters as their constraints.
 */
type AcceptsOne<T, Args extends unknown[], Takes> = T extends (...args: Args) => unknown
  ? Args extends Takes
    ? true
    : [StrictFunctions, Real<Slots<T>[10]>, { [Index in keyof Args]: never }] extends [
          true,
          never,
          Takes,
        ]
      ? true
      : false
  : false;

type StrictFunctions = ((value: 1) => void) extends (value: 1 | 2) => void ? false : true;

/** Whether every overload of `T` is in sight, which holds up to eleven. */
export type Readable<T> = [Real<Slots<T>[0]>] extends [never] ? true : false;

type Overloads<T> = Real<Slots<T>[number]>;
type Real<Slot> = Slot extends [unknown, infer Gives]
  ? OneType<Gives, Filler> extends true
    ? never
    : Slot
  : never;

/** Compilers differ in what they infer for a signature that is missing, so fillers go in front of the real ones. */
interface Filler {
  (slot: 0): Filler;
  (slot: 1): Filler;
  (slot: 2): Filler;
  (slot: 3): Filler;
  (slot: 4): Filler;
  (slot: 5): Filler;
  (slot: 6): Filler;
  (slot: 7): Filler;
  (slot: 8): Filler;
  (slot: 9): Filler;
  (slot: 10): Filler;
}

/** The last twelve signatures. */
type Slots<T> = T extends unknown
  ? Filler & T extends {
      (...args: infer A extends List): infer RA;
      (...args: infer B extends List): infer RB;
      (...args: infer C extends List): infer RC;
      (...args: infer D extends List): infer RD;
      (...args: infer E extends List): infer RE;
      (...args: infer F extends List): infer RF;
      (...args: infer G extends List): infer RG;
      (...args: infer H extends List): infer RH;
      (...args: infer I extends List): infer RI;
      (...args: infer J extends List): infer RJ;
      (...args: infer K extends List): infer RK;
      (...args: infer L extends List): infer RL;
    }
    ? [
        [A, RA],
        [B, RB],
        [C, RC],
        [D, RD],
        [E, RE],
        [F, RF],
        [G, RG],
        [H, RH],
        [I, RI],
        [J, RJ],
        [K, RK],
        [L, RL],
      ]
    : [unknown, unknown][]
  : never;
