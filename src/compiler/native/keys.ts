// What the native compiler's API leaves out of a property's name: whether the key is a number, and
// half a surrogate pair, which arrives as three replacement characters.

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

  function valueAt(expression: Node): Api.LiteralType["value"] {
    return wholeValue(checker.getTypeAtLocation(expression as never) as unknown as Api.LiteralType);
  }

  /** The key as it is declared. Undefined for a key that a mapped type made. */
  function declaredKey(symbol: Api.Symbol) {
    const name = (symbol.declarations[0]?.resolve() as { name?: Node } | undefined)?.name;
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

  /** The type that has made a property, among the parts and the bases of its owner. */
  function makerOf(owner: Api.Type, name: string): Api.Type {
    const declared = owner.isTypeReference() ? owner.getTarget() : owner;
    const isCombined = owner.isUnionType() || owner.isIntersectionType();
    const parts = isCombined ? owner.getTypes() : (declared.getBaseTypes() ?? []);
    const part = parts.find((each) => checker.getPropertyOfType(each, name));
    return part ? makerOf(part, name) : owner;
  }

  /** Whether a key such as `200` is that number to `keyof`, and not the string `"200"`. */
  function isNumberKey(owner: Api.Type, property: Api.Symbol): boolean {
    const declared = declaredKey(property);
    if (declared !== undefined) return typeof declared === "number";

    const { name } = property;
    const maker = makerOf(owner, name);
    const keys = maker.isMappedType() && (maker.getNameType() ?? maker.getConstraintType());
    const bound = keys && (checker.getBaseConstraintOfType(keys) ?? keys);
    const candidates = bound ? (bound.isUnionType() ? bound.getTypes() : [bound]) : [];
    const values = candidates.map((each) => (each as Api.LiteralType).value);
    if (values.includes(name) || values.includes(Number(name))) return !values.includes(name);

    // The keys of a spread are not to be had one by one, so this one is taken to be like the rest.
    return checker.isTypeAssignableTo(maker, noDigitStrings());
  }

  return { wholeValue, withWholeName, isNumberKey };
}
