import { ability, subjectValue } from "./ability.ts";
import { invalid, type Matcher } from "./matcher.ts";

/** Decorators are not valid here; and a decorator needs a method's implementation. Both are raised by any decorator. */
const MISPLACED = [1206, 1249];

export const toBeApplicable: Matcher = {
  probes: (written, syntax) =>
    syntax.is(written.node, "Decorator") ? [subjectValue(written)] : [],
  check(assertion, { program: { checker }, typeAt, print }) {
    const [probe] = assertion.probes;
    if (!probe || probe.errors.some(({ code }) => MISPLACED.includes(code))) {
      return invalid(
        "toBeApplicable must decorate a class or a member: @(expect(decorator).type.toBeApplicable)",
      );
    }
    const type = typeAt(assertion.subject);
    if (checker.members(checker.apparent(type)).calls.length === 0) {
      return invalid(`${print(type)} is no function, so it is no decorator`, assertion.subject);
    }
    return ability(assertion, probe.errors, (is) => `the decorator ${is} applicable here`);
  },
};
