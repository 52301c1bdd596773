import type { Checker, Parameter, Signature, TupleElement, Type } from "../../compiler/checker.ts";
import { isIdentifier, isReserved } from "../../quote.ts";
import { GENERATED_PREFIX } from "../names.ts";
import { tokenize } from "../tree/parse.ts";
import type { Token } from "../tree/tree.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import { constraintText } from "./constraints.ts";
import { elementText, without } from "./lists.ts";
import { canDestructure, type Pattern, patternOf, patternText } from "./patterns.ts";
import { Binding, code, combined, joined, type Piece, type Printed, separated } from "./printed.ts";
import type { Printer } from "./printer.ts";

/** A parameter as it is printed, but for its name, which may have to change. */
interface PrintedParameter {
  name: string;
  withName(name: string): Printed;
}

/** Whether a type is printed as a literal, which in a parameter makes an overload specialized. */
export function isLiteral(checker: Checker, type: Type): boolean {
  return checker.shape(type).kind === "literal" || isKeyword(checker, type, "null");
}

/** `<T>(a: T)`, then `arrow`, then the return type. */
export function signatureText(
  printer: Printer,
  signature: Signature,
  arrow: string,
  bracketsLiterals = false,
): Printed {
  const { checker, namer, print } = printer;
  const typeParameters = signature.typeParameters();
  const ofParameters: Printer = {
    ...printer,
    print: (type) =>
      bracketsLiterals && isLiteral(checker, type) ? code`(${print(type)})` : print(type),
  };

  return namer.declaring(typeParameters, () => {
    const generics = typeParameters.map((each) => typeParameterText(printer, each));
    const thisType = signature.thisType();
    const self = thisType ? [code`this: ${ofParameters.print(thisType)}`] : [];
    const parameters = signature.parameters().flatMap((each) => parameterTexts(ofParameters, each));
    const returned = returnedText(printer, signature);

    function withNames(names: readonly string[]): Printed {
      const list = [
        ...self,
        ...parameters.map(({ withName }, at) => withName(names[at] as string)),
      ];
      const head = generics.length > 0 && code`<${separated(generics, ", ")}>`;
      return code`${head}(${separated(list, ", ")})${arrow}${returned(names)}`;
    }

    const names = parameters.map(({ name }) => name);
    const printed = withNames(names);
    const free = freeNames(names, printed);
    return free.join() === names.join() ? printed : withNames(free);
  });
}

/**
 * A parameter would hide a variable of its name from a `typeof` in the signature. A name that comes
 * from a tuple's label can also be a reserved word, or be there twice.
 */
function freeNames(wanted: readonly string[], { mentions }: Printed): string[] {
  const names: string[] = [];
  const isTaken = ({ text }: Token): boolean =>
    mentions.has(`typeof ${text}`) || isReserved(text) || names.includes(text);
  const freeName = (name: string): string =>
    tokenize(name).some(isTaken) ? freeName(`${isIdentifier(name) ? name : "pattern"}_1`) : name;

  for (const name of wanted) names.push(freeName(name));
  return names;
}

function typeParameterText(printer: Printer, type: Type): Printed {
  const { checker, namer, print } = printer;
  const shape = checker.shape(type);
  if (shape.kind !== "typeParameter") return print(type);

  const constraint = shape.constraint();
  const fallback = shape.default();
  return joined([
    shape.isConst() && "const ",
    namer.nameOf(type),
    constraint && code` extends ${constraintText(printer, shape.name, constraint)}`,
    fallback && code` = ${print(fallback)}`,
  ]);
}

/** The return type or the predicate, given the names of the parameters. */
function returnedText(printer: Printer, signature: Signature): (names: readonly string[]) => Piece {
  const predicate = signature.predicate();
  const type = predicate ? predicate.type : signature.returnType();
  const printed = type && printer.print(type);

  // Without brackets, the constraint of `() => infer R extends C` would start a condition.
  const isConstrainedInfer =
    printed?.binding === Binding.function && printed.parts[0]?.text === "infer";
  const whole = isConstrainedInfer ? code`(${printed})` : printed;
  if (!predicate) return () => whole;

  return (names) => {
    const subject = names[predicate.index ?? -1] ?? "this";
    return code`${predicate.asserts && "asserts "}${subject}${whole && code` is ${whole}`}`;
  };
}

/** A parameter. For a rest parameter that is a tuple, the parameters that the tuple stands for. */
function parameterTexts(printer: Printer, parameter: Parameter): PrintedParameter[] {
  const { rest, optional } = parameter;
  const pattern = patternOf(printer.program.syntax, parameter.declaration);

  const elements = rest ? spreadableElements(printer, parameter.type) : undefined;
  if (elements) {
    return elements.map((element, index) => ({
      name: element.label ?? `${pattern ? "arg" : parameter.name}_${index}`,
      withName: elementText(printer, element),
    }));
  }

  const { name, type } = pattern
    ? destructured(printer, parameter, pattern)
    : {
        name: parameter.name.replace(GENERATED_PREFIX, ""),
        type: parameterType(printer, parameter),
      };
  const withName = (text: string) => code`${rest && "..."}${text}${optional && "?"}: ${type}`;
  return [{ name, withName }];
}

/**
 * A pattern cannot take `undefined` apart. If `?` does not stand for it, a name takes its place.
 */
function destructured(printer: Printer, parameter: Parameter, pattern: Pattern) {
  const { checker, program } = printer;
  const isImplied = (type: Type) => parameter.optional && isKeyword(checker, type, "undefined");
  const members = unionMembers(checker, parameter.type);
  const given = members.filter((each) => !isImplied(each));

  if (addsUndefined(printer, parameter) || !canDestructure(program, pattern, given)) {
    return { name: "pattern", type: parameterType(printer, parameter) };
  }
  return {
    name: patternText(program.syntax, pattern),
    type: members.some(isImplied)
      ? without(printer, parameter.type, isImplied)
      : printer.print(parameter.type),
  };
}

/** A list of parameters can have a rest only at its end, and a tuple can have one anywhere. */
function spreadableElements({ checker }: Printer, type: Type): readonly TupleElement[] | undefined {
  const shape = checker.shape(type);
  if (shape.kind !== "tuple") return undefined;

  const isSingle = ({ form }: TupleElement) => form === "required" || form === "optional";
  return shape.elements.slice(0, -1).every(isSingle) ? shape.elements : undefined;
}

function parameterType(printer: Printer, parameter: Parameter): Printed {
  const type = printer.print(parameter.type);
  return addsUndefined(printer, parameter) ? combined([type, code`undefined`], "union") : type;
}

/** A parameter that has a default but cannot be left out takes `undefined` for the default. */
function addsUndefined({ checker }: Printer, { type, hasDefault, optional }: Parameter): boolean {
  return hasDefault && !optional && !checker.isAssignable(checker.undefinedType(), type);
}
