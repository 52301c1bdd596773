// The types that are written by the name of a value: enums, unique symbols and `typeof x`.

import type { Name, Property, Shape, Type } from "../../compiler/checker.ts";
import { declaredName } from "../../compiler/names.ts";
import { closest, type Node } from "../../compiler/syntax.ts";
import { isIdentifier, quote } from "../../quote.ts";
import { isBuiltIn } from "../names.ts";
import { packageFolder, withoutInstalledPaths } from "../scope/packages.ts";
import {
  applied,
  Binding,
  code,
  joined,
  notInScope,
  notWritable,
  operator,
  type Piece,
  type Printed,
} from "./printed.ts";
import type { Printer } from "./printer.ts";

/** A name that has no type arguments, and nothing that could be printed in its place. */
export function nameText({ namer }: Printer, name: Name): Printed {
  return namer.reference(name, "type") ?? notInScope(namer.standIn(name, "type"));
}

/** The enum that a name is a member of. */
export function enumOf({ checker, program }: Printer, member: Name): Name | undefined {
  const owner = checker.declarations(member)[0]?.parent;
  return program.syntax.is(owner, "EnumDeclaration") ? checker.namesAt([owner.name])[0] : undefined;
}

/** `E.a`. The only member of an enum is the enum itself, and prints as `E` unless `asMember`. */
export function enumText(printer: Printer, type: Type, name: Name, asMember = false): Printed {
  const { checker, namer } = printer;
  const owner = enumOf(printer, name);
  if (!owner) return nameText(printer, name);
  if (!asMember && checker.declaredType(owner) === type) return nameText(printer, owner);

  const meaning = isIdentifier(name.name) ? "namespace" : "value";
  const reference = namer.reference(owner, meaning);
  const ownerText = reference ?? namer.standIn(owner, meaning);
  const text =
    meaning === "value"
      ? code`(typeof ${ownerText})[${quote(name.name)}]`
      : code`${ownerText}.${name.name}`;
  return reference ? text : notInScope(text);
}

/** `typeof` a class, an enum, a namespace, a module or a unique symbol. */
export function typeofText(printer: Printer, type: Type, name: Name): Printed {
  const { checker, namer } = printer;
  const bare = () => joined([withoutInstalledPaths(checker.typeToString(type))], Binding.operator);
  if (!namer.scope) return bare();

  const path = valuePath(printer, name) ?? holderOf(printer, type, name);
  const hasName = path !== undefined && !isImport(path);
  if (!hasName && isModuleByPath(printer, name)) return bare();
  if (path) return operator("typeof", path);

  const isModule = name.name.startsWith('"');
  return notInScope(isModule ? bare() : operator("typeof", namer.standIn(name, "value")));
}

/** Whether a name starts with `import("...")`. */
export function isImport({ parts }: Printed): boolean {
  return parts[0]?.text === "import";
}

/**
 * The compiler prints a module as `typeof import("/its/path")`, without an extension. That reads
 * back wherever a relative import needs no extension either.
 */
function isModuleByPath({ checker, namer }: Printer, name: Name): boolean {
  const isModule = name.name.startsWith('"');
  if (!isModule || !namer.scope) return false;
  if (checker.declaringFiles(name).some(packageFolder)) return false;

  const specifier = checker.moduleSpecifier(name, namer.scope.node.getSourceFile());
  return Boolean(specifier && /^\.\.?\/(.*\/)?[^./]+$/.test(specifier));
}

/** An expression for a value: its name, or for a property, the name of its owner and its own. */
function valuePath(printer: Printer, name: Name): Printed | undefined {
  const { checker, namer, program } = printer;
  const { syntax } = program;
  const [declaration] = checker.declarations(name);
  if (!syntax.is(declaration, "PropertySignature", "PropertyDeclaration")) {
    return namer.reference(name, "value");
  }

  const { parent } = declaration;
  const owner = syntax.is(parent, "TypeLiteral") ? parent.parent : parent;
  const ownerName = valueDeclaredBy(printer, owner);
  const ownerPath = ownerName && isIdentifier(name.name) && namer.reference(ownerName, "value");
  return ownerPath ? code`${ownerPath}.${name.name}` : undefined;
}

/**
 * The value whose properties a declaration lists: a class, a variable, or the built-in `Symbol`.
 */
function valueDeclaredBy({ checker, program }: Printer, owner: Node): Name | undefined {
  const { syntax } = program;
  if (syntax.is(owner, "ClassDeclaration", "VariableDeclaration")) {
    return owner.name && checker.namesAt([owner.name])[0];
  }
  if (!syntax.is(owner, "InterfaceDeclaration") || owner.name.text !== "SymbolConstructor") {
    return undefined;
  }

  const names = [checker.namesAt([owner.name])[0], checker.valueNamed("Symbol", owner)];
  const isFromLibrary = (each: Name | undefined): boolean =>
    each !== undefined && checker.declaringFiles(each).some(program.isLibrary);
  return names.every(isFromLibrary) ? names[1] : undefined;
}

