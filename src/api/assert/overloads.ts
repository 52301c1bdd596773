import type { List, OneType } from "./identity.ts";

/** One signature of a function, with each of its type parameters replaced by the constraint. */
interface Overload<Takes = unknown, Gives = unknown, This = unknown> {
  takes: Takes;
  gives: Gives;
  this: This;
}

/** The signatures of a function, as a union. */
export type Overloads<T> = WithoutFillers<Slots<T>[number]>;

/** The parameter lists of all the overloads of a function. */
export type Taken<T> = Overloads<T>["takes"];

/** What any of its overloads can return. */
export type Returned<T> = Overloads<T>["gives"];

/** Whether `Overloads` has all the signatures of `T`, which it does for up to eleven. */
export type HasReadableOverloads<T> = [WithoutFillers<Slots<T>[0]>] extends [never] ? true : false;

export type IsOverloaded<T> = [WithoutFillers<Slots<T>[10]>] extends [never] ? false : true;

type WithoutFillers<Slot> = Slot extends Overload
  ? OneType<Slot["gives"], Filler> extends true
    ? never
    : Slot
  : never;

/**
 * Compilers differ in what they infer for a signature that a function does not have. With these in
 * front of the real ones, no signature is ever missing.
 */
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
      (this: infer ThisA, ...args: infer TakesA extends List): infer GivesA;
      (this: infer ThisB, ...args: infer TakesB extends List): infer GivesB;
      (this: infer ThisC, ...args: infer TakesC extends List): infer GivesC;
      (this: infer ThisD, ...args: infer TakesD extends List): infer GivesD;
      (this: infer ThisE, ...args: infer TakesE extends List): infer GivesE;
      (this: infer ThisF, ...args: infer TakesF extends List): infer GivesF;
      (this: infer ThisG, ...args: infer TakesG extends List): infer GivesG;
      (this: infer ThisH, ...args: infer TakesH extends List): infer GivesH;
      (this: infer ThisI, ...args: infer TakesI extends List): infer GivesI;
      (this: infer ThisJ, ...args: infer TakesJ extends List): infer GivesJ;
      (this: infer ThisK, ...args: infer TakesK extends List): infer GivesK;
      (this: infer ThisL, ...args: infer TakesL extends List): infer GivesL;
    }
    ? [
        Overload<TakesA, GivesA, ThisA>,
        Overload<TakesB, GivesB, ThisB>,
        Overload<TakesC, GivesC, ThisC>,
        Overload<TakesD, GivesD, ThisD>,
        Overload<TakesE, GivesE, ThisE>,
        Overload<TakesF, GivesF, ThisF>,
        Overload<TakesG, GivesG, ThisG>,
        Overload<TakesH, GivesH, ThisH>,
        Overload<TakesI, GivesI, ThisI>,
        Overload<TakesJ, GivesJ, ThisJ>,
        Overload<TakesK, GivesK, ThisK>,
        Overload<TakesL, GivesL, ThisL>,
      ]
    : Overload[]
  : never;
