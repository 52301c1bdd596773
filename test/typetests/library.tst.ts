import { describe, expect, test } from "dtsr/test";
import {
  type Diagnostic,
  DtsrError,
  type EvaluateResult,
  evaluate,
  type Location,
} from "../../dist/index.js";

describe("evaluate", () => {
  test("gives one result for one compiler", () => {
    expect(evaluate({ expression: "1" })).type.toBe<Promise<EvaluateResult>>();
    expect(evaluate({ file: "a.ts", typescript: "5.9" })).type.toBe<Promise<EvaluateResult>>();
  });

  test("gives a list for a list of compilers", () => {
    expect(evaluate({ file: "a.ts", typescript: ["5.9", "7"] as const })).type.toBe<
      Promise<EvaluateResult[]>
    >();
  });

  test("takes only its own options", () => {
    expect(evaluate).type.toBeCallableWith({ source: "", args: ["a"] as const, pretty: 100 });
    expect(evaluate).type.not.toBeCallableWith();
    expect(evaluate).type.not.toBeCallableWith({ source: "", args: [1] });
    expect(evaluate).type.not.toBeCallableWith({ sorce: "" });
  });

  test("has the text, and the compiler's version", () => {
    expect<Pick<EvaluateResult, "text" | "items" | "typescript">>().type.toBe<{
      text: string;
      items: string[];
      typescript: string;
    }>();
  });
});

test("DtsrError is an Error with places", () => {
  expect<DtsrError>().type.toBeAssignableTo<Error>();
  expect<DtsrError["kind"]>().type.toBe<"usage" | "evaluation">();
  expect(DtsrError.prototype.diagnostics).type.toBe<readonly Diagnostic[]>();
  expect<Diagnostic>().type.toBe<{ message: string; code?: number; location?: Location }>();
});
