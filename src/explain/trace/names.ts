import type { Node } from "../../compiler/syntax.ts";
import { writtenArguments } from "../source/syntax.ts";
import type { BoundNode, Call, Frame, KeyVisit, Test, Trace } from "./model.ts";

/** Where a type parameter got its value. */
export type ValueOrigin =
  /** An alias's argument, or the default that stands for it. */
  | { kind: "argument"; position: BoundNode }
  | { kind: "inferred"; test: Test }
  | { kind: "key"; visit: KeyVisit }
  /** A type parameter whose argument is not written in the call, such as a function's. */
  | { kind: "given"; step: Call; index: number };

/** Where the type parameter `name` got its value. Undefined if no type parameter has that name. */
export function meaningOf(trace: Trace, name: string, from: Frame): ValueOrigin | undefined {
  let scope = from;
  for (; scope.outer; scope = scope.outer) {
    const { binder } = scope;
    const isTrueBranch =
      binder?.kind === "test" && binder.branch !== "false" && binder.branches[0]?.scope === scope;
    if (isTrueBranch && binder.site.infers.includes(name)) {
      return { kind: "inferred", test: binder };
    }
    if (binder?.kind === "key" && binder.site.node.typeParameter.name.text === name) {
      return { kind: "key", visit: binder };
    }
  }

  const { step } = scope;
  const declared = step.callee?.parameters ?? typeParametersOf(step.declaration);
  const index = declared.findIndex((each) => each.name.text === name);
  const parameter = declared[index];
  if (!parameter) return undefined;
  if (step.of !== "alias" || !step.caller) return { kind: "given", step, index };

  const argument = writtenArguments(step.caller.node)[index];
  if (argument) return { kind: "argument", position: { node: argument, scope: step.caller.scope } };
  const node = trace.program.syntax.defaultOf(parameter);
  return node ? { kind: "argument", position: { node, scope } } : { kind: "given", step, index };
}

type Parameters = NonNullable<Call["callee"]>["parameters"];

function typeParametersOf(declaration: Node): Parameters {
  return [...((declaration as { typeParameters?: Parameters }).typeParameters ?? [])];
}
