/** The whole numbers below `N`. Each step copies the tuple, so the work grows with the square of `N`. */
export type Below<N, Seen extends number[] = []> = Seen["length"] extends N
  ? Seen[number]
  : Below<N, [...Seen, Seen["length"]]>;

export type Degree = Below<360>;

declare function randomBelow<N extends number>(limit: N): Below<N>;

export const status = randomBelow(600);
