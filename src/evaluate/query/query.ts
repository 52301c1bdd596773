import { closest, type Node, type SourceFile, type Syntax } from "../../compiler/syntax.ts";
import type { Edit } from "../../edits.ts";
import type { Location } from "../../errors.ts";

/** What is asked about the entry. Offsets are those of the text as the user wrote it. */
export interface Query {
  /** Whether `expression` is a type, or a value whose type is wanted. */
  kind: "type" | "value";
  expression: string;
  /** The scope of the expression. Without one, it is the end of the entry. */
  slot?: Slot;
  /**
   * The offset of a name or literal whose type is wanted. Nothing is added to the entry then, and
   * `expression` has the same type in the slot, or is empty if no expression is known to.
   */
  target?: number;
  /** Set if the target is the whole call that starts at that offset. */
  callLength?: number;
  /** Set if the expression is the call of `Main` that dtsr wrote. */
  callsMain?: boolean;
  /** Names that the entry exports without having them in scope. */
  imports: readonly string[];
  /** Where errors in the query are shown, if the user did not write `expression`. */
  location?: Location;
  /** What a message calls the text of the expression. */
  name: string;
}

/** A way to put an expression into a scope of the entry without changing any type. */
export interface Slot {
  offset: number;
  before: string;
  after: string;
  /** Closes what `before` opened, if that wraps a part of the entry. */
  closing?: Edit;
  /** Type parameters of declarations that cannot hold an expression, to be declared again. */
  typeParameters?: readonly string[];
}

/** The alias that holds a type query at the end of the entry. */
export const RESULT = "__dtsr_result_type";

/** What stands between the parts of the entry, and before what is appended to it. */
export const SEPARATOR = "\n;";

export function slotAtEnd(text: string): Slot {
  return { offset: text.length, before: SEPARATOR, after: ";" };
}

/** Whether the query is added as the alias `RESULT`. */
export function isAlias({ kind, slot, target }: Query): boolean {
  return kind === "type" && !slot && target === undefined;
}

/**
 * The code around the query's expression. The opening ends in a space, and the closing starts with
 * a line break, which ends any comment, and one bracket. `findExpression` relies on both.
 */
export function wrapperOf(query: Query): { opening: string; closing: string } {
  // A member is evaluated only when it is asked for, and its type is not printed by our alias.
  if (isAlias(query)) return { opening: `type ${RESULT} = { value: `, closing: "\n}" };
  if (query.kind === "value") return { opening: "void ( ", closing: "\n)" };

  const typeParameters = query.slot?.typeParameters ?? [];
  const scope = typeParameters.length > 0 ? `<${typeParameters.join(", ")}>() => ` : "";
  return { opening: `void (0 as never as ${scope}( `, closing: "\n))" };
}

/** The node of an added expression. Undefined unless the range holds exactly one expression. */
export function findExpression(
  syntax: Syntax,
  file: SourceFile,
  { start, end }: { start: number; end: number },
): Node | undefined {
  const wrapper = closest(innermostAround(file, start - 2, end + 2), (node) =>
    syntax.is(node, "TypeLiteral", "ParenthesizedType", "ParenthesizedExpression"),
  );
  if (wrapper?.end !== end + 2) return undefined;

  let inside: Node | undefined;
  if (syntax.is(wrapper, "ParenthesizedType")) inside = wrapper.type;
  else if (syntax.is(wrapper, "ParenthesizedExpression")) inside = wrapper.expression;
  else if (syntax.is(wrapper, "TypeLiteral") && wrapper.members.length === 1) {
    inside = (wrapper.members[0] as { type?: Node }).type;
  }
  return inside?.pos === start - 1 ? inside : undefined;
}

/** The innermost node whose range, leading trivia included, holds the given range. */
export function innermostAround(root: Node, start: number, end: number): Node {
  for (let node = root; ; ) {
    const child = node.forEachChild((each) =>
      each.pos <= start && end <= each.end ? each : undefined,
    );
    if (!child) return node;
    node = child;
  }
}
