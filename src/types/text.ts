/** How tightly a printed type binds, loosest first. */
export const Binding = { function: 0, union: 1, intersection: 2, operator: 3, primary: 4 } as const;

export interface Text {
  text: string;
  binding: number;
}

export function primary(text: string): Text {
  return { text, binding: Binding.primary };
}

/** The text, in parentheses if it binds less tightly than its place needs. */
export function within({ text, binding }: Text, needed: number): string {
  return binding < needed ? `(${text})` : text;
}
