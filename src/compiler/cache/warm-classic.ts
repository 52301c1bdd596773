import { absolute } from "../../paths.ts";
import type { Parsed } from "../classic/host.ts";
import { createHost } from "../classic/host.ts";
import { loadTypeScript } from "../classic/module.ts";
import type { Preloaded } from "./preloaded.ts";

/** Touches the common kinds of type, so that the code for them is compiled into the snapshot. */
const EXERCISE = `
import type { Pair } from "./pair";
interface Box<T> { readonly value?: T; map<U>(f: (value: T) => U): Box<U> }
type Words<S, Done extends string[] = []> = S extends \`\${infer H} \${infer R}\` ? Words<R, [...Done, H]> : [...Done, S];
type Upper<T> = { [K in keyof T as Uppercase<K & string>]: T[K] extends number ? -1 : Pair<T[K]> | null };
const settings = { port: 80, name: "a" } as const;
export type Result = [Words<"a b c">[number], Upper<typeof settings>["NAME"], Omit<Box<1>, "map">, \`\${1 | 2}\`, true];`;

/** A classic compiler that has parsed and bound its ES libraries. */
export function warmClassic(directory: string): Preloaded["classic"] {
  const root = absolute(directory);
  const libraries = `${root}/lib`;
  // Node cannot put some modules in a snapshot. The compiler needs none of those, and carries on without them.
  const ts = loadTypeScript(root, (name) =>
    /^(node:)?(fs|path|os|buffer)$/.test(name) ? require(name) : undefined,
  );
  const parsed: Parsed = new Map();

  const json = {
    compilerOptions: {
      strict: true,
      target: "esnext",
      module: "esnext",
      moduleResolution: "bundler",
      types: [],
      lib: ["esnext"],
    },
  };
  const config = ts.parseJsonText(
    "tsconfig.json",
    JSON.stringify({ ...json, include: ["*.none"] }),
  );
  const { options } = ts.parseJsonSourceFileConfigFileContent(config, ts.sys, libraries);
  const entry = `${root}/exercise.ts`;
  const overlay = new Map([
    [entry, EXERCISE],
    [`${root}/pair.d.ts`, "export type Pair<T> = [T, T];"],
  ]);
  const program = ts.createProgram(
    [entry],
    options,
    createHost(ts, parsed, { options, overlay, libraries, documentation: false }),
  );
  const checker = program.getTypeChecker();
  program.getSyntacticDiagnostics();
  program.getSourceFile(entry)?.forEachChild((statement) => {
    if (!ts.isTypeAliasDeclaration(statement)) return;
    checker.getSymbolAtLocation(statement.name);
    checker.typeToString(
      checker.getTypeAtLocation(statement.name),
      undefined,
      ts.TypeFormatFlags.InTypeAlias,
    );
  });
  for (const name of parsed.keys()) if (!name.startsWith(libraries)) parsed.delete(name);

  return { ts, parsed };
}
