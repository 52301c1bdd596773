import type { Compiler, Config } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import type { Manifest } from "./dialect.ts";

/** `ModuleKind.Node16` and `ModuleKind.NodeNext`, the same on every version. Node18 and Node20 lie between. */
const [NODE_16, NODE_NEXT] = [100, 199];

const from = (compiler: Compiler, compilerOptions: object, folder: string): Config =>
  compiler.configFrom({ compilerOptions, files: [] }, folder);

const isAtLeast = ({ version }: Compiler, least: string): boolean =>
  version.localeCompare(least, "en", { numeric: true }) >= 0;

/** What TSTyche compiles a file with when no tsconfig includes it. */
export function tstycheBaseline(compiler: Compiler, folder: string): Config {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    ...(isAtLeast(compiler, "5.6") ? { noUncheckedSideEffectImports: true } : {}),
    target: "esnext",
    module: "nodenext",
    moduleResolution: "nodenext",
    jsx: "preserve",
    allowJs: true,
    checkJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    noEmit: true,
  };
  return from(compiler, options, folder);
}

/** tsd's options: its defaults, under the tsconfig's, under those in package.json. */
export function tsdConfig(
  compiler: Compiler,
  { folder, tsd }: Manifest,
  tsconfig: Config | undefined,
): Config {
  const defaults = {
    strict: true,
    target: "es2020",
    lib: ["es2020", "dom", "dom.iterable"],
    module: "commonjs",
    jsx: "react",
    esModuleInterop: true,
    // tsd brings a compiler from before these two defaults changed.
    ...(isAtLeast(compiler, "6") ? { types: ["*"], noUncheckedSideEffectImports: false } : {}),
  };
  const own = from(compiler, tsd?.compilerOptions ?? {}, folder);
  if (own.problems.length > 0) {
    const where = `tsd.compilerOptions in ${displayPath(`${folder}/package.json`)}`;
    throw new DtsrError(
      "usage",
      own.problems.map(({ code, message }) => ({ code, message: `${where}: ${message}` })),
    );
  }
  const options = {
    ...from(compiler, defaults, folder).options,
    ...tsconfig?.options,
    ...own.options,
  };
  const module = options.module as number;
  const isNode = module >= NODE_16 && module <= NODE_NEXT;
  // tsd resolves as Node 10 did, unless the module is one of these two. The native compiler no longer can.
  const legacy = !isAtLeast(compiler, "7") ? "node10" : isNode ? "node16" : "bundler";
  const resolution = module === NODE_NEXT ? "nodenext" : module === NODE_16 ? "node16" : legacy;
  const { moduleResolution } = from(compiler, { moduleResolution: resolution }, folder).options;
  return {
    file: tsconfig?.file,
    options: { ...options, moduleResolution },
    files: [],
    references: [],
    problems: [],
  };
}
