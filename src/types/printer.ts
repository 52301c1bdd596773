import type { Name, Shape, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { escapeTemplate, quote } from "../quote.ts";
import type { Findings } from "./findings.ts";
import { enclosingName, isBuiltIn, isOpenable, qualifiedName } from "./names.ts";
import { elementText, objectText, type Parts } from "./object-text.ts";
import { Binding, primary, type Text, within } from "./text.ts";
import { inPrintedOrder } from "./unions.ts";

export type { Findings };

export interface Bounds {
  expand: boolean;
  keepAlias: boolean;
  /** Under `expand`, the levels of objects within which named types are opened. */
  depth: number;
  /** How often a nameless type may nest in others from the same declaration before it is shown by name. */
  repeats: number;
  /** Hears of every type that is opened inside its own kind, and throws to give up. */
  onRepeat(times: number, size: number, named: boolean): void;
}

export interface Printed {
  text: string;
  /** Something was left by name only because of the bounds. */
  bounded: boolean;
}

/** One pass of dtsr's own printer, which has the compiler's syntax and none of its size limits. */
export function printWithin(
  program: Program,
  root: Type,
  rootName: string | undefined,
  bounds: Bounds,
  findings: Findings,
): Printed {
  const { checker } = program;
  /** The types being printed, outermost first, each with the text that selects it if there is any. */
  const open = new Map<Type, string | undefined>();
  const nesting = new Map<Name | undefined, number>();
  const finished = new Map<Type, Text>();
  const opened = new Set<Type>();
  const parts: Parts = { checker, print, note: (index) => index && findings.indexes.add(index) };
  let path = rootName;
  let level = 0;
  let cuts = 0;
  let bounded = false;

  function print(type: Type, index?: string): Text {
    const shape = checker.shape(type);
    parts.note(index);
    findings.error ||= shape.kind === "error";
    if (shape.kind === "literal") return primary(literalText(shape.value));
    if (shape.kind === "keyword") return primary(shape.keyword);
    const known = Number.isFinite(bounds.depth) && bounds.expand ? undefined : finished.get(type);
    if (known) return known;
    const [outerPath, cutsBefore] = [path, cuts];
    if (open.size > 0) path = index && path && `${path}[${index}]`;
    const text = open.has(type) ? again(type, shape) : enter(type, shape);
    path = outerPath;
    // What was cut depends on where it stood, and so does how the root is printed.
    if (cuts === cutsBefore) finished.set(type, text);
    return text;
  }

  /** A cycle is cut at a name where it has one: `User[]` is spelled out once more, to come to `User`. */
  function again(type: Type, shape: Shape): Text {
    const isNamed = (each: Type): boolean =>
      checker.alias(each) !== undefined || checker.shape(each).kind === "instance";
    const cycle = [...open.keys()].slice([...open.keys()].indexOf(type));
    const first = cycle.find(
      (each) => isNamed(each) || !/^(union|array|tuple)$/.test(checker.shape(each).kind),
    );
    return first && first !== type && isNamed(first)
      ? structure(type, shape)
      : cut(type, open.get(type));
  }

  function cut(type: Type, selector: string | undefined): Text {
    cuts++;
    return named(type, false) ?? primary(selector ?? enclosingName(program, type));
  }

  function enter(type: Type, shape: Shape): Text {
    const alias = checker.alias(type);
    const hasName =
      shape.kind === "instance" || (alias !== undefined && (open.size > 0 || bounds.keepAlias));
    const openable = bounds.expand && (shape.kind !== "instance" || isOpenable(program, type));
    const tooDeep = hasName && openable && level >= bounds.depth;
    bounded ||= tooDeep;
    const kind = (hasName && alias?.name) || ("name" in shape ? shape.name : undefined);
    const times = nesting.get(kind) ?? 0;
    if (!hasName && kind && times >= bounds.repeats) {
      bounded = true;
      return cut(type, path);
    }
    const stays = hasName && (!openable || tooDeep);
    if (!stays && kind && (times > 0 || opened.has(type))) {
      bounds.onRepeat(
        times,
        shape.kind === "object" || shape.kind === "instance"
          ? checker.members(type).properties.length
          : 1,
        hasName,
      );
    }
    opened.add(type);
    open.set(type, path);
    findings.depth = Math.max(findings.depth, open.size);
    if (!stays) nesting.set(kind, times + 1);
    // The compiler opens an alias at the root, even one for an interface.
    const byAlias = (open.size > 1 || bounds.keepAlias) && !(bounds.expand && !openable);
    const text = stays ? (named(type, true, byAlias) as Text) : structure(type, shape);
    nesting.set(kind, times);
    open.delete(type);
    return text;
  }

  /** `Name<Arguments>`, if the type has a name. Without `descend`, the arguments are the compiler's to print. */
  function named(type: Type, descend: boolean, byAlias = true): Text | undefined {
    const shape = checker.shape(type);
    const reference =
      (byAlias && checker.alias(type)) || (shape.kind === "instance" ? shape : undefined);
    if (!reference) return undefined;
    const { name, typeArguments } = reference;
    if (shape === reference && typeArguments.length > 0)
      findings.containers.set(name, typeArguments.length);
    const plain = !bounds.expand || (shape === reference && isBuiltIn(program, name));
    const list = typeArguments.map((each) =>
      descend || !open.has(each) ? print(each).text : checker.typeToString(each),
    );
    const text = plain ? shortName(type, name, list.length) : qualifiedName(program, name);
    return primary(list.length > 0 ? `${text}<${list.join(", ")}>` : text);
  }

  function shortName(type: Type, name: Name, argumentCount: number): string {
    if (name.name !== "default" && !name.name.startsWith("__")) return name.name;
    return argumentCount > 0 ? qualifiedName(program, name) : checker.typeToString(type);
  }

  function structure(type: Type, shape: Shape): Text {
    switch (shape.kind) {
      case "error":
        return primary("any");
      case "union":
        return shape.enum
          ? primary(bounds.expand ? qualifiedName(program, shape.enum) : shape.enum.name)
          : union(shape);
      case "intersection":
        return bounds.expand && isMergeable(shape.types)
          ? object(type)
          : joined(
              shape.types.map((each) => print(each)),
              "intersection",
            );
      case "array":
        return readonlyIf(
          shape.readonly,
          `${within(print(shape.element, "number"), Binding.primary)}[]`,
        );
      case "tuple":
        findings.indexes.add("number");
        return readonlyIf(
          shape.readonly,
          `[${shape.elements.map((each, at) => elementText(parts, each, at)).join(", ")}]`,
        );
      case "instance":
      case "object":
        return object(type);
      case "template": {
        const spans = shape.types.map(
          (each, at) => `\${${print(each).text}}${escapeTemplate(shape.texts[at + 1] ?? "")}`,
        );
        return primary(`\`${escapeTemplate(shape.texts[0] ?? "")}${spans.join("")}\``);
      }
      case "substitution":
        return shape.noInfer ? primary(`NoInfer<${print(shape.type).text}>`) : print(shape.type);
      default: {
        // These have a name, or wait for a type parameter; the compiler prints them as they were written.
        const text = checker.typeToString(type, { openAlias: open.size === 1 });
        const isOperator = /^(keyof|typeof|unique) /.test(text);
        return {
          text,
          binding:
            shape.kind === "conditional"
              ? Binding.function
              : isOperator
                ? Binding.operator
                : Binding.primary,
        };
      }
    }
  }

  function object(type: Type): Text {
    level++;
    const members = checker.members(type);
    findings.overloads = Math.max(
      findings.overloads,
      members.calls.length,
      members.constructs.length,
    );
    findings.accessors ||= members.properties.some(({ accessor }) => accessor);
    const text = objectText(parts, members);
    level--;
    return text;
  }

  function isMergeable(types: readonly Type[]): boolean {
    const hasOnlyProperties = (type: Type): boolean => {
      const { calls, constructs, indexes } = checker.members(type);
      return calls.length + constructs.length + indexes.length === 0;
    };
    return types.every((type) => isOpenable(program, type) && hasOnlyProperties(type));
  }

  function union({ types, origin }: Shape & { kind: "union" }): Text {
    const written = origin && !bounds.expand ? checker.shape(origin) : undefined;
    if (origin && written && written.kind !== "union") return structure(origin, written);
    const members = inPrintedOrder(checker, written?.kind === "union" ? written.types : types);
    const booleans = members.filter(
      (each) => typeof (checker.shape(each) as { value?: unknown }).value === "boolean",
    );
    const texts = members.flatMap((each) =>
      booleans.length < 2 || !booleans.includes(each)
        ? [print(each)]
        : each === booleans[0]
          ? [primary("boolean")]
          : [],
    );
    return joined(wholeEnums(members, texts), "union");
  }

  /** Where all of an enum's members are there, the enum's name takes their place. */
  function wholeEnums(members: readonly Type[], texts: Text[]): Text[] {
    const owners = members.flatMap((each) => {
      const shape = checker.shape(each);
      return shape.kind === "enum"
        ? checker.declarations(shape.name).map((member) => member.parent)
        : [];
    });
    let result = texts;
    for (const owner of new Set(owners)) {
      if (!program.syntax.is(owner, "EnumDeclaration")) continue;
      const whole = checker.shape(checker.typeAt(owner.name));
      if (whole.kind !== "union" || !whole.types.every((each) => members.includes(each))) continue;
      const [first, ...rest] = whole.types.map((each) => print(each).text);
      result = result
        .filter(({ text }) => !rest.includes(text))
        .map((each) => (each.text === first ? primary(owner.name.text) : each));
    }
    return result;
  }

  return { text: print(root).text, bounded };
}

function literalText(value: string | number | bigint | boolean): string {
  return typeof value === "string"
    ? quote(value)
    : typeof value === "bigint"
      ? `${value}n`
      : String(value);
}

function joined(texts: Text[], kind: "union" | "intersection"): Text {
  if (texts.length === 1) return texts[0] as Text;
  return {
    text: texts
      .map((each) => within(each, Binding.operator))
      .join(kind === "union" ? " | " : " & "),
    binding: Binding[kind],
  };
}

function readonlyIf(readonly: boolean, text: string): Text {
  return readonly ? { text: `readonly ${text}`, binding: Binding.operator } : primary(text);
}
