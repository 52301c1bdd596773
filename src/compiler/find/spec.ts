import { dirname, isAbsolute } from "node:path";
import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import valid from "semver/functions/valid.js";
import { DtsrError, isDtsrError } from "../../errors.ts";
import { absolute, stat } from "../../paths.ts";
import { quote } from "../../quote.ts";
import type { Installation } from "../seam.ts";
import {
  bundled,
  everyInstalled,
  installationAt,
  installedPackage,
  objectionTo,
} from "./installed.ts";
import { askRegistry, type Releases, rememberedReleases } from "./releases.ts";
import type { Choice, ResolveOptions } from "./resolve.ts";
import { download, stored, storedVersions } from "./store.ts";

const FORMS =
  "--typescript takes a version (5.9), a range ('>=5.6'), a tag (latest), an installed package, '*', a path or a comma list.";
const NAME = /^(@[\w.-]+\/)?[a-z][\w.-]*$/i;

/** The compilers that a `--typescript` spec means, each once, downloaded where they are not at hand. */
export async function resolveSpec(
  spec: string,
  from: string,
  options: ResolveOptions,
): Promise<Choice[]> {
  const { cwd = process.cwd() } = options;
  const chosen = new Map<string, Choice>();
  // A path may hold a comma.
  for (const part of atPath(spec, cwd) ? [spec] : spec.split(",").map((each) => each.trim())) {
    for (const found of await resolvePart(part, from, { ...options, cwd })) {
      const objection = objectionTo(found.version);
      if (objection) throw new DtsrError("usage", `TypeScript ${found.version} ${objection}`);
      if (!chosen.has(found.version))
        chosen.set(found.version, { ...found, reason: `--typescript ${part}` });
    }
  }
  return [...chosen.values()];
}

type Found = Omit<Choice, "reason">;

async function resolvePart(
  part: string,
  from: string,
  options: ResolveOptions & { cwd: string },
): Promise<Found[]> {
  if (part === "*") {
    const usable = everyInstalled(from).filter(({ version }) => !objectionTo(version));
    return usable.length > 0 ? usable.sort((a, b) => compare(a.version, b.version)) : [bundled()];
  }
  const local =
    atPath(part, options.cwd) ?? (NAME.test(part) ? installedPackage(part, from) : undefined);
  if (local) return [local];
  if (isPath(part))
    throw new DtsrError("usage", `there is no typescript package at ${quote(part)}`, FORMS);

  const exact = valid(part);
  const near = [installedPackage("typescript", from), bundled()].flatMap((each) => each ?? []);
  const atHand = (version: string): Installation | undefined =>
    near.find((each) => each.version === version) ?? stored(version);
  const ready = exact && atHand(exact);
  if (ready) return [ready];
  refuseUnsupported(exact ?? part);

  const pick = await pickerFor(part);
  const remembered = rememberedReleases();
  let versions = remembered?.fresh ? pick(remembered) : [];
  if (versions.length === 0) {
    try {
      versions = pick(await askRegistry(from));
    } catch (error) {
      const known = [...near.map((each) => each.version), ...storedVersions()];
      const offline = pick({ versions: known, tags: remembered?.tags ?? {} }).flatMap(
        (each) => atHand(each) ?? [],
      );
      if (offline.length === 0 || !isDtsrError(error)) throw error;
      const used = offline.map((each) => each.version).join(", ");
      const notice = `The registry cannot be reached, so ${part} means what is at hand: ${used}.`;
      return offline.map((each, index) => (index === 0 ? { ...each, notice } : each));
    }
  }
  if (versions.length === 0) {
    const what = NAME.test(part)
      ? "an installed package or a tag of TypeScript"
      : "a release that dtsr runs on";
    throw new DtsrError(
      "usage",
      `${quote(part)} is not ${what}`,
      `dtsr runs on 5.0 to 6.x, and from 7.1.\n${FORMS}`,
    );
  }
  const found: Installation[] = [];
  for (const version of versions) {
    refuseUnsupported(version);
    found.push(atHand(version) ?? (await download(version, from, options.onProgress)));
  }
  return found;
}

/** What a version, range or tag takes from a list of releases. */
async function pickerFor(part: string): Promise<(releases: Releases) => string[]> {
  const matching = ({ versions }: Releases): string[] =>
    versions.filter((each) => !objectionTo(each) && satisfies(each, part)).sort(compare);
  if (/^v?\d+(\.\d+)?$/.test(part) || valid(part))
    return (releases) => matching(releases).slice(-1);
  const { default: validRange } = await import("semver/ranges/valid.js");
  if (part && validRange(part)) {
    const minor = (version: string): string => version.split(".", 2).join(".");
    return (releases) => [
      ...new Map(matching(releases).map((each) => [minor(each), each])).values(),
    ];
  }
  if (NAME.test(part))
    return ({ tags }) => (Object.hasOwn(tags, part) ? [tags[part] as string] : []);
  throw new DtsrError("usage", `${quote(part)} names no compiler`, FORMS);
}

function refuseUnsupported(version: string): void {
  const objection =
    /^v?\d+($|\.\d+($|\.\d))/.test(version) && objectionTo(`${version.replace(/^v/, "")}.`);
  if (objection) throw new DtsrError("usage", `TypeScript ${version} ${objection}`);
}

function isPath(part: string): boolean {
  return isAbsolute(part) || part.startsWith(".") || /^[\w.-]+[\\/]/.test(part);
}

/** The package that a path means: its folder, its `lib`, or a file in either. */
function atPath(part: string, cwd: string): Installation | undefined {
  const path = absolute(cwd, part);
  const stats = isPath(part) ? stat(path) : undefined;
  const folder = stats?.isDirectory() ? path : dirname(path);
  return (
    stats &&
    (installationAt(folder) ??
      (folder.endsWith("/lib") ? installationAt(dirname(folder)) : undefined))
  );
}
