import { dirname } from "node:path";
import { perCommand } from "../../command-end.ts";
import { lazy, memoize } from "../../memoize.ts";
import { realPathOf } from "../../paths.ts";
import { ownFolder, ownModules } from "../../project/own-modules.ts";
import { isDeclarationFile } from "../../project/source/kind.ts";
import type { DialectName, Suite } from "../model/plan.ts";
import { comments } from "./comments.ts";
import type { Dialect, FoundSuite, SuiteSearch } from "./dialect.ts";
import { docs } from "./docs.ts";
import { dtsr } from "./dtsr.ts";
import { nearestPackageFolder, peekManifest } from "./packages.ts";
import { tsd, tsdSuitesFromFlags } from "./tsd.ts";
import { tstyche } from "./tstyche.ts";
import { vitest } from "./vitest.ts";

const BY_NAME: Record<DialectName, Dialect> = { dtsr, tstyche, tsd, vitest, comments, docs };

/** Where several dialects could have a file, the first one does. */
export const DIALECTS: readonly Dialect[] = Object.values(BY_NAME);

export const DEFAULT_DIALECT = dtsr;

export const dialectOf = ({ dialect }: Suite): Dialect => BY_NAME[dialect];

/** The suites that another runner's flags on dtsr's command line ask for, if any are given. */
export const suitesFromFlags = (search: SuiteSearch): FoundSuite[] | undefined =>
  tsdSuitesFromFlags(search);

/** The folder of dtsr's declarations, by its real path, which is the one that compilers report. */
const realOwnFolder = lazy(() => realPathOf(ownFolder()));

/** The declarations behind the imports of a test, whatever the project has installed. */
export function testModules({ options }: Suite): Record<string, string> {
  const own = Object.entries(ownModules()).map(([name, file]) => [name, realPathOf(file)]);
  return {
    ...Object.fromEntries(own),
    tstyche: `${realOwnFolder()}/${options.hasOldMatchers ? "tstyche-3" : "test"}.d.ts`,
    tsd: `${realOwnFolder()}/tsd.d.ts`,
    "tsd-lite": `${realOwnFolder()}/tsd-lite.d.ts`,
  };
}

/**
 * The dialect whose functions a file declares. It goes by the package that the file lies in, so
 * that a link, an alias or a relative path to the package makes no difference.
 */
export const dialectDeclaredIn = (file: string): Dialect | undefined => knownDialects()(file);

const knownDialects = perCommand(() => memoize(findDialectIn));

function findDialectIn(file: string): Dialect | undefined {
  if (!isDeclarationFile(file)) return undefined;

  const real = realPathOf(file);
  const isOwn = dirname(real) === realOwnFolder();
  const name = isOwn ? "dtsr" : packageNameOf(dirname(real));
  // A program is no test, though it imports from the same package.
  if (name === "dtsr" && real.endsWith("/program.d.ts")) return undefined;
  if (isOwn) return /\/tsd[^/]*$/.test(real) ? tsd : dtsr;
  return DIALECTS.find(({ packages }) => name !== undefined && packages.includes(name));
}

/** Some packages have a package.json without a name in a subfolder, to set its module type. */
function packageNameOf(folder: string): string | undefined {
  const home = nearestPackageFolder(folder);
  if (home === undefined) return undefined;
  const { name } = peekManifest(home);
  return name ?? (dirname(home) === home ? undefined : packageNameOf(dirname(home)));
}
