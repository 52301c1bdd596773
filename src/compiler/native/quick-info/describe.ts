// The native compiler has hover texts only in its language server, which cannot be given a program
// of the API. So they are put together here from what its checker prints. A test compares them
// with the classic language service's at every name of some real files.
import type * as Api from "typescript-7/sync";
import type { Node } from "../../syntax.ts";
import {
  type Asking,
  callOf,
  containerOf,
  declarationsOf,
  labelOf,
  meaningAt,
  symbolShown,
} from "./names.ts";
import { printers } from "./printers.ts";

interface Style {
  /** Whether long types are written out. An editor cuts them short. */
  isWhole: boolean;
  /** Whose wording to follow where the two compilers' editors differ. */
  wording: "classic" | "native";
}

const STYLES: Style[] = [
  { isWhole: true, wording: "classic" },
  { isWhole: false, wording: "classic" },
  { isWhole: true, wording: "native" },
];

/** The labels that are followed by a signature, where all others have a colon and a type. */
const FUNCTION_LABEL = /function|method/;

/** The texts that an editor may show for a name. The first is whole, and in the classic wording. */
export function nativeQuickInfo(asking: Asking, name: Node): string[] {
  const symbol = symbolShown(asking, name);
  return STYLES.map((style) => describe(asking, style, name, symbol));
}

