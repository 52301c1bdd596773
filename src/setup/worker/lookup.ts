// The side of `dtsr/setup` that runs inside tests. All of it is synchronous, as assertions are.

import { isTypeScript } from "../../project/source/kind.ts";
import type { Position } from "../../project/source/lines.ts";
import type { CallSite } from "../../testing/model/call-site.ts";
import {
  builtin,
  changedSince,
  type Index,
  isOn,
  readStored,
  storeFolders,
  type Verdicts,
} from "../model/store.ts";
import { type AnyFunction, type Caller, callerOf } from "./caller.ts";

const NO_SETUP = [
  "types have not been checked, so this cannot pass\n",
  "  Make dtsr/setup the runner's global setup,",
  " or set DTSR_SKIP_TYPES=1 to leave type assertions out.",
].join("");
const NEEDS_MAPS = "If the file is compiled before it runs, turn on source maps.";

/** How long verdicts are trusted without another look at the disk. */
const TRUSTED_SECONDS = 1;

let known: { at: number; stores: { folder: string; index: Index }[] } | undefined;
const loaded = new Map<string, Verdicts | undefined>();

export const skipsTypes = (): boolean => isOn(globalThis.process?.env.DTSR_SKIP_TYPES);

export const isSetUp = (): boolean => globalThis.process !== undefined && storeFolders().length > 0;

/** Checks the types again if a file that the verdicts depend on has changed. */
function catchUp(): void {
  known = undefined;
  const stores = storeFolders().flatMap((folder) => {
    const index = readStored<Index>(folder, "index");
    return index ? { folder, index: changedSince(index).length > 0 ? recheck(folder) : index } : [];
  });
  // Unlike the other clocks, this one is not replaced by fake timers.
  known = { at: process.uptime(), stores };
}

/** Does `catchUp` early, outside any test's time limit. */
export function catchUpQuietly(): void {
  try {
    if (!skipsTypes()) catchUp();
  } catch {
    // The next assertion tries again, and throws the error in its test.
  }
}

function recheck(folder: string, file?: string): Index {
  const args = [`${__dirname}/recheck.js`, folder, ...(file ? [file] : [])];
  const { status, stderr, error } = builtin("node:child_process").spawnSync(
    process.execPath,
    args,
    {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
      windowsHide: true,
    },
  );
  if (status !== 0)
    throw new Error(stderr?.trim() || `types could not be checked: ${error?.message ?? status}`);
  return readStored(folder, "index") as Index;
}

/** The place that called, and the verdicts on its file; undefined where types are skipped. */
function find(
  callee: AnyFunction,
  skip?: number,
): { caller: Caller; verdicts: Verdicts } | undefined {
  if (skipsTypes()) return undefined;
  if (!globalThis.process?.getBuiltinModule)
    fail("type assertions can run only in Node.js", callee);

  if (!known?.stores.length || process.uptime() - known.at > TRUSTED_SECONDS) catchUp();
  const stores = known?.stores.toSorted((a, b) => b.index.root.length - a.index.root.length) ?? [];
  if (!stores[0]) fail(NO_SETUP, callee);

  const caller = callerOf(callee, skip);
  const store = stores.find(({ index }) => caller?.file.startsWith(`${index.root}/`)) ?? stores[0];
  if (store.index.skipTypes) return undefined;
  if (!caller)
    fail(
      "there is no verdict on this call, because the stack trace names no source file for it",
      callee,
    );

  if (!store.index.files[caller.file]) store.index = recheck(store.folder, caller.file);
  const name = store.index.files[caller.file] ?? "";
  const verdicts = loaded.get(name) ?? readStored<Verdicts>(store.folder, name);
  loaded.set(name, verdicts);
  if (!verdicts)
    fail(
      `there is no verdict on ${caller.file}, which is not a source file\n  ${NEEDS_MAPS}`,
      callee,
    );
  if (verdicts.failure) fail(verdicts.failure, callee);
  return verdicts.skipped ? undefined : { caller, verdicts };
}

/** Throws unless the assertion that called `callee` has passed on every compiler. */
export function enforce(matcher: string, callee: AnyFunction): void {
  const found = find(callee);
  if (!found) return;

  const { file, line, column, offset } = found.caller;
  const verdict = found.verdicts.assertions[`${line}:${column}`];

  // In code that was compiled without a map, a failing assertion can land where a passing one was
  // written. Its offset then differs, by more than the one character of a byte-order mark.
  const mayHaveMoved =
    isTypeScript(file) && Math.abs((offset ?? Number.NaN) - (verdict?.offset ?? 0)) > 1;
  const others = mayHaveMoved && !verdict?.failure ? Object.values(found.verdicts.assertions) : [];
  if (
    verdict?.matcher !== matcher ||
    others.some((each) => each.matcher === matcher && each.failure)
  ) {
    const advice = `Write it as one chain, expect(...).type.${matcher}(...). ${NEEDS_MAPS}`;
    fail(`there is no verdict on ${matcher} at ${file}:${line}:${column}\n  ${advice}`, callee);
  }
  if (verdict.failure) fail(verdict.failure, callee);
}

/** Throws if this matcher fails on the caller's line. False if there is none. */
export function enforceOnLine(matcher: string, callee: AnyFunction): boolean {
  const found = find(callee);
  if (!found) return true;
  const { line } = found.caller;
  const here = Object.values(found.verdicts.assertions).filter(
    (each) => each.matcher === matcher && each.lines[0] <= line && line <= each.lines[1],
  );
  for (const { failure } of here) if (failure) fail(failure, callee);
  return here.length > 0;
}

/** What the compilers make of the call of `callee`, or of the one `skip` calls further out. */
export function callSites(callee: AnyFunction, skip: number): CallSite[] {
  const found = find(callee, skip);
  if (!found) return [];
  const { caller, verdicts } = found;
  const inOrder = (a: Position, b: Position): boolean =>
    (a.line - b.line || a.column - b.column) <= 0;
  const call = verdicts.calls.findLast(
    ({ from, to }) => inOrder(from, caller) && inOrder(caller, to),
  );
  if (call) return JSON.parse(JSON.stringify(call.sites));
  const advice = `Name the function in the aliases option, and call it by that name. ${NEEDS_MAPS}`;
  const place = `${caller.file}:${caller.line}:${caller.column}`;
  return fail(`no types are known for the call at ${place}\n  ${advice}`, callee);
}

/** Throws an error whose stack starts in the test. */
export function fail(message: string, callee: AnyFunction): never {
  const error = new Error(message);
  Error.captureStackTrace?.(error, callee);
  throw error;
}
