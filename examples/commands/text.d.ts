// What the commands in this folder share.

/**
 * The next lines of a text, and the rest of it. A last line that has no line break is left in the
 * rest. Each step copies the rest, so this takes many lines at once while there are that many.
 */
export type NextLines<Text> =
  Text extends `${infer A}\n${infer B}\n${infer C}\n${infer D}\n${infer E}\n${infer F}\n${infer G}\n${infer H}\n${infer I}\n${infer J}\n${infer K}\n${infer L}\n${infer M}\n${infer N}\n${infer O}\n${infer P}\n${infer Q}\n${infer R}\n${infer S}\n${infer T}\n${infer Rest}`
    ? [[A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T], Rest]
    : Text extends `${infer Line}\n${infer Rest}`
      ? [[Line], Rest]
      : "no more";

/** A count is its decimal digits from the lowest up: "921" is 129. */
export type Increment<Digits> = Digits extends `9${infer Rest}`
  ? `0${Increment<Rest>}`
  : Digits extends `${infer Digit extends number}${infer Rest}`
    ? `${[1, 2, 3, 4, 5, 6, 7, 8, 9][Digit]}${Rest}`
    : "1";

export type Reverse<Text> = Text extends `${infer First}${infer Rest}`
  ? `${Reverse<Rest>}${First}`
  : "";