function describe(asking: Asking, style: Style, at: Node, shown: Api.Symbol | undefined): string {
  const { client, syntax, checker } = asking;
  const { SymbolFlags, SignatureKind } = client;
  const { nameOf, typeText, signatureText, parameterText, parametersOf } = printers(
    asking,
    style.isWhole,
    at,
  );
  const typed = syntax.is(at.parent, "NamedTupleMember") ? at.parent : at;
  const plain = (): string => typeText(checker.getTypeAtLocation(typed as never));
  if (syntax.is(at, "ThisKeyword")) return `this: ${plain()}`;
  if (!shown) return plain();

  const isClassic = style.wording === "classic";
  const isAlias = Boolean(shown.flags & SymbolFlags.Alias);
  const symbol = isAlias ? checker.getAliasedSymbol(shown) : shown;
  const declarations = declarationsOf(symbol);
  const has = (flags: number): boolean => Boolean(symbol.flags & flags);
  const name = nameOf(isClassic ? shown : symbol) + (has(SymbolFlags.Optional) ? "?" : "");
  const type = checker.getTypeOfSymbolAtLocation(shown, at as never);
  const label = labelOf(asking, symbol, at, type);

  function withOverloads(head: string, all: readonly Api.Signature[], one = all[0], arrow = false) {
    const others = all.length - 1;
    const count = others > 0 ? ` (+${others} overload${others > 1 ? "s" : ""})` : "";
    return one ? head + signatureText(one, arrow) + count : head;
  }

  /** At a call, the signature that the call resolves to. */
  function asCalled(): string | undefined {
    const call = callOf(syntax, at, declarations[0]);
    if (!call) return undefined;

    const isSuper = syntax.is(at, "SuperKeyword");
    const isNew = isSuper || syntax.is(call, "NewExpression");
    const called = isClassic ? type : checker.getNonNullableType(type);
    const all = checker.getSignaturesOfType(called, SignatureKind[isNew ? "Construct" : "Call"]);
    const resolved = checker.getResolvedSignature(call as never);
    const isAmong = all.some(({ id }) => id === resolved.id || id === resolved.target);
    const one = isAmong || isSuper || !isClassic ? resolved : all[0];
    if (all.length === 0) return undefined;

    const prefix = isNew ? "new " : "";
    if (isAlias && isClassic) return withOverloads(prefix + name, all, one);
    if (isNew && has(SymbolFlags.Class)) return withOverloads(`constructor ${name}`, all, one);
    if (FUNCTION_LABEL.test(label ?? "")) return withOverloads(`${label} ${name}`, all, one);

    const isAnonymous =
      client.isObjectType(type) && type.objectFlags & client.ObjectFlags.Anonymous;
    const holder = isClassic && !isAnonymous ? type.getSymbol() : undefined;
    const head = `${label} ${name}: ${holder ? `${nameOf(holder, containerOf(syntax, at))}\n` : ""}`;
    return withOverloads(head + prefix, all, one, true);
  }

  function asValue(): string {
    const head = `${label} ${name}`;
    if (isClassic && checker.isUndefinedSymbol(symbol)) return head;
    const [index] = declarations;
    if (syntax.is(index, "IndexSignature")) {
      const key = index.parameters[0]?.type?.getText();
      return `(index) ${name.replace(/\.?__index$/, "")}[${key}]: ${typeText(type)}`;
    }
    if (!FUNCTION_LABEL.test(label ?? "")) {
      const isParameter = isClassic && client.isTypeParameter(type) && !type.isThisType;
      return `${head}: ${isParameter ? parameterText(type) : typeText(type)}`;
    }
    const all = checker.getSignaturesOfType(checker.getNonNullableType(type), SignatureKind.Call);
    const own = all.find(({ declaration }) => (declaration?.resolve() as unknown) === at.parent);
    if (isClassic || own) return withOverloads(head, all, own);
    return all.map((each) => head + signatureText(each)).join("\n");
  }

  function asTypeParameter(): string {
    const constraint =
      !isClassic &&
      checker.getConstraintOfTypeParameter(checker.getDeclaredTypeOfSymbol(symbol) as never);
    const own = constraint ? `${name} extends ${typeText(constraint)}` : name;
    const owner = declarations[0]?.parent as Node & { name?: Node; parameters?: unknown };
    const named = owner.name && checker.getSymbolAtLocation(owner.name as never);
    const scope = syntax.is(owner, "ClassDeclaration", "InterfaceDeclaration") ? owner : undefined;
    let place = named ? nameOf(named, scope) : "";
    if (owner.parameters) {
      if (syntax.is(owner, "ConstructSignature")) place = "new ";
      place += signatureText(checker.getSignatureFromDeclaration(owner as never));
    } else if (named) {
      const keyword = syntax.is(owner, "TypeAliasDeclaration") ? "type " : "";
      place = keyword + place + parametersOf(named);
    }
    return `(type parameter) ${own}${place && ` in ${place}`}`;
  }

  function asEnumMember(): string {
    const value = checker.getConstantValue(declarations[0] as never);
    const text = typeof value === "string" ? JSON.stringify(value) : value;
    return `(enum member) ${name}${text === undefined ? "" : ` = ${text}`}`;
  }

  function asAlias(): string {
    const body = typeText(checker.getDeclaredTypeOfSymbol(symbol), true);
    return `type ${name}${parametersOf(symbol)} = ${body}`;
  }

  // A name can have several meanings, such as a constant and a type. Each gets a line.
  const meaning = meaningAt(syntax, at);
  const called = asCalled();
  const isConst = declarations.some((each) => syntax.hasModifier(each, "ConstKeyword"));
  const isNamespace = declarations.some(
    (each) => syntax.is(each, "ModuleDeclaration") && syntax.is(each.name, "Identifier"),
  );
  const isFile = syntax.is(declarations[0], "SourceFile");
  // The classic compiler calls a function a module once a property is assigned to it.
  const body =
    isClassic && !has(SymbolFlags.Module) && /const|function/.test(label ?? "") && type.getSymbol();
  const isExpanded = body && body.flags & SymbolFlags.Function && body.getExports().size > 0;
  const lines = [
    isExpanded && `module ${name}`,
    called,
    !called && has(SymbolFlags.Class) && `class ${name}${parametersOf(symbol)}`,
    meaning !== "value" && has(SymbolFlags.Interface) && `interface ${name}${parametersOf(symbol)}`,
    meaning !== "value" && has(SymbolFlags.TypeAlias) && asAlias(),
    has(SymbolFlags.Enum) && `${isConst ? "const " : ""}enum ${name}`,
    has(SymbolFlags.Module) &&
      !(isAlias && isClassic && (isFile || called)) &&
      `${isNamespace ? "namespace" : "module"} ${isNamespace ? name : nameOf(symbol)}`,
    has(SymbolFlags.TypeParameter) && asTypeParameter(),
    has(SymbolFlags.EnumMember) && asEnumMember(),
    !called && meaning !== "type" && label && asValue(),
  ].filter((line) => typeof line === "string" && line !== "");
  if (!isAlias) return lines.join("\n");

  const [origin] = declarationsOf(shown);
  const keyword = syntax.is(origin, "ExportSpecifier")
    ? "export"
    : syntax.is(origin, "NamespaceExportDeclaration")
      ? "export namespace"
      : "import";
  const required = syntax.is(origin, "ImportEqualsDeclaration") && origin.moduleReference.getText();
  const source = `${keyword} ${nameOf(shown)}${required ? ` = ${required}` : ""}`;
  return [...lines.map((line) => `(alias) ${line}`), source].join("\n");
}
