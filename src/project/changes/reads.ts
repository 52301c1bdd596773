// What an engine reports so that a front end can tell when an answer is outdated.
import { dirname } from "node:path";
import type { Config, Program } from "../../compiler/seam.ts";
import { memoize } from "../../memoize.ts";
import { absolute, ancestors, isInside, stat } from "../../paths.ts";
import { configChain } from "../config-file.ts";
import { mentionedSpecifiers } from "../source/imports.ts";
import { isInstalled } from "../source/kind.ts";
import { peekText } from "../source/read.ts";
import { settledStampOf } from "../source/stamp.ts";
import { linkFollower } from "./links.ts";
import { importTargets, meansOneOf, type Reads } from "./outdated.ts";

const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*["']([^"']+)/gm;

/**
 * Returns a function that gives the paths on which a file of the program rests. For one of the
 * user's, those include what the compiler looked at for its imports, and the links on the way.
 */
export function pathFinder(program: Program): (file: string) => string[] {
  const exists = memoize((path: string) => stat(path) !== undefined);
  /** Of a path that is missing, the outermost missing folder has to appear first. */
  const firstMissing = (path: string): string =>
    ancestors(path).find((each) => exists(dirname(each))) ?? path;
  const follow = linkFollower();
  const withLinks = (path: string): string[] => {
    const { links, end } = follow(path);
    return [...links, ...[path, end].map(firstMissing)];
  };

  return memoize((file) => {
    if (isInstalled(file) || program.isLibrary(file)) return [file];

    const text = peekText(file);
    const sought = [
      ...program.lookupsFor(mentionedSpecifiers(text), file),
      ...Array.from(text.matchAll(REFERENCE), ([, path = ""]) => absolute(dirname(file), path)),
    ];
    return [...new Set([file, ...[file, ...sought].flatMap(withLinks)])];
  });
}

/** What every answer in a project rests on. */
export function readsOfConfig({ file, files, options }: Config): Reads {
  const folders = file ? [dirname(file)] : [];
  for (const folder of new Set(files.map((each) => dirname(each)))) {
    if (!folders.some((each) => isInside(folder, each))) folders.push(folder);
  }

  const isOwn = meansOneOf(files);
  const imports = files.flatMap((each) => targetsOf(each).map((target) => [target, each] as const));
  const importers = Object.fromEntries(imports.filter(([target]) => !isOwn(target)));
  const allowsJavaScript = Boolean(options.allowJs ?? options.checkJs);
  // A source that is a link can change outside of the project's folders.
  const behindLinks = files
    .map(linkFollower())
    .flatMap(({ links, end }) =>
      folders.some((each) => isInside(end, each)) ? links : [...links, end],
    );
  return {
    paths: [...(file ? configChain(file) : []), ...new Set(behindLinks)],
    project: { folders, allowsJavaScript, sources: files, importers },
  };
}

/** Kept between jobs, so that a save in a large project reads one file and not all. */
const knownTargets = new Map<string, { stamp: string; targets: string[] }>();

function targetsOf(file: string): string[] {
  const stamp = settledStampOf(stat(file));
  const known = knownTargets.get(file);
  if (stamp && known?.stamp === stamp) return known.targets;

  const targets = importTargets(file, peekText(file));
  knownTargets.set(file, { stamp, targets });
  return targets;
}
