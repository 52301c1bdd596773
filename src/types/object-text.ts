import type {
  Checker,
  Members,
  Parameter,
  Property,
  Signature,
  TupleElement,
  Type,
} from "../compiler/checker.ts";
import { quote } from "../quote.ts";
import { Binding, primary, type Text, within } from "./text.ts";
import { isKeyword, unionMembers } from "./unions.ts";

export interface Parts {
  checker: Checker;
  /** Prints a part. `index` is what selects it from its owner, as in `Owner[index]`, where something does. */
  print(type: Type, index?: string): Text;
  /** Hears of a part that is looked into without being printed as a type of its own. */
  note(index: string | undefined): void;
}

/** An object's members in the compiler's syntax. */
export function objectText(parts: Parts, members: Members): Text {
  const { properties, indexes, calls, constructs } = members;
  const arrow = (signature: Signature, prefix: string): Text => ({
    text: prefix + signatureText(parts, signature, " => "),
    binding: Binding.function,
  });
  // Only an arrow can be abstract.
  const abstract = constructs
    .filter((signature) => signature.abstract)
    .map((signature) => arrow(signature, "abstract new "));
  if (abstract.length > 0) {
    const concrete = constructs.filter((signature) => !signature.abstract);
    const more = properties.length + indexes.length + calls.length + concrete.length > 0;
    const all = more
      ? [...abstract, objectText(parts, { ...members, constructs: concrete })]
      : abstract;
    if (all.length === 1) return all[0] as Text;
    return {
      text: all.map((each) => within(each, Binding.operator)).join(" & "),
      binding: Binding.intersection,
    };
  }
  if (properties.length + indexes.length === 0 && calls.length + constructs.length === 1) {
    return calls[0] ? arrow(calls[0], "") : arrow(constructs[0] as Signature, "new ");
  }
  const lines = [
    ...calls.map((signature) => signatureText(parts, signature, ": ")),
    ...constructs.map((signature) => `new ${signatureText(parts, signature, ": ")}`),
    ...indexes.map(({ key, value, readonly, parameter }) => {
      const index = parts.print(key).text;
      return `${readonly ? "readonly " : ""}[${parameter}: ${index}]: ${parts.print(value, index).text}`;
    }),
    ...properties.flatMap((property) => propertyText(parts, property)),
  ];
  return primary(lines.length > 0 ? `{ ${lines.join("; ")}; }` : "{}");
}

function propertyText(parts: Parts, property: Property): string[] {
  const { checker } = parts;
  const key = property.printedKey() + (property.optional ? "?" : "");
  const index = property.keyKind === "text" ? quote(property.name.name) : undefined;
  parts.note(property.keyKind === "symbol" ? "symbol" : index);
  if (property.method && !property.readonly()) {
    const [callable, ...others] = unionMembers(checker, property.type()).filter(
      (type) => !isKeyword(checker, type, "undefined"),
    );
    const members = callable && others.length === 0 ? checker.members(callable) : undefined;
    if (callable && members && members.calls.length > 0 && members.properties.length === 0) {
      const name = key.replace(/^new(?=\??$)/, '"new"');
      return members.calls.map((signature) => name + signatureText(parts, signature, ": "));
    }
  }
  const writeType = property.writeType();
  const type = parts.print(property.type(), index).text;
  if (writeType)
    return [`get ${key}(): ${type}`, `set ${key}(value: ${parts.print(writeType).text})`];
  return [`${property.readonly() ? "readonly " : ""}${key}: ${type}`];
}

function signatureText(parts: Parts, signature: Signature, arrow: string): string {
  const text = (type: Type): string => parts.print(type).text;
  const generics = signature.typeParameters().map((type) => {
    const shape = parts.checker.shape(type);
    if (shape.kind !== "typeParameter") return text(type);
    const [constraint, fallback] = [shape.constraint(), shape.default()];
    const name = `${shape.isConst() ? "const " : ""}${text(type)}`;
    return `${name}${constraint ? ` extends ${text(constraint)}` : ""}${fallback ? ` = ${text(fallback)}` : ""}`;
  });
  const thisType = signature.thisType();
  const parameters = signature.parameters().flatMap((parameter) => spread(parts, parameter));
  const predicate = signature.predicate();
  const subject =
    predicate &&
    (predicate.index === undefined ? "this" : signature.parameters()[predicate.index]?.name);
  const result = predicate
    ? `${predicate.asserts ? "asserts " : ""}${subject}${predicate.type ? ` is ${text(predicate.type)}` : ""}`
    : text(signature.returnType());
  const list = [...(thisType ? [`this: ${text(thisType)}`] : []), ...parameters].join(", ");
  return `${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(${list})${arrow}${result}`;
}

/** A parameter; or, for a rest parameter that is a tuple, the parameters that it stands for. */
function spread(parts: Parts, { name, type, optional, rest }: Parameter): string[] {
  const shape = rest ? parts.checker.shape(type) : undefined;
  const spreadable =
    shape?.kind === "tuple" &&
    shape.elements.slice(0, -1).every(({ form }) => /required|optional/.test(form));
  if (!spreadable)
    return [`${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${parts.print(type).text}`];
  return shape.elements.map((element, index) =>
    elementText(parts, { ...element, label: element.label ?? `${name}_${index}` }),
  );
}

export function elementText(
  parts: Parts,
  { type, form, label }: TupleElement,
  index?: number,
): string {
  const printed = parts.print(
    type,
    form === "required" && index !== undefined ? String(index) : undefined,
  );
  const text = form === "rest" ? `${within(printed, Binding.primary)}[]` : printed.text;
  const dots = form === "rest" || form === "variadic" ? "..." : "";
  if (label) return `${dots}${label}${form === "optional" ? "?" : ""}: ${text}`;
  return form === "optional" ? `${within(printed, Binding.primary)}?` : dots + text;
}
