import type * as Api from "typescript-7/sync";
import type { Node } from "../../syntax.ts";
import { type Asking, containerOf } from "./names.ts";

/** Prints as an editor does for the name `at`. */
export function printers(asking: Asking, isWhole: boolean, at: Node) {
  const { client, syntax, checker, printer } = asking;
  const { SymbolFormatFlags: NameFormat, TypeFormatFlags: Format } = client;
  const container = containerOf(syntax, at) as never;
  const flags = Format.UseAliasDefinedOutsideCurrentScope | (isWhole ? Format.NoTruncation : 0);
  const nameFlags =
    NameFormat.WriteTypeParametersOrArguments |
    NameFormat.UseOnlyExternalAliasing |
    NameFormat.UseAliasDefinedOutsideCurrentScope |
    NameFormat.AllowAnyNodeKind;

  const typeText = (type: Api.Type, isOpened = false): string =>
    checker.typeToString(type, container, flags | (isOpened ? Format.InTypeAlias : 0));

  return {
    typeText,
    /** A type parameter as it is declared: `T extends object = {}`. */
    parameterText(type: Api.Type): string {
      const node = checker.typeParameterToDeclaration(type as never, container, flags as number);
      return node ? printer.printNode(node) : typeText(type);
    },
    nameOf: (symbol: Api.Symbol, scope: Node = at.getSourceFile()): string =>
      checker.symbolToString(symbol, scope as never, undefined, nameFlags),
    signatureText(signature: Api.Signature, isArrow = false): string {
      const form = Format.WriteTypeArgumentsOfSignature | Format.OmitParameterModifiers;
      const arrow = isArrow ? Format.WriteArrowStyleSignature : 0;
      return checker
        .signatureToString(signature, container, flags | form | arrow)
        .replace(/^(abstract )?new ?/, "");
    },
    parametersOf(symbol: Api.Symbol): string {
      const nodes =
        checker.symbolToTypeParameterDeclarations(symbol, container, flags as number) ?? [];
      const texts = nodes.map((node) => printer.printNode(node));
      return texts.length > 0 ? `<${texts.join(", ")}>` : "";
    },
  };
}
