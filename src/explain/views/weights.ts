// Guesses how much a line tells about the result, from 0 to 1. A guess decides only what is folded.
import { closest, type Node } from "../../compiler/syntax.ts";
import { bareNamesIn, thisTypesIn, writtenArguments } from "../source/syntax.ts";
import type { BoundNode, Call, Frame, Test, Trace } from "../trace/model.ts";
import { meaningOf } from "../trace/names.ts";

interface Weights {
  ofCall(call: Call): number;
  /** `isLast` is for the condition that its step ends with. */
  ofTest(test: Test, isLast: boolean): number;
}

/** An argument that has been passed on more often than this is taken to matter. */
const MOST_HANDOVERS = 40;

const BOOLEAN_PATTERN = /^(true|false|boolean|[[\],\s])+$/;

export function createWeights(trace: Trace): Weights {
  const { syntax } = trace.program;
  const known = new Map<Frame, Map<string, boolean>>();

  /** Whether a type is computed from what the query passed in, and not from constants alone. */
  function usesInput({ node, scope }: BoundNode, handovers: number): boolean {
    if (handovers > MOST_HANDOVERS || scope.step.isConstant) return true;
    if (scope.step.of !== "alias" && thisTypesIn(syntax, node).length > 0) return true;
    return bareNamesIn(syntax, node).some((name) => isInput(name, scope, handovers));
  }

  function isInput(name: string, scope: Frame, handovers: number): boolean {
    const names = known.get(scope) ?? new Map<string, boolean>();
    known.set(scope, names);
    if (!names.has(name)) {
      const source = sourceOf(name, scope);
      names.set(name, typeof source === "boolean" ? source : usesInput(source, handovers + 1));
    }
    return names.get(name) as boolean;
  }

  function sourceOf(name: string, scope: Frame): BoundNode | boolean {
    const meaning = meaningOf(trace, name, scope);
    if (meaning?.kind === "argument") return meaning.position;
    if (meaning?.kind === "inferred") {
      return { node: meaning.test.site.node.checkType, scope: meaning.test.scope };
    }
    if (meaning?.kind === "key") {
      const { site, scope: own } = meaning.visit;
      return { node: site.node.typeParameter.constraint as Node, scope: own.outer as Frame };
    }
    return meaning !== undefined;
  }

  /** Whether a node's value only chooses a branch, so that no part of it can be in the result. */
  function onlyDecides(node: Node): boolean {
    const side = closest(node, (each) => {
      const site = each.parent && trace.plan.sites.get(each.parent);
      if (site?.kind !== "condition") return false;
      return (
        site.node.extendsType === each || (site.node.checkType === each && !site.infers.length)
      );
    });
    return side !== undefined;
  }

  function ofCall({ of, caller, isConstant }: Call): number {
    if (!caller || of === "union member" || of === "function") return 0.9;
    const byRole = onlyDecides(caller.node) ? 0.3 : 0.9;
    if (of === "member") {
      const isOwnMember = thisTypesIn(syntax, caller.node).length > 0;
      return isOwnMember ? 0.2 : byRole;
    }
    if (isConstant) return caller.scope.step.isConstant ? byRole : 0.15;

    // By custom the first argument is what an alias works on, and the others are its options.
    const given = writtenArguments(caller.node).map((node) =>
      usesInput({ node, scope: caller.scope }, 0),
    );
    return byRole * (given[0] ? 1 : given.includes(true) ? 0.5 : 0.2);
  }

  function ofTest({ branch, site, scope }: Test, isLast: boolean): number {
    if (branch !== "true" && branch !== "false") return 0.9;
    const { checkType, extendsType } = site.node;
    // A line such as `false extends true` tells a reader little, so it gets a low weight.
    if (BOOLEAN_PATTERN.test(extendsType.getText())) return 0.12;

    const isAboutInput = [checkType, extendsType].some((node) => usesInput({ node, scope }, 0));
    const takesApart = branch === "true" && site.infers.length > 0;
    const byOutcome = takesApart ? 0.8 : isLast ? 0.7 : branch === "true" ? 0.4 : 0.25;
    return byOutcome * (isAboutInput ? 1 : 0.4);
  }

  return { ofCall, ofTest };
}
