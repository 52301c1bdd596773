// dtsr examples/Fibonacci.d.ts 10

export type Main<Args extends string[]> = Args extends [`${bigint}`]
  ? Fibonacci<Args[0]>
  : "usage: Fibonacci.d.ts <n>";

/**
 * A number is a tuple of that length, so to add is to concatenate. A tuple holds fewer than 10,000 elements, which
 * makes 20 the largest `N`. Calculator.d.ts shows the way past that.
 */
type Tally = 1[];

type Fibonacci<
  N extends string,
  Step extends Tally = [],
  Previous extends Tally = [1],
  Current extends Tally = [],
> = `${Step["length"]}` extends N
  ? Current["length"]
  : Fibonacci<N, [...Step, 1], Current, [...Previous, ...Current]>;
