// What makes the classic compiler take components: as roots, as imports, and with their errors.
import { dirname } from "node:path";
import type ts from "typescript";
import { realPathOf } from "../../paths.ts";
import {
  contentMapper,
  endingIn,
  FRAMEWORK_NAMES,
  isComponent,
  latestMapped,
  MAPPER_KEY,
  usesFramework,
} from "../content-mapper.ts";
import type { Problem, VerifiedDisk } from "../seam.ts";
import type { TypeScript } from "./module.ts";

/** The members of `ScriptKind`, which has these numbers in every version. */
const SCRIPT_KINDS: Record<string, number> = { ".js": 1, ".jsx": 2, ".ts": 3, ".tsx": 4 };
const DEFERRED = 7;

/** Lets a config's `include` match components. */
export const COMPONENT_ENDINGS: ts.FileExtensionInfo[] = FRAMEWORK_NAMES.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: DEFERRED,
}));

export function scriptKindOf(file: string, text: string): ts.ScriptKind | undefined {
  return isComponent(file) ? SCRIPT_KINDS[endingIn(text) ?? ".ts"] : undefined;
}

/** The roots of a parsed config that can be read, and the options that its components need. */
export function withComponents({ fileNames, options }: ts.ParsedCommandLine): {
  files: string[];
  options: object;
} {
  const folder = dirname(String(options.configFilePath));
  if (!fileNames.some(isComponent) && !usesFramework(folder))
    return { files: fileNames, options: {} };

  const mapper = contentMapper();
  const { extendedSourceFiles = [] } = (options.configFile ?? {}) as ts.TsConfigSourceFile;
  const key = mapper.keyFor(folder, [String(options.configFilePath), ...extendedSourceFiles]);
  return {
    files: fileNames.filter((file) => !isComponent(file) || mapper.canMap(file)),
    options: { [MAPPER_KEY]: key, allowNonTsExtensions: true },
  };
}

/** For `./A.vue`, the compiler first looks for `A.d.vue.ts`. */
const DECLARATION_OF_COMPONENT = new RegExp(`\\.d(\\.(?:${FRAMEWORK_NAMES.join("|")}))\\.ts$`);

/** `ts.resolveModuleName`, which finds components too. A declaration file beside one wins. */
export function resolverWithComponents(
  ts: TypeScript,
  options: Readonly<Record<string, unknown>>,
): TypeScript["resolveModuleName"] {
  if (!options[MAPPER_KEY]) return ts.resolveModuleName;

  return (specifier, from, compilerOptions, host, cache, reference, mode) => {
    function componentBehind(path: string): string | undefined {
      const file = path.replace(DECLARATION_OF_COMPONENT, "$1");
      const isThere = file !== path && host.fileExists(file) && contentMapper().canMap(file);
      return isThere && !host.fileExists(path) && !host.fileExists(`${file}.d.ts`)
        ? file
        : undefined;
    }
    const fileExists = (path: string): boolean => !!componentBehind(path) || host.fileExists(path);
    const resolveAs = (format: typeof mode): ts.ResolvedModuleWithFailedLookupLocations =>
      ts.resolveModuleName(
        specifier,
        from,
        compilerOptions,
        { ...host, fileExists },
        cache,
        reference,
        format,
      );
    // svelte-check takes `./state.svelte` for `state.svelte.ts` even where an ending is required.
    const strict = resolveAs(mode);
    const isLenient = !strict.resolvedModule && specifier.endsWith(".svelte");
    const found = isLenient ? resolveAs(undefined) : strict;

    const { resolvedModule } = found;
    const file = resolvedModule && componentBehind(resolvedModule.resolvedFileName);
    if (!file) return found;
    const isLinked = resolvedModule.isExternalLibraryImport && !compilerOptions.preserveSymlinks;
    const resolvedFileName = isLinked ? (host.realpath ?? realPathOf)(file) : file;
    return { ...found, resolvedModule: { ...resolvedModule, resolvedFileName, extension: ".ts" } };
  };
}

/** The resolutions between verified files, for as long as they hold. */
const keptResolutions = new WeakMap<
  object,
  Map<string, ts.ResolvedModuleWithFailedLookupLocations>
>();

