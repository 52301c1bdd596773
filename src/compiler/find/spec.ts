import { basename, dirname, isAbsolute } from "node:path";
import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import valid from "semver/functions/valid.js";
import { DtsrError, isDtsrError } from "../../errors.ts";
import { absolute, stat } from "../../paths.ts";
import { quote } from "../../quote.ts";
import type { Installation } from "../seam.ts";
import { type Choice, objectionTo, type Releases, type ResolveOptions, refusal } from "./choice.ts";
import {
  bundled,
  everyInstalled,
  installationAt,
  installedPackage,
  realPath,
} from "./installed.ts";
import { askRegistry, rememberedReleases } from "./releases.ts";
import { download, stored, storedVersions } from "./store.ts";

const FORMS =
  "--typescript takes a version (5.9), a range ('>=5.6'), a tag (latest), an installed package, " +
  "'*', a path or a comma list.";

/** The name of a package or of a tag. */
const NAME = /^(@[\w.-]+\/)?[a-z][\w.-]*$/i;

/** A major or a minor version, such as 7 or 5.4. */
const PARTIAL_VERSION = /^v?\d+(\.\d+)?$/;

const TOO_RECENT = {
  reason: "is more recent than npm's min-release-age or before setting allows",
  hint: "Ask for an older version, or change that setting.",
};

type Found = Omit<Choice, "reason">;
type Options = ResolveOptions & { cwd: string };

/** Takes from a list of releases the versions that a part of a spec means. */
type Picker = (releases: Releases) => string[];

/** The compilers that a `--typescript` spec means, each once. Those not at hand are downloaded. */
export async function resolveSpec(
  spec: string,
  from: string,
  options: ResolveOptions,
): Promise<Choice[]> {
  const { cwd = process.cwd() } = options;
  // A path may hold a comma.
  const parts = installationAtPath(spec, cwd) ? [spec] : spec.split(",").map((part) => part.trim());

  const chosen = new Map<string, Choice>();
  for (const part of parts) {
    for (const found of await resolvePart(part, from, { ...options, cwd })) {
      if (chosen.has(found.version)) continue;
      chosen.set(found.version, { ...found, reason: `--typescript ${part}` });
    }
  }
  return [...chosen.values()];
}

async function resolvePart(part: string, from: string, options: Options): Promise<Found[]> {
  if (part === "*") {
    const usable = everyInstalled(from).filter(({ version }) => !objectionTo(version));
    return usable.length > 0 ? usable.sort((a, b) => compare(a.version, b.version)) : [bundled()];
  }

  const atPath = installationAtPath(part, options.cwd);
  const local = atPath ?? (NAME.test(part) ? installedPackage(part, from) : undefined);
  if (local) return [local];
  if (isPath(part)) {
    throw new DtsrError("usage", `there is no typescript package at ${quote(part)}`, FORMS);
  }
  return resolveReleases(part, from, options);
}

/** The releases that a version, a range or a tag means. */
async function resolveReleases(part: string, from: string, options: Options): Promise<Found[]> {
  const installed = [installedPackage("typescript", from), bundled()].flatMap((each) => each ?? []);
  const atHand = (version: string): Installation | undefined =>
    installed.find((each) => each.version === version) ?? stored(version);

  const exact = valid(part);
  if (exact || PARTIAL_VERSION.test(part)) assertUsable(exact ?? part.replace(/^v/, ""), options);
  const ready = exact && atHand(exact);
  if (ready) return [ready];

  const pick = await pickerFor(part);
  const remembered = rememberedReleases(from);
  let versions = remembered?.isFresh ? pick(remembered) : [];
  let asked: Releases | undefined;
  try {
    if (versions.length === 0) asked = await askRegistry(from);
  } catch (error) {
    const known = [...installed.map((each) => each.version), ...storedVersions()];
    const picked = pick({ versions: known, tags: remembered?.tags ?? {} });
    const offline = picked.flatMap((version) => atHand(version) ?? []);
    if (offline.length === 0 || !isDtsrError(error)) throw error;

    const used = offline.map((each) => each.version).join(", ");
    const notice = `dtsr ${error.message}. So ${part} means what is at hand: ${used}.`;
    return offline.map((each, index) => (index === 0 ? { ...each, notice } : each));
  }
  if (asked) versions = pick(asked);
  if (versions.length === 0) {
    const [recent] = pick({ versions: asked?.tooRecent ?? [], tags: {} });
    throw recent ? refusal(recent, TOO_RECENT) : noSuchRelease(part);
  }

  for (const version of versions) assertUsable(version, options);
  const found: Installation[] = [];
  for (const version of versions) {
    found.push(atHand(version) ?? (await download(version, from, options.onProgress)));
  }
  return found;
}

async function pickerFor(part: string): Promise<Picker> {
  const matching: Picker = ({ versions }) =>
    versions.filter((each) => !objectionTo(each) && satisfies(each, part)).sort(compare);
  if (PARTIAL_VERSION.test(part) || valid(part)) return (releases) => matching(releases).slice(-1);

  const { default: validRange } = await import("semver/ranges/valid.js");
  if (part && validRange(part)) return (releases) => newestOfEachMinor(matching(releases));
  if (NAME.test(part)) {
    return ({ tags }) => (Object.hasOwn(tags, part) ? [tags[part] as string] : []);
  }
  throw new DtsrError("usage", `${quote(part)} names no compiler`, FORMS);
}

function newestOfEachMinor(ascending: string[]): string[] {
  const minorOf = (version: string): string => version.split(".", 2).join(".");
  return [...new Map(ascending.map((version) => [minorOf(version), version])).values()];
}

/** Refuses a version before it is downloaded. It may be partial: 7.0 is refused, and 7 is not. */
function assertUsable(version: string, options: Options): void {
  const objection = objectionTo(`${version}.`, options);
  if (objection) throw refusal(version, objection);
}

function noSuchRelease(part: string): DtsrError {
  const kind = NAME.test(part)
    ? "an installed package or a tag of TypeScript"
    : "a release that dtsr runs on";
  const hint = `dtsr runs on 5.0 to 6.x, and from 7.1.\n${FORMS}`;
  return new DtsrError("usage", `${quote(part)} is not ${kind}`, hint);
}

function isPath(part: string): boolean {
  return isAbsolute(part) || part.startsWith(".") || /^[\w.-]+[\\/]/.test(part);
}

/** The package that a path means: its folder, its `lib` or `bin`, or a file in one of those. */
function installationAtPath(part: string, cwd: string): Installation | undefined {
  const path = realPath(absolute(cwd, part));
  const stats = isPath(part) ? stat(path) : undefined;
  if (!stats) return undefined;

  const folder = stats.isDirectory() ? path : dirname(path);
  const isInside = ["lib", "bin"].includes(basename(folder));
  return installationAt(folder) ?? (isInside ? installationAt(dirname(folder)) : undefined);
}
