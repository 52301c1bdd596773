/** How tightly a printed type binds, loosest first. */
export const Binding = {
  conditional: 0,
  function: 1,
  union: 2,
  intersection: 3,
  /** `keyof T`, `typeof x`, `readonly T[]` and `infer T`. */
  operator: 4,
  primary: 5,
} as const;

/** A printed type. */
export interface Text {
  text: string;
  binding: number;
}

export function primary(text: string): Text {
  return { text, binding: Binding.primary };
}

export function operator(text: string): Text {
  return { text, binding: Binding.operator };
}

/** The text, in parentheses if it binds less tightly than its place needs. */
export function within({ text, binding }: Text, needed: number): string {
  return binding < needed ? `(${text})` : text;
}

/** `Name<A, B>`, or the name alone if there are no arguments. */
export function applied(name: string, typeArguments: readonly Text[]): Text {
  const list = typeArguments.map(({ text }) => text).join(", ");
  return primary(typeArguments.length > 0 ? `${name}<${list}>` : name);
}

/** A union or an intersection. As the compiler does, it brackets an intersection in a union. */
export function joined(members: readonly Text[], kind: "union" | "intersection"): Text {
  if (members.length === 1) return members[0] as Text;

  const binding = Binding[kind];
  const texts = members.map((member) =>
    member.binding === binding ? member.text : within(member, Binding.operator),
  );
  return { text: texts.join(kind === "union" ? " | " : " & "), binding };
}