/** Makes a host resolve imports of components. Without any, the compiler resolves by itself. */
export function resolveComponentsIn(
  ts: TypeScript,
  host: ts.CompilerHost,
  options: ts.CompilerOptions,
  verified?: VerifiedDisk,
): void {
  if (!options[MAPPER_KEY]) return;
  const resolve = resolverWithComponents(ts, options);
  const { getCurrentDirectory, getCanonicalFileName } = host;
  const cache = ts.createModuleResolutionCache(
    getCurrentDirectory(),
    getCanonicalFileName,
    options,
  );

  const kept = (verified && keptResolutions.get(verified.resolutions)) ?? new Map();
  if (verified) keptResolutions.set(verified.resolutions, kept);

  host.getModuleResolutionCache = () => cache;
  host.resolveModuleNameLiterals = (literals, from, reference, given, tree) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(
        tree,
        literal,
        reference?.commandLine.options ?? given,
      );
      const key = `${given.allowJs} ${Boolean(reference)} ${mode} ${from}\0${literal.text}`;
      const isVerified = !host.hasInvalidatedResolutions?.(from as ts.Path);
      if (isVerified && kept.has(key)) return kept.get(key);

      const found = resolve(literal.text, from, given, host, cache, reference, mode);
      if (isVerified && verified) kept.set(key, found);
      return found;
    });
}

/**
 * Under Node's resolution a file's format follows from its ending and its package. The compiler
 * gives none to a component, whose imports would then count as `require`.
 */
export function formatOfComponent(
  ts: TypeScript,
  file: string,
  host: ts.CompilerHost,
  options: ts.CompilerOptions,
): { impliedNodeFormat?: ts.ResolutionMode } {
  if (!isComponent(file)) return {};
  const name = `${file}.ts` as ts.Path;
  return { impliedNodeFormat: ts.getImpliedNodeFormatForFile(name, undefined, host, options) };
}

/** The errors of a file that its framework's checker would report, and those in added code. */
export function reportedErrors(tree: ts.SourceFile, problems: Problem[]): Problem[] {
  const mapped = problems.length > 0 ? latestMapped(tree.fileName) : undefined;
  if (!mapped) return problems;

  // dtsr adds a query in one place, and makes `@ts-ignore` into `@ts_ignore` to see what it hides.
  const [text = "", generated = ""] = [tree.text, mapped.text].map((each) =>
    each.replaceAll("@ts_", "@ts-"),
  );
  let same = 0;
  while (same < generated.length && text[same] === generated[same]) same++;
  const restAt = text.indexOf(generated.slice(same), same);

  return problems.filter(({ code, start, end }) => {
    const isInRest = restAt >= 0 && restAt <= start && start < restAt + generated.length - same;
    const shift = isInRest ? restAt - same : 0;
    const isAdded = start >= same && !isInRest;
    return isAdded || mapped.reports({ code, start: start - shift, end: end - shift });
  });
}

const CANNOT_FIND_MODULE = 2307;

/**
 * Svelte declares `*.svelte`, which hides a wrong path. svelte-check takes that declaration out.
 */
export function missingComponents(ts: TypeScript, program: ts.Program, file: string): Problem[] {
  const tree = program.getCompilerOptions()[MAPPER_KEY] ? program.getSourceFile(file) : undefined;
  if (!tree || tree.isDeclarationFile || !/\.svelte["']/.test(tree.text)) return [];

  const isSveltesOwn = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && /\/node_modules\/svelte\//.test(node.getSourceFile().fileName);
  const { imports } = tree as unknown as { imports: ts.StringLiteral[] };
  return imports
    .filter(({ text }) => text.endsWith(".svelte") && contentMapper().canMap(`${file}.svelte`))
    .filter((each) =>
      program.getTypeChecker().getSymbolAtLocation(each)?.declarations?.every(isSveltesOwn),
    )
    .map((each) => ({
      code: CANNOT_FIND_MODULE,
      message: `Cannot find module '${each.text}' or its corresponding type declarations.`,
      file,
      start: each.getStart(),
      end: each.end,
    }));
}

/** The errors with these codes are about TypeScript's syntax in a JavaScript file. */
const isAboutLanguage = ({ code }: Problem): boolean => code >= 8000 && code < 9000;

/** A file's syntax errors. Vue's transformer adds TypeScript to a component in JavaScript too. */
export function reportedSyntaxErrors(tree: ts.SourceFile, problems: Problem[]): Problem[] {
  const file = tree.fileName;
  const { error, segments } = latestMapped(file) ?? {};
  if (error) {
    // The text of a component that could not be transformed maps all of the real file.
    const shift = segments?.[0]?.generated ?? 0;
    return [{ ...error, file, start: error.start + shift, end: error.end + shift }];
  }
  const reported = new Set(reportedErrors(tree, problems.filter(isAboutLanguage)));
  return problems.filter((each) => !isAboutLanguage(each) || reported.has(each));
}
