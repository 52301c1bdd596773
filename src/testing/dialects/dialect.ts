import { dirname } from "node:path";
import { memoize } from "../../memoize.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { specifiersIn } from "../../project/skim.ts";
import { peekSource } from "../../project/source.ts";

/** Whose defaults a test file is compiled with. */
export type Dialect = "dtsr" | "tstyche" | "tsd";

export interface Manifest {
  folder: string;
  tsd?: { directory?: unknown; compilerOptions?: object };
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The package.json that a folder belongs to. */
export function manifestOf(folder: string): Manifest | undefined {
  const home = ancestors(folder).find((each) => stat(absolute(each, "package.json"))?.isFile());
  if (!home) return undefined;
  try {
    return { ...JSON.parse(peekSource(absolute(home, "package.json"))?.text ?? ""), folder: home };
  } catch {
    return { folder: home };
  }
}

/** Tells a file's dialect by what it imports. One that imports no runner belongs to the one that its package uses. */
export function dialectFinder(): (file: string, text: string) => Dialect {
  const manifests = memoize(manifestOf);
  return (file, text) => {
    const imports = specifiersIn(text);
    if (imports.some((specifier) => specifier.startsWith("dtsr/"))) return "dtsr";
    if (imports.includes("tstyche")) return "tstyche";
    if (imports.includes("tsd") || imports.includes("tsd-lite")) return "tsd";
    const { tsd, dependencies, devDependencies } = manifests(dirname(file)) ?? {};
    const uses = { ...dependencies, ...devDependencies };
    if ((tsd || uses.tsd) && !/\.(tst|test)\.[^/]*$/.test(file)) return "tsd";
    return uses.tstyche ? "tstyche" : "dtsr";
  };
}
