// Decides from the source alone what is worth a step. A name for a plain object type is not.
import { type Node, type Syntax, walk } from "../../compiler/syntax.ts";
import type { Callee, Invocation, MirrorPlan, Site, Variable } from "../mirror/sites.ts";
import { thisTypesIn } from "../source/syntax.ts";

export interface Significance {
  /** Whether the evaluation of a type can have a step or a condition. */
  hasSteps(node: Node | undefined): boolean;
  isWorthAStep(subject: Callee | Variable | Invocation): boolean;
}

export function createSignificance(syntax: Syntax, plan: MirrorPlan): Significance {
  const verdicts = new Map<object, boolean>();

  /** Caches a verdict. While it is being computed it counts as false, which ends any cycle. */
  function judgeOnce(subject: object, judge: () => boolean): boolean {
    if (!verdicts.has(subject)) {
      verdicts.set(subject, false);
      verdicts.set(subject, judge());
    }
    return verdicts.get(subject) as boolean;
  }

  function hasSteps(root: Node | undefined): boolean {
    if (!root) return false;
    return judgeOnce(root, () => {
      let found = false;
      walk(root, (node) => {
        found ||= makesAStep(plan.sites.get(node));
        return !found;
      });
      return found;
    });
  }

  function makesAStep(site: Site | undefined): boolean {
    if (site?.kind === "call") return isWorthAStep(site.callee);
    if (site?.kind === "typeof") return isWorthAStep(site.variable);
    if (site?.kind === "access") return site.members.some(isWorthAStep);
    return site?.kind === "condition";
  }

  function isWorthAStep(subject: Callee | Variable | Invocation): boolean {
    return judgeOnce(subject, () => {
      if ("uses" in subject) return subject.uses.some(isWorthAStep);
      if (subject.kind === "invocation") {
        const { parameters, overload, signature } = subject;
        return parameters.length > 0 || overload.count > 1 || hasSteps(signature.type);
      }
      const { kind, parameters, body, isBuiltIn } = subject;
      if (kind === "alias" && parameters.length > 0) return true;
      if (isBuiltIn) return false;
      // A callee without a twin still gets a step, to tell the user that it is not followed.
      if (!body) return true;
      return hasSteps(body) || (kind === "member" && thisTypesIn(syntax, body).length > 0);
    });
  }

  return { hasSteps, isWorthAStep };
}
