import type { Problem } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Position } from "./contents.ts";
import type { Reference } from "./reach.ts";

/** A node within reach that the compiler may have given up on. */
export interface Suspect {
  node: Node;
  /** With "callee", the node is a call, and the compiler comes to it by way of its callee. */
  position: Position | "callee";
  reference?: Reference;
  /** An unresolved name is certainly a fault. The others are if an error explains them. */
  sign: "unresolved" | "error" | "cycle" | "duplicate" | "call";
  /** The errors that explain it, if it was found by those. */
  causes?: Problem[];
}
