import { lstatSync, readlinkSync } from "node:fs";
import { basename, dirname } from "node:path";
import { absolute } from "../../paths.ts";

interface Way {
  /** The symbolic links on the way, those of folders too. */
  links: readonly string[];
  /** Where the way ends, whether or not anything is there. */
  end: string;
}

/** Returns a function that follows an absolute path. Each of the links can be pointed elsewhere. */
export function linkFollower(): (path: string) => Way {
  const known = new Map<string, Way>();

  function follow(path: string): Way {
    if (!known.has(path)) {
      // A circle of links comes back to this entry, and ends there.
      known.set(path, { links: [], end: path });
      if (dirname(path) !== path) known.set(path, stepFrom(follow(dirname(path)), basename(path)));
    }
    return known.get(path) as Way;
  }

  function stepFrom(folder: Way, name: string): Way {
    const path = absolute(folder.end, name);
    const target = targetOfLink(path);
    if (target === undefined) return { links: folder.links, end: path };

    const { links, end } = follow(absolute(folder.end, target));
    return { links: [...folder.links, path, ...links], end };
  }

  return follow;
}

function targetOfLink(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? readlinkSync(path)
      : undefined;
  } catch {
    return undefined;
  }
}
