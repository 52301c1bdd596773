import type {
  Checker,
  Name,
  Parameter,
  Signature,
  TupleElement,
  Type,
} from "../../compiler/checker.ts";
import { isIdentifier } from "../../quote.ts";
import { tokenize } from "../tokens.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import { writtenConstraint } from "./constraints.ts";
import { elementText, without } from "./lists.ts";
import {
  canDestructure,
  isReserved,
  type Pattern,
  patternOf,
  patternText,
} from "./parameter-names.ts";
import type { Printer } from "./printer.ts";
import { Binding, joined, primary, type Text } from "./text.ts";

/** A parameter as it is printed, but for its name, which may have to change. */
interface PrintedParameter {
  name: string;
  withName(name: string): string;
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
): string {
  const { checker, namer, print, spelling } = printer;
  const typeParameters = signature.typeParameters();
  const ofParameters: Printer = {
    ...printer,
    print: (type) =>
      bracketsLiterals && isLiteral(checker, type) ? primary(`(${print(type).text})`) : print(type),
  };

  const { result, usage } = namer.track(() =>
    namer.declaring(typeParameters, () => ({
      generics: typeParameters.map((each) => typeParameterText(printer, each)),
      self: thisParameterText(ofParameters, signature),
      parameters: signature.parameters().flatMap((each) => parameterTexts(ofParameters, each)),
      returned: returnedText(printer, signature),
    })),
  );
  namer.adopt(usage);
  const { generics, self, parameters, returned } = result;

  // A parameter would hide a variable of its name from a `typeof` in the signature. A name that
  // comes from a tuple's label can also be a reserved word, or be there twice.
  const names: string[] = [];
  const isTaken = (word: string) =>
    usage.mentions?.has(`typeof ${word}`) || isReserved(word) || names.includes(word);
  const freeName = (name: string): string => {
    if (spelling === "legacy" || !tokenize(name).some(({ text }) => isTaken(text))) return name;
    return freeName(`${isIdentifier(name) ? name : "pattern"}_1`);
  };
  for (const { name } of parameters) names.push(freeName(name));

  const list = [...self, ...parameters.map(({ withName }, at) => withName(names[at] as string))];
  const head = generics.length > 0 ? `<${generics.join(", ")}>` : "";
  return `${head}(${list.join(", ")})${arrow}${returned(names)}`;
}

function typeParameterText(printer: Printer, type: Type): string {
  const { checker, namer, print } = printer;
  const shape = checker.shape(type);
  if (shape.kind !== "typeParameter") return print(type).text;

  const constraint = shape.constraint();
  const fallback = shape.default();
  return [
    shape.isConst() ? "const " : "",
    namer.nameOf(type),
    constraint ? ` extends ${constraintText(printer, shape.name, constraint)}` : "",
    fallback ? ` = ${print(fallback).text}` : "",
  ].join("");
}

function constraintText(printer: Printer, parameter: Name | undefined, constraint: Type): string {
  const { text } = printer.print(constraint);
  if (!parameter || printer.spelling !== "source") return text;
  return writtenConstraint(printer, parameter, constraint) ?? text;
}

function thisParameterText({ print }: Printer, signature: Signature): string[] {
  const type = signature.thisType();
  return type ? [`this: ${print(type).text}`] : [];
}

/** The return type or the predicate, given the names of the parameters. */
function returnedText(printer: Printer, signature: Signature) {
  const predicate = signature.predicate();
  const type = predicate ? predicate.type : signature.returnType();
  const printed = type && printer.print(type);

  // Without brackets, the constraint of `() => infer R extends C` would start a condition.
  const isConstrainedInfer = printed?.binding === Binding.function && isInfer(printed);
  const text = isConstrainedInfer ? `(${printed.text})` : printed?.text;

  return (names: readonly string[]): string => {
    if (!predicate) return text as string;

    const subject = names[predicate.index ?? -1] ?? "this";
    return `${predicate.asserts ? "asserts " : ""}${subject}${text ? ` is ${text}` : ""}`;
  };
}

const isInfer = ({ text }: Text): boolean => text.startsWith("infer ");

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
    : { name: parameter.name, type: parameterType(printer, parameter) };
  const withName = (text: string) =>
    `${rest ? "..." : ""}${text}${optional ? "?" : ""}: ${type.text}`;
  return [{ name, withName }];
}

/** A pattern cannot take `undefined` apart. If `?` does not stand for it, a name takes its place. */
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

function parameterType(printer: Printer, parameter: Parameter): Text {
  const type = printer.print(parameter.type);
  return addsUndefined(printer, parameter) ? joined([type, primary("undefined")], "union") : type;
}

/** A parameter that has a default but cannot be left out takes `undefined` for the default. */
function addsUndefined({ checker }: Printer, { type, hasDefault, optional }: Parameter): boolean {
  return hasDefault && !optional && !checker.isAssignable(checker.undefinedType(), type);
}
