import type { IndexSignature, Members, Property, Signature, Type } from "../../compiler/checker.ts";
import { quote } from "../../quote.ts";
import { askAboutProperties } from "../ask-ahead.ts";
import { knownProperties } from "../known-texts.ts";
import { isGenerated } from "../names.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import { prepareList } from "./lists.ts";
import { overloadTexts } from "./overloads.ts";
import {
  Binding,
  code,
  combined,
  joined,
  notWritable,
  type Printed,
  separated,
  textOf,
} from "./printed.ts";
import type { Printer } from "./printer.ts";
import { signatureText } from "./signatures.ts";
import { isImport, symbolKey } from "./values.ts";

/** An object's members in the compiler's syntax. */
export function objectText(printer: Printer, all: Members): Printed {
  const { findings, program } = printer;
  // A transformer marks components with optional properties, which only its own code reads.
  const isMarker = ({ optional, name }: Property): boolean =>
    optional && isGenerated(program, name);
  const members = { ...all, properties: all.properties.filter((each) => !isMarker(each)) };
  const { calls, constructs, properties } = members;
  findings.overloads = Math.max(findings.overloads, calls.length, constructs.length);
  findings.accessors ||= properties.some(({ accessor }) => accessor);
  findings.beyondData ||= findings.accessors || memberCount(members) > properties.length;
  prepareList(printer, askAboutProperties(program, properties));

  const isShown = (member: Property | Signature) => member.visibility() === "public";
  const shown = {
    ...members,
    properties: properties.filter(isShown),
    constructs: constructs.filter(isShown),
  };

  const text = printer.inObject(() => publicText(printer, shown));
  const isWhole = memberCount(shown) === memberCount(members);
  return isWhole ? text : notWritable(text, "it has private members");
}

/** An object whose properties were read from the compiler's text. */
export function knownObjectText(printer: Printer, type: Type): Printed | undefined {
  const properties = knownProperties(type);
  if (!properties) return undefined;

  const pieces = printer.inObject(() =>
    properties.flatMap(({ start, key, value }) => {
      printer.findings.indexes.add(quote(key));
      const text =
        typeof value === "string" ? printer.plain(value) : printer.print(value, quote(key));
      return [start, text, "; "];
    }),
  );
  return joined(["{ ", ...pieces, "}"]);
}

export function memberCount({ properties, indexes, calls, constructs }: Members): number {
  return properties.length + indexes.length + calls.length + constructs.length;
}

/** An object literal, in an intersection with those members that cannot stand in one. */
function publicText(printer: Printer, members: Members): Printed {
  const abstract = members.constructs
    .filter((signature) => signature.abstract)
    .map((signature) => arrowText(printer, signature, "abstract new "));
  const imported = members.properties.filter((property) => importedKey(printer, property));

  const rest = {
    ...members,
    constructs: members.constructs.filter((signature) => !signature.abstract),
    properties: members.properties.filter((property) => !imported.includes(property)),
  };
  const needsLiteral = memberCount(rest) > 0 || memberCount(members) === 0;
  const literal = needsLiteral ? [literalText(printer, rest)] : [];

  const mapped = imported.map((property) => mappedPropertyText(printer, property));
  return combined([...abstract, ...literal, ...mapped], "intersection");
}

function literalText(printer: Printer, members: Members): Printed {
  const { properties, indexes, calls, constructs } = members;
  if (memberCount(members) === 1 && calls[0]) return arrowText(printer, calls[0], "");
  if (memberCount(members) === 1 && constructs[0]) return arrowText(printer, constructs[0], "new ");

  const lines = [
    ...overloadTexts(printer, calls),
    ...overloadTexts(printer, constructs).map((each) => code`new ${each}`),
    ...indexes.map((index) => indexText(printer, index)),
    ...properties.flatMap((property) => propertyTexts(printer, property)),
  ];
  return lines.length > 0 ? code`{ ${separated(lines, "; ")}; }` : code`{}`;
}

function arrowText(printer: Printer, signature: Signature, prefix: string): Printed {
  return joined([prefix, signatureText(printer, signature, " => ")], Binding.function);
}

function indexText({ print }: Printer, { key, value, readonly, parameter }: IndexSignature) {
  const index = print(key);
  return code`${readonly && "readonly "}[${parameter}: ${index}]: ${print(value, textOf(index))}`;
}

/** One property, which takes several lines if it has overloads or a setter of another type. */
function propertyTexts(printer: Printer, property: Property): Printed[] {
  const { checker, findings, print } = printer;
  const isSymbol = property.keyKind === "symbol";
  const name = isSymbol ? symbolKey(printer, property).key : property.printedKey();
  const mark = property.optional && "?";

  const index = property.keyKind === "text" ? quote(property.name.name) : undefined;
  if (index || isSymbol) findings.indexes.add(index ?? "symbol");

  const overloads = methodSignatures(printer, property);
  if (overloads) {
    findings.beyondData = true;
    findings.overloads = Math.max(findings.overloads, overloads.length);

    // A method that is called `new` needs quotes, or it would be a construct signature.
    const key = name === "new" ? '"new"' : name;
    return overloadTexts(printer, overloads).map((each) => code`${key}${mark}${each}`);
  }

  // Under exactOptionalPropertyTypes, indexing adds an `undefined` that the type does not have.
  const isExact = () => !property.optional || checker.typeOf(property.name) === property.type();
  const writeType = property.writeType();
  const type = declaresSymbol(printer, property)
    ? "unique symbol"
    : print(property.type(), index, isExact);

  if (!writeType) return [code`${property.readonly() && "readonly "}${name}${mark}: ${type}`];
  return [
    code`get ${name}${mark}(): ${type}`,
    code`set ${name}${mark}(value: ${print(writeType)})`,
  ];
}

/** The compiler's `unique symbol` reads back as a new symbol, so it will not do in a scope. */
function declaresSymbol({ checker, namer }: Printer, property: Property): boolean {
  if (namer.scope || !property.readonly()) return false;

  const shape = checker.shape(property.type());
  if (shape.kind !== "uniqueSymbol") return false;
  return checker.declarations(shape.name)[0] === checker.declarations(property.name)[0];
}

/** The signatures of a property that can be written as a method. */
function methodSignatures({ checker }: Printer, property: Property) {
  if (!property.method || property.readonly()) return undefined;

  const [callable, ...others] = unionMembers(checker, property.type()).filter(
    (type) => !isKeyword(checker, type, "undefined"),
  );
  const members = callable && others.length === 0 ? checker.members(callable) : undefined;
  const hasOnlyCalls = members && memberCount(members) === members.calls.length;
  return hasOnlyCalls && members.calls.length > 0 ? members.calls : undefined;
}

/** The path to the symbol that keys a property, if it starts with `import(...)`. */
function importedKey(printer: Printer, property: Property): Printed | undefined {
  const path = property.keyKind === "symbol" ? symbolKey(printer, property).path : undefined;
  return path && isImport(path) ? path : undefined;
}

function mappedPropertyText(printer: Printer, property: Property): Printed {
  printer.findings.indexes.add("symbol");

  const key = code`[_ in typeof ${importedKey(printer, property)}]${property.optional && "?"}`;
  return code`{ ${property.readonly() && "readonly "}${key}: ${printer.print(property.type())}; }`;
}
