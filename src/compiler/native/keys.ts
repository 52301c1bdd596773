// What the native compiler's API leaves out of a property's name: whether the key is a number, and
// half a surrogate pair, which arrives as three replacement characters.
// On surrogates in the native compiler, see
// https://github.com/microsoft/typescript-go/issues/1701

import type * as Api from "typescript-7/sync";
import { unquote } from "../../quote.ts";
import type { Node, Syntax } from "../syntax.ts";

/** A type that an object fits only if none of its keys is a string that spells a number. */
export const NO_DIGIT_STRINGS = "{ [key: `${number}`]: never }";

export const isDamaged = (text: string): boolean => text.includes("\ufffd\ufffd\ufffd");

export function createKeys(checker: Api.Checker, syntax: Syntax, noDigitStrings: () => Api.Type) {
  /** A string literal's value. Syntax trees are sent in an encoding that keeps all of it. */
  function wholeValue(type: Api.LiteralType): Api.LiteralType["value"] {
    if (typeof type.value !== "string" || !isDamaged(type.value)) return type.value;

    const member = type.getSymbol()?.valueDeclaration?.resolve() as Node | undefined;
    if (syntax.is(member, "EnumMember") && member.initializer) return valueAt(member.initializer);

    const node = checker.typeToTypeNode(type) as Node | undefined;
    const literal = syntax.is(node, "LiteralType") ? node.literal : undefined;
    return syntax.is(literal, "StringLiteral") ? literal.text : type.value;
  }

  const typeAt = (node: Node) => checker.getTypeAtLocation(node as never) as unknown as Api.Type;
  const valueAt = (expression: Node) => wholeValue(typeAt(expression) as Api.LiteralType);

  /** The key as it is declared. Undefined for a key that a mapped type made. */
  function declaredKey(symbol: Api.Symbol) {
    const declaration = symbol.declarations[0]?.resolve() as (Node & { name?: Node }) | undefined;
    // An assignment such as `run[2] = 1` declares a property too.
    const assigned = syntax.is(declaration, "BinaryExpression") ? declaration.left : declaration;
    if (syntax.is(assigned, "ElementAccessExpression")) return valueAt(assigned.argumentExpression);

    const name = declaration?.name;
    if (syntax.is(name, "ComputedPropertyName")) return valueAt(name.expression);
    if (syntax.is(name, "NumericLiteral")) return Number(name.text);
    return syntax.is(name, "StringLiteral") ? name.text : undefined;
  }

  /** The same symbol, with its real name in place of a damaged one. */
  function withWholeName(symbol: Api.Symbol): Api.Symbol {
    if (!isDamaged(symbol.name)) return symbol;

    const name = symbol.declarations[0]
      ? String(declaredKey(symbol) ?? symbol.name)
      : unquote(checker.symbolToString(symbol));
    const escapedName = symbol.escapedName.replace(symbol.name, () => name);
    return Object.assign(symbol, { name, escapedName });
  }

  /** What a type has its properties from: its parts, its bases, or what was spread into it. */
  function sourcesOf(type: Api.Type): readonly Api.Type[] {
    if (type.isUnionType() || type.isIntersectionType()) return type.getTypes();

    const node = type.getSymbol()?.declarations[0]?.resolve() as Node | undefined;
    if (syntax.is(node, "BindingElement")) return [typeAt(node.parent)];
    if (syntax.is(node, "ObjectLiteralExpression")) {
      return [...node.properties]
        .reverse()
        .flatMap((each) => (syntax.is(each, "SpreadAssignment") ? typeAt(each.expression) : []));
    }
    return (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [];
  }

  /** The type that a property of `owner` first comes from, through parts, bases and spreads. */
  function makerOf(owner: Api.Type, name: string): Api.Type {
    const source = sourcesOf(owner).find((each) => checker.getPropertyOfType(each, name));
    return source && source !== owner ? makerOf(source, name) : owner;
  }

  /** Whether a key such as `200` is that number to `keyof`, and not the string `"200"`. */
  function isNumberKey(owner: Api.Type, property: Api.Symbol): boolean {
    const { name, valueDeclaration } = property;
    const declared = declaredKey(property);
    if (valueDeclaration && declared !== undefined) return typeof declared === "number";

    const maker = makerOf(owner, name);
    if (maker.isMappedType()) {
      const keys = maker.getNameType() ?? maker.getConstraintType();
      const bound = checker.getBaseConstraintOfType(keys) ?? keys;
      const candidates = bound.isUnionType() ? bound.getTypes() : [bound];
      const values = [...candidates.map((each) => (each as Api.LiteralType).value), declared];
      const value = values.find((each) => String(each) === name);
      if (value !== undefined) return typeof value === "number";
    }

    // The API cannot tell about this one key, so ask whether the type has any key such as `"200"`.
    // For a declared property, ask `owner`: a copy, as a spread makes of a readonly property, can
    // have another key than the original.
    return checker.isTypeAssignableTo(declared === undefined ? maker : owner, noDigitStrings());
  }

  return { wholeValue, withWholeName, isNumberKey };
}
