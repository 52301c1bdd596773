import { absolute } from "../../paths.ts";
import { createHost, type Parsed } from "../classic/host.ts";
import { loadTypeScript } from "../classic/module.ts";
import type { Preloaded } from "./preloaded.ts";

/** Uses the common kinds of type, so that the compiler's code for them is compiled. */
const EXERCISE = `
import type { Pair } from "./pair";
interface Box<T> { readonly value?: T; map<U>(f: (value: T) => U): Box<U> };
type Words<S, Done extends string[] = []> =
  S extends \`\${infer H} \${infer R}\` ? Words<R, [...Done, H]> : [...Done, S];
type First<T extends string[]> = T extends [infer H extends string, ...infer _] ? H : never;
type Upper<T> = {
  [K in keyof T as Uppercase<K & string>]: T[K] extends number ? -1 : Pair<T[K]> | null;
};
const settings = { port: 80, name: "a" } as const;
export type Result = [
  Words<"a b c">[number], First<["a", "b"]>, Upper<typeof settings>["NAME"], Omit<Box<1>, "map">,
  \`\${1 | 2}\`, ["a"] extends string[] ? true : false,
];`;

const OPTIONS = {
  strict: true,
  target: "esnext",
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
};

/**
 * Node cannot put every built-in module in a snapshot. The compiler works with these alone.
 * https://github.com/nodejs/node/issues/44014
 */
const AVAILABLE_MODULES = /^(node:)?(fs|path|os|buffer)$/;

/** A classic compiler that has parsed and bound its libraries, and evaluated a few types. */
export function warmClassic(directory: string, withDom: boolean): Preloaded["classic"] {
  const root = absolute(directory);
  const libraries = `${root}/lib`;
  const ts = loadTypeScript(root, (name) =>
    AVAILABLE_MODULES.test(name) ? require(name) : undefined,
  );

  // A config is read from a file, or made from an object where there is none. Both are exercised.
  const lib = withDom ? ["esnext", "dom", "dom.iterable"] : ["esnext"];
  const json = { compilerOptions: { ...OPTIONS, lib }, include: ["*.none"] };
  const configFile = ts.parseJsonText("tsconfig.json", JSON.stringify(json));
  ts.parseJsonConfigFileContent(json, ts.sys, libraries);
  const { options } = ts.parseJsonSourceFileConfigFileContent(configFile, ts.sys, libraries);

  const parsed: Parsed = new Map();
  const entry = `${root}/exercise.ts`;
  const overlay = new Map([
    [entry, EXERCISE],
    [`${root}/pair.d.ts`, "export type Pair<T> = [T, T];"],
  ]);
  const host = createHost(ts, parsed, { options, overlay, libraries, documentation: false });
  const program = ts.createProgram([entry], options, host);
  const checker = program.getTypeChecker();
  program.getSyntacticDiagnostics();
  program.getSourceFile(entry)?.forEachChild((statement) => {
    if (!ts.isTypeAliasDeclaration(statement)) return;
    statement.getText();
    checker.getSymbolAtLocation(statement.name);
    const type = checker.getTypeAtLocation(statement.name);
    checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  });

  for (const name of parsed.keys()) if (!name.startsWith(libraries)) parsed.delete(name);
  return { ts, parsed };
}
