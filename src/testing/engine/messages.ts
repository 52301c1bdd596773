// The order in which a message lists union members and properties depends on the compiler, and on
// what it checked before. A test that quotes a message should depend on neither.
// https://github.com/microsoft/TypeScript/issues/17944

const TOKEN = /"(?:[^"\\\n]|\\.)*"|=>| \| |[^"=\s()[\]{}<>,;:']+|[\s\S]/g;
const SEPARATOR = /^(?:=>|[,;:'\n)\]}>])$/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Whether a compiler's message holds these texts, one after the other. */
export function says(message: string, ...parts: string[]): boolean {
  return [unindented, inOrder].some((normal) => {
    const whole = normal(message);
    let from = 0;
    return parts.map(normal).every((part) => {
      const at = whole.indexOf(part, from);
      from = at + part.length;
      return at >= 0;
    });
  });
}

/** A message with each of its reasons at the start of a line. */
export const unindented = (text: string): string => text.replace(/\r?\n[ \t]*/g, "\n");

/** A text, or any piece of one, with the members of its unions and objects sorted. */
function inOrder(text: string): string {
  const tokens = (unindented(text).match(TOKEN) ?? []).reverse();

  /** Reads tokens up to the bracket that closes the current one, and returns them in order. */
  function readUntil(closer: string | undefined): string {
    const properties: string[] = [];
    let [done, members, member] = ["", [] as string[], ""];
    const endUnion = (separator: string): void => {
      done += [...members, member.trim()].sort().join(" | ") + separator;
      [members, member] = [[], ""];
    };

    for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
      if (token === closer) {
        endUnion("");
        return properties.sort().join("") + done + closer;
      }
      if (token === " | ") [members, member] = [[...members, member.trim()], ""];
      else if (SEPARATOR.test(token)) endUnion(token);
      else member += token + (Object.hasOwn(CLOSERS, token) ? readUntil(CLOSERS[token]) : "");
      // Overloads are not sorted, because their order has a meaning.
      if (token === ";" && closer === "}" && !/^(new )?[(<]/.test(done)) {
        properties.push(done);
        done = "";
      }
    }
    endUnion("");
    return properties.join("") + done;
  }
  return readUntil(undefined);
}
