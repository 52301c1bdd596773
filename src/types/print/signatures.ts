import type { Name, Parameter, Signature, TupleElement, Type } from "../../compiler/checker.ts";
import type { NodeOf, Syntax } from "../../compiler/syntax.ts";
import { isIdentifier } from "../../quote.ts";
import { tokenize } from "../tokens.ts";
import { writtenConstraint } from "./constraints.ts";
import { elementText } from "./lists.ts";
import type { Printer } from "./printer.ts";
import { Binding, joined, primary, type Text } from "./text.ts";

/** A parameter as it is printed, but for its name, which may have to change. */
interface PrintedParameter {
  name: string;
  withName(name: string): string;
}

/** `<T>(a: T)`, then `arrow`, then the return type. */
export function signatureText(printer: Printer, signature: Signature, arrow: string): string {
  const { namer } = printer;
  const typeParameters = signature.typeParameters();

  const { result, usage } = namer.track(() =>
    namer.declaring(typeParameters, () => ({
      generics: typeParameters.map((each) => typeParameterText(printer, each)),
      self: thisParameterText(printer, signature),
      parameters: signature.parameters().flatMap((each) => parameterTexts(printer, each)),
      returned: returnedText(printer, signature),
    })),
  );
  namer.adopt(usage);

  // A parameter would hide a variable of its name from a `typeof` in the signature.
  const hides = (name: string) =>
    tokenize(name).some(({ text }) => usage.mentions?.has(`typeof ${text}`));
  const visibleName = (name: string): string => {
    if (printer.spelling === "legacy" || !hides(name)) return name;
    return visibleName(`${isIdentifier(name) ? name : "pattern"}_1`);
  };

  const { generics, self, parameters, returned } = result;
  const list = [...self, ...parameters.map(({ name, withName }) => withName(visibleName(name)))];
  const head = generics.length > 0 ? `<${generics.join(", ")}>` : "";
  return `${head}(${list.join(", ")})${arrow}${returned(visibleName)}`;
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

/** The return type or the predicate, given the function that gives each parameter its name. */
function returnedText(printer: Printer, signature: Signature) {
  const predicate = signature.predicate();
  const type = predicate ? predicate.type : signature.returnType();
  const printed = type && printer.print(type);

  // Without brackets, the constraint of `() => infer R extends C` would start a condition.
  const isConstrainedInfer = printed?.binding === Binding.function && isInfer(printed);
  const text = isConstrainedInfer ? `(${printed.text})` : printed?.text;

  return (visibleName: (name: string) => string): string => {
    if (!predicate) return text as string;

    const parameter = signature.parameters()[predicate.index ?? -1];
    const subject = parameter ? visibleName(parameter.name) : "this";
    return `${predicate.asserts ? "asserts " : ""}${subject}${text ? ` is ${text}` : ""}`;
  };
}

const isInfer = ({ text }: Text): boolean => text.startsWith("infer ");

/** A parameter. For a rest parameter that is a tuple, the parameters that the tuple stands for. */
function parameterTexts(printer: Printer, parameter: Parameter): PrintedParameter[] {
  const { rest, optional } = parameter;
  const name = parameterName(printer, parameter);

  const elements = rest ? spreadableElements(printer, parameter.type) : undefined;
  if (elements) {
    return elements.map((element, index) => {
      const withName = elementText(printer, element);
      return { name: element.label ?? `${isIdentifier(name) ? name : "arg"}_${index}`, withName };
    });
  }

  const type = parameterType(printer, parameter).text;
  const withName = (text: string) => `${rest ? "..." : ""}${text}${optional ? "?" : ""}: ${type}`;
  return [{ name, withName }];
}

/** The compiler's own name for a destructured parameter is `__0`. */
function parameterName({ program, spelling }: Printer, { name, declaration }: Parameter): string {
  const { syntax } = program;
  const written = syntax.is(declaration, "Parameter") ? declaration.name : undefined;
  const isPattern = syntax.is(written, "ObjectBindingPattern", "ArrayBindingPattern");
  return isPattern && spelling !== "legacy" ? patternText(syntax, written) : name;
}

/** A destructuring pattern without its defaults, renamings and nested patterns. */
function patternText(
  syntax: Syntax,
  pattern: NodeOf<"ObjectBindingPattern" | "ArrayBindingPattern">,
): string {
  const names = [...pattern.elements].flatMap((element) => {
    if (!syntax.is(element, "BindingElement") || !element.name) return [];

    const { name } = element;
    const isPlain = syntax.is(name, "Identifier") && !element.propertyName;
    return isPlain ? (element.dotDotDotToken ? "..." : "") + name.text : [];
  });

  if (syntax.is(pattern, "ArrayBindingPattern")) return `[${names.join(", ")}]`;
  return names.length > 0 ? `{ ${names.join(", ")} }` : "{}";
}

/** A list of parameters can have a rest only at its end, and a tuple can have one anywhere. */
function spreadableElements({ checker }: Printer, type: Type): readonly TupleElement[] | undefined {
  const shape = checker.shape(type);
  if (shape.kind !== "tuple") return undefined;

  const isSingle = ({ form }: TupleElement) => form === "required" || form === "optional";
  return shape.elements.slice(0, -1).every(isSingle) ? shape.elements : undefined;
}

/** A parameter that has a default but cannot be left out takes `undefined` for the default. */
function parameterType(printer: Printer, { type, hasDefault, optional }: Parameter): Text {
  const { checker, spelling, print } = printer;
  if (!hasDefault || optional || spelling === "legacy") return print(type);

  const takesUndefined = checker.isAssignable(checker.undefinedType(), type);
  return takesUndefined ? print(type) : joined([print(type), primary("undefined")], "union");
}
