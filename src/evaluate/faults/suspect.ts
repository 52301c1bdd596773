import type { Problem } from "../../compiler/seam.ts";
import { fileOf, type Node } from "../../compiler/syntax.ts";
import type { Build } from "../program/build.ts";
import type { SyntaxRole } from "../reach/contents.ts";
import type { Reference } from "../reach/reach.ts";
import type { Detected } from "./detector.ts";

/** A node within reach that the compiler may have given up on. */
export interface Suspect {
  node: Node;
  /** With "callee", the node is a call, and the compiler comes to it by way of its callee. */
  position: SyntaxRole | "callee";
  reference?: Reference;
  /** An unresolved name is certainly a fault. The others are if an error explains them. */
  sign: "unresolved" | "error" | "cycle" | "duplicate" | "call";
  /** The errors that explain it, if it was found by those. */
  causes?: Problem[];
}

/** What can be told of a printed result. */
export interface PrintedResult {
  /** Part of it is the compiler's error type. */
  hasErrorType: boolean;
  /** Its text, in a form that is the same in whatever order its unions are. */
  form(): string;
}

/** What an evaluation came across. */
export interface Evidence extends PrintedResult, Detected {
  /** Evaluates and prints the query of another build, in the same way. */
  repeat(built: Build): PrintedResult;
}

export type Range = Pick<Problem, "file" | "start" | "end">;

export function rangeOf(node: Node): Range {
  return { file: fileOf(node), start: node.getStart(), end: node.end };
}
