// What `Main` asks for when its result is an `Exit` or a `Read` of dtsr/program.
import type { Checker, Type } from "../../compiler/checker.ts";
import { realPathOf } from "../../paths.ts";
import { ownModules } from "../../project/own-modules.ts";
import { printType } from "../../types/print.ts";
import { shorten } from "../../types/tree/shorten.ts";
import type { Build } from "../program/build.ts";

export interface Ending {
  stdout: string;
  stderr: string;
  code: number;
}

export type Action = { exit: Ending } | { read: string[] } | { problem: string };

const LONGEST_SHOWN = 200;

/** Whether the result of a query is to be acted on. Most programs never load the module. */
export function isAction({ plan, program }: Build, type: Type): boolean {
  const isLoaded = (): boolean => program.files().some(isOwnModule);
  return plan.query.callsMain === true && isLoaded() && holdsAction(program.checker, type);
}

function isOwnModule(file: string): boolean {
  return (
    file.endsWith("/program.d.ts") &&
    realPathOf(file) === realPathOf(ownModules()["dtsr/program"] as string)
  );
}

/** Whether a type is an `Exit` or a `Read`, or a union or an intersection with one. */
function holdsAction(checker: Checker, type: Type): boolean {
  if (checker.isObject(type)) return actionKindOf(checker, type) !== undefined;
  const shape = checker.shape(type);
  if (shape.kind !== "union" && shape.kind !== "intersection") return false;
  return shape.types.some((each) => holdsAction(checker, each));
}

/** It goes by the declaration, so that a type of the user's with this name or shape is none. */
function actionKindOf(checker: Checker, type: Type): { kind: string; argument: Type } | undefined {
  const shape = checker.shape(type);
  if (shape.kind !== "instance" || !/^(Exit|Read)$/.test(shape.name.name)) return undefined;
  const isOwn = checker.declaringFiles(shape.name).some(isOwnModule);
  return isOwn ? { kind: shape.name.name, argument: shape.typeArguments[0] as Type } : undefined;
}

/** Undefined for an ordinary result. */
export function actionOf(built: Build, type: Type): Action | undefined {
  if (!isAction(built, type)) return undefined;
  const { program } = built;
  const { checker } = program;

  const show = (each: Type): string => shorten(printType(program, each), LONGEST_SHOWN);
  const { kind, argument } = actionKindOf(checker, type) ?? {};
  if (!argument) return { problem: `Main must give one Exit or Read, and gives ${show(type)}` };
  return kind === "Read" ? readOf(checker, argument, show) : exitOf(checker, argument, show);
}

function readOf(checker: Checker, names: Type, show: (type: Type) => string): Action {
  const shape = checker.shape(names);
  const values = (shape.kind === "tuple" ? shape.elements : []).map(({ form, type }) =>
    form === "required" ? literalOf(checker, type) : undefined,
  );
  if (values.length > 0 && values.every((each) => typeof each === "string"))
    return { read: values };
  return { problem: `Read takes a tuple of one or more string literals, and has ${show(names)}` };
}

function exitOf(checker: Checker, outcome: Type, show: (type: Type) => string): Action {
  const { kind } = checker.shape(outcome);
  const isObject = kind === "object" || kind === "instance" || kind === "intersection";
  const members = isObject ? checker.members(outcome) : undefined;
  if (!members || members.indexes.length + members.calls.length > 0) {
    return {
      problem: `Exit takes one object with stdout, stderr or code, and has ${show(outcome)}`,
    };
  }

  const exit: Ending = { stdout: "", stderr: "", code: 0 };
  for (const property of members.properties) {
    const { name } = property.name;
    if (!Object.hasOwn(exit, name)) {
      return {
        problem: `Exit has no field ${property.printedKey()}: there are stdout, stderr and code`,
      };
    }
    const value = property.optional ? undefined : literalOf(checker, property.type());
    const isCode = Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 255;
    if (name === "code" ? !isCode : typeof value !== "string") {
      const wanted = name === "code" ? "one whole number from 0 to 255" : "one string literal";
      const found = property.optional ? "optional" : show(property.type());
      return { problem: `the ${name} of Exit must be ${wanted}, and is ${found}` };
    }
    if (/\p{Surrogate}/u.test(String(value))) {
      return { problem: `the ${name} of Exit holds half of a character, which cannot be written` };
    }
    Object.assign(exit, { [name]: value });
  }
  return { exit };
}

function literalOf(checker: Checker, type: Type): unknown {
  const shape = checker.shape(type);
  return shape.kind === "literal" || shape.kind === "enum" ? shape.value : undefined;
}
