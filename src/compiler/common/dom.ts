import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { memoize } from "../../memoize.ts";

const domFiles = (libraries: string): string[] =>
  ["dom", "dom.iterable", "dom.asynciterable"]
    .map((name) => `${libraries}/lib.${name}.d.ts`)
    .filter(existsSync);

/** Texts in place of the DOM libraries. They declare nothing, and keep the references. */
export const domStubs = memoize((libraries: string): [string, string][] =>
  domFiles(libraries).map((file) => {
    const head = Buffer.alloc(4096);
    const descriptor = openSync(file, "r");
    readSync(descriptor, head);
    closeSync(descriptor);
    return [file, (head.toString().match(/^\/\/\/ <reference .*/gm) ?? []).join("\n")];
  }),
);

/** Every global name that the DOM libraries declare. */
export const domNames = memoize((libraries: string): ReadonlySet<string> => {
  const declaration =
    /^(?:interface|type|declare (?:var|const|let|function|namespace|class|type)) (\w+)/gm;
  const texts = domFiles(libraries).map((file) => readFileSync(file, "latin1"));
  return new Set(
    texts.flatMap((text) => Array.from(text.matchAll(declaration), (match) => match[1] as string)),
  );
});
