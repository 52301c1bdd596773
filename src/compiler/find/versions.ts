// The parts of a `--typescript` spec that name releases, and may need a download.
import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import valid from "semver/functions/valid.js";
import { DtsrError, isDtsrError } from "../../errors.ts";
import { quote } from "../../quote.ts";
import type { Installation } from "../seam.ts";
import {
  type Choice,
  objectionTo,
  PACKAGE_OR_TAG,
  type Releases,
  type ResolveOptions,
  refusal,
  SPEC_FORMS,
} from "./choice.ts";
import { bundled, installedPackage } from "./installed.ts";
import { askRegistry, rememberedReleases } from "./releases.ts";
import { download, stored, storedVersions } from "./store.ts";

/** A major or a minor version, such as 7 or 5.4. */
const PARTIAL_VERSION = /^v?\d+(\.\d+)?$/;

const TOO_RECENT = {
  reason: "is more recent than npm's min-release-age or before setting allows",
  hint: "Ask for an older version, or change that setting.",
};

/** Takes from a list of releases the versions that a part of a spec means. */
type Picker = (releases: Releases) => string[];

/** The releases that a version, a range or a tag means. */
export async function resolveReleases(
  part: string,
  from: string,
  options: ResolveOptions,
): Promise<Omit<Choice, "reason">[]> {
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
  if (PACKAGE_OR_TAG.test(part)) {
    return ({ tags }) => (Object.hasOwn(tags, part) ? [tags[part] as string] : []);
  }
  throw new DtsrError("usage", `${quote(part)} names no compiler`, SPEC_FORMS);
}

function newestOfEachMinor(ascending: string[]): string[] {
  const minorOf = (version: string): string => version.split(".", 2).join(".");
  return [...new Map(ascending.map((version) => [minorOf(version), version])).values()];
}

/** Refuses a version before it is downloaded. It may be partial: 7.0 is refused, and 7 is not. */
function assertUsable(version: string, options: ResolveOptions): void {
  const objection = objectionTo(`${version}.`, options);
  if (objection) throw refusal(version, objection);
}

function noSuchRelease(part: string): DtsrError {
  const kind = PACKAGE_OR_TAG.test(part)
    ? "an installed package or a tag of TypeScript"
    : "a release that dtsr runs on";
  const hint = `dtsr runs on 5.0 to 6.x, and from 7.1.\n${SPEC_FORMS}`;
  return new DtsrError("usage", `${quote(part)} is not ${kind}`, hint);
}

export function byVersion(a: Installation, b: Installation): number {
  return compare(a.version, b.version);
}
