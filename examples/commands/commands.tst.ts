import type { Exit, Read } from "dtsr/program";
import { describe, expect, test } from "dtsr/test";
import type { Main as JsonGet } from "./json-get.js";
import type { Main as Wc } from "./wc.js";

describe("wc", () => {
  test("asks for its files, or for standard input", () => {
    expect<Wc<["a", "b"]>>().type.toBe<Read<["a", "b"]>>();
    expect<Wc<[]>>().type.toBe<Read<["-"]>>();
  });

  test("counts lines and words", () => {
    expect<Wc<["a"], { a: "one  two\n\tthree" }>>().type.toBe<Exit<{ stdout: "1 3 a\n" }>>();
  });

  test("refuses an option", () => {
    expect<Wc<["-c"]>>().type.toBeAssignableTo<Exit<{ code: 2 }>>();
  });
});

describe("json-get", () => {
  type Get<Path extends string, Text> = JsonGet<[Path], { "-": Text }>;

  test("follows keys and indexes", () => {
    expect<Get<"a.1", '{ "a": [0, { "b": null }] }'>>().type.toBe<
      Exit<{ stdout: '{"b":null}\n' }>
    >();
  });

  test("says what is wrong", () => {
    expect<Get<"b", "{}">>().type.toBe<Exit<{ code: 1; stderr: "json-get: nothing is at b\n" }>>();
    expect<Get<".", "[1,]">>().type.toBeAssignableTo<Exit<{ code: 1 }>>();
    expect<JsonGet<[]>>().type.toBeAssignableTo<Exit<{ code: 2 }>>();
  });
});
