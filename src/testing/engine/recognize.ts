import type ts from "typescript";
import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { testModules } from "../dialects/modules.ts";
import { TSD_ASSERTIONS } from "../dialects/tsd-assertions.ts";
import { accessOn } from "./chain.ts";

/** A call of one of the test API's functions, such as `test.only(...)`. */
export interface ApiCall {
  call: ts.CallExpression;
  /** The name that the function is exported under. */
  api: string;
  modifier: string | undefined;
}

const MODIFIERS = ["only", "skip", "todo", "fail"];
const FUNCTIONS = new Set(["expect", "test", "it", "describe", ...TSD_ASSERTIONS.keys()]);
const BY_TYPE: Record<string, string> = { Expect: "expect", Test: "test", Describe: "describe" };

/** Whether a name is declared by `dtsr/test` or by a dialect. */
export function isOurs(program: Program, name: Name): boolean {
  const { tsd, tstyche } = testModules();
  return program.checker.declaringFiles(name).some((file) => file === tsd || file === tstyche);
}

/** Whether a call requires the test API where that only gives `any`, as it does in a TypeScript file. */
export function isBlindRequire({ checker, syntax }: Program, call: ts.CallExpression): boolean {
  const [specifier] = call.arguments;
  if (!syntax.is(call.expression, "Identifier") || call.expression.text !== "require") return false;
  if (!syntax.is(specifier, "StringLiteral") || !Object.hasOwn(testModules(), specifier.text))
    return false;
  return ["error", "keyword"].includes(checker.shape(checker.typeAt(call)).kind);
}

/** Those of the calls that are the test API's: by what the callee means, under any name and through any re-export. */
export function recognize(program: Program, calls: readonly ts.CallExpression[]): ApiCall[] {
  const { checker, syntax } = program;
  const candidates = calls.flatMap((call) => {
    const { expression } = call;
    const modified =
      syntax.is(expression, "PropertyAccessExpression") && MODIFIERS.includes(expression.name.text);
    const callee = modified ? expression.expression : expression;
    const name = syntax.is(callee, "PropertyAccessExpression") ? callee.name : callee;
    if (!syntax.is(name, "Identifier")) return [];
    // Asking about a member or a type costs a check of the expression, so it takes a reason.
    const likely = FUNCTIONS.has(name.text) || accessOn(syntax, call)?.name.text === "type";
    return likely || name === callee
      ? [{ call, callee, name, likely, modifier: modified ? expression.name.text : undefined }]
      : [];
  });
  const exported = memoize((name: Name): string | undefined => {
    const origin = checker.follow(name);
    return origin && FUNCTIONS.has(origin.name) && isOurs(program, origin)
      ? origin.name
      : undefined;
  });
  /** For a function that was put in a variable, or that `require` gave. */
  function byType(callee: Node): string | undefined {
    const shape = checker.shape(checker.typeAt(callee));
    const name = "name" in shape ? shape.name : undefined;
    const api = name && (BY_TYPE[name.name] ?? name.name);
    return name && api && FUNCTIONS.has(api) && isOurs(program, name) ? api : undefined;
  }
  const names = checker.namesAt(candidates.map(({ name }) => name));
  return candidates.flatMap(({ call, callee, likely, modifier }, index) => {
    const name = names[index];
    const api = name && (exported(name) ?? (likely ? byType(callee) : undefined));
    return api ? [{ call, api, modifier }] : [];
  });
}
