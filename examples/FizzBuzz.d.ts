// dtsr examples/FizzBuzz.d.ts 15

export type Main<Args extends string[]> = Args extends [`${bigint}`]
  ? Play<Args[0]>
  : "usage: FizzBuzz.d.ts <count>";

/** Types cannot divide, so two wheels turn instead, one notch for each number. */
type Play<
  Count extends string,
  Said extends string[] = [],
  Threes extends string[] = ["", "", "Fizz"],
  Fives extends string[] = ["", "", "", "", "Buzz"],
> = `${Said["length"]}` extends Count
  ? Said
  : Play<
      Count,
      [...Said, Say<`${Threes[0]}${Fives[0]}`, [...Said, ""]>],
      Turn<Threes>,
      Turn<Fives>
    >;

type Say<Word extends string, Turns extends string[]> = Word extends ""
  ? `${Turns["length"]}`
  : Word;

type Turn<Wheel> = Wheel extends [infer Top extends string, ...infer Rest extends string[]]
  ? [...Rest, Top]
  : [];
