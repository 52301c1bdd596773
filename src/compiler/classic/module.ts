import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import { DtsrError } from "../../errors.ts";
import { INTERNALS } from "./internals.ts";

export type TypeScript = typeof ts;

/** The first member of the object that `createTypeChecker` returns, spelled alike from 5.0 to 6.0. */
const ANCHOR = "getNodeCount: () => reduceLeft(";

/** Outside the check of a file there is no current node, and the error for too large a tuple would crash on that. */
const TUPLE_LIMIT = "isPartOfTypeNode(currentNode) ?";

/** Loads a typescript.js whose checkers have one more member, `internals`. No answer changes, and no file does. */
export function loadTypeScript(directory: string, load: (builtin: string) => unknown): TypeScript {
  const file = `${directory}/lib/typescript.js`;
  let source = "";
  try {
    source = readFileSync(file, "utf8");
  } catch {}
  const at = source.indexOf(ANCHOR);
  if (at < 0)
    throw new DtsrError(
      "usage",
      `${file} is missing or is no TypeScript compiler`,
      "Install typescript again.",
    );
  const internals = `internals: { ${INTERNALS.join(", ")}, getRaised: () => diagnostics.getDiagnostics() }, `;
  const parameters = ["module", "exports", "require", "__filename", "__dirname"];
  const patched =
    source.slice(0, at) + internals + source.slice(at).replace(TUPLE_LIMIT, "!currentNode || $&");
  const body = compileFunction(patched, parameters, { filename: file });
  const module = { exports: {} };
  body(module, module.exports, load, file, `${directory}/lib`);
  return module.exports as TypeScript;
}