/** The name of the variable or function that a type is declared in, if it has exactly that type. */
function holderOf(printer: Printer, type: Type, declaredBy: Name): Printed | undefined {
  const holder = enclosingDeclaration(printer, declaredBy);
  const isHolder = holder?.isValue && printer.checker.typeOf(holder.name) === type;
  return isHolder ? printer.namer.reference(holder.name, "value") : undefined;
}

/** The nearest named declaration that holds the first declaration of a name. */
function enclosingDeclaration({ checker, program }: Printer, name: Name) {
  const { syntax } = program;
  const isValue = (node: Node) => syntax.is(node, "FunctionDeclaration", "VariableDeclaration");
  const isNamed = (node: Node) =>
    isValue(node) ||
    syntax.is(node, "TypeAliasDeclaration", "InterfaceDeclaration", "ClassDeclaration");

  const [declaration] = checker.declarations(name);
  const holder = (declaration && closest(declaration, isNamed)) as
    | (Node & { name?: Node; typeParameters?: readonly Node[] })
    | undefined;
  const identifier = syntax.is(holder?.name, "Identifier") ? holder.name : undefined;
  if (!holder || !identifier || identifier.text.startsWith("__dtsr")) return undefined;

  const [holderName] = checker.namesAt([identifier]);
  return (
    holderName && {
      name: holderName,
      isValue: isValue(holder),
      isInFunction: holder !== declaration && syntax.is(holder, "FunctionDeclaration"),
      isGeneric: Boolean(holder.typeParameters?.length),
    }
  );
}

/** `typeof f`, if a type is that of a declared function. The compiler ends a cycle with that. */
export function functionText(printer: Printer, type: Type, name: Name): Printed | undefined {
  const { checker, namer, program } = printer;
  const isFunction = program.syntax.is(checker.declarations(name)[0], "FunctionDeclaration");
  const reference = isFunction && checker.typeOf(name) === type && namer.reference(name, "value");
  return reference ? operator("typeof", reference) : undefined;
}

/** What to print for a type without a name that contains itself: the declaration that it is in. */
export function namelessText(printer: Printer, type: Type, declaredBy: Name | undefined): Printed {
  const { checker, namer, program } = printer;
  const unwritable = (text: Printed) => notWritable(text, "it has no name");
  const holder = declaredBy && enclosingDeclaration(printer, declaredBy);
  if (!holder) return unwritable(code`...`);

  if (!holder.isValue) {
    return unwritable(code`${declaredName(program, holder.name)}${holder.isGeneric && "<...>"}`);
  }

  const reference = namer.reference(holder.name, "value");
  const query = operator("typeof", reference ?? namer.standIn(holder.name, "value"));
  const value = checker.typeOf(holder.name);
  const text = holder.isInFunction ? applied(namer.global("ReturnType"), [query]) : query;
  const denoted = holder.isInFunction ? checker.members(value).calls.at(-1)?.returnType() : value;
  const isExact = denoted === type && !(holder.isInFunction && holder.isGeneric);
  return reference && isExact ? text : unwritable(text);
}

/**
 * The key of a property that is keyed by a unique symbol. `path` leads to the symbol. An import
 * cannot stand in a computed key, so a path that starts with one has to go into a mapped type.
 */
export function symbolKey(printer: Printer, property: Property): { key: Piece; path?: Printed } {
  const { checker, namer, program } = printer;
  const printed = property.printedKey();
  if (!namer.scope) return { key: printed };

  const isWellKnown = printed.startsWith("[Symbol.") && isBuiltIn(program, property.name);
  const symbols = isWellKnown ? namer.scope.lookUp("Symbol", "value") : undefined;
  if (symbols && checker.declaringFiles(symbols).some(program.isLibrary)) return { key: printed };

  const symbol = keyingSymbol(printer, property, printed.slice(1, -1));
  const path = symbol && valuePath(printer, symbol.name);
  if (path) return { key: code`[${path}]`, path };

  const isShadowed = checker.valueNamed(printed.slice(1, -1), namer.scope.node) !== undefined;
  const text = isShadowed ? `${printed.slice(1, -1)}_1` : printed.slice(1, -1);
  return { key: code`[${notInScope(code`${text}`)}]` };
}

/** The unique symbol that is a property's key. `written` is the text between its brackets. */
function keyingSymbol(
  { checker, namer, program }: Printer,
  property: Property,
  written: string,
): (Shape & { kind: "uniqueSymbol" }) | undefined {
  const { syntax } = program;
  const keyed = (type: Type) => {
    const shape = checker.shape(type);
    return shape.kind === "uniqueSymbol" && shape.key === property.key ? shape : undefined;
  };

  const name = (checker.declarations(property.name)[0] as { name?: Node } | undefined)?.name;
  if (syntax.is(name, "ComputedPropertyName")) return keyed(checker.typeAt(name.expression));

  // A mapped type's property has no declaration, so only the symbol's own name is known.
  const identifier = written.split(".").at(-1) as string;
  const variable = namer.scope?.lookUp(identifier, "value");
  const symbols = namer.scope?.lookUp("Symbol", "value");
  const wellKnown = symbols && checker.propertyType(checker.typeOf(symbols), identifier);
  return (variable && keyed(checker.typeOf(variable))) ?? (wellKnown && keyed(wellKnown));
}
