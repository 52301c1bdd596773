import { ability, subjectValue } from "./ability.ts";
import { invalid, type Matcher } from "./matcher.ts";

/** Errors that any decorator would have in this place, whatever its type. */
const MISPLACED = [1206, 1249];

export const toBeApplicable: Matcher = {
  probes: (written, syntax) =>
    syntax.is(written.node, "Decorator") ? [subjectValue(written)] : [],
  check(assertion, context) {
    const { program, typeAt, print } = context;
    const [probe] = assertion.probes;
    if (!probe || probe.errors.some(({ code }) => MISPLACED.includes(code))) {
      const example = "@(expect(decorator).type.toBeApplicable)";
      return invalid(`toBeApplicable must decorate a class or a member: ${example}`);
    }

    const type = typeAt(assertion.subject);
    if (program.checker.members(program.checker.apparent(type)).calls.length === 0) {
      return invalid(`${print(type)} is no function, so it is no decorator`, assertion.subject);
    }
    return ability(assertion, probe.errors, context, (is) => `the decorator ${is} applicable here`);
  },
};
