import { type _, describe, expect, type it, omit, pick, test } from "dtsr/test";

type Matchers = ReturnType<typeof expect>["type"];

test("groups and tests take a name and a body", () => {
  expect<typeof it>().type.toBe<typeof test>();
  expect(describe).type.toBe(test);
  expect(test).type.toBeCallableWith("name", async () => {});
  expect(test).type.not.toBeCallableWith("name");
  expect(test.todo).type.toBeCallableWith("name");
});

test(".not has every matcher, and cannot be doubled", () => {
  expect<keyof Matchers["not"]>().type.toBe<Exclude<keyof Matchers, "not">>();
});

test("matchers refuse what they cannot judge", () => {
  expect<Matchers["toHaveProperty"]>().type.not.toBeCallableWith(true);
  expect<Matchers["toRaiseError"]>().type.toBeCallableWith("text", 2345, /pattern/);
  expect<Matchers["toRaiseError"]>().type.not.toBeCallableWith({ code: 2345 });
});

test("helpers", () => {
  expect(omit({ a: 1, b: "" }, "a")).type.toBe<{ b: string }>();
  expect(pick({ a: 1, b: "" }, "a")).type.toBe<{ a: number }>();
  expect(pick).type.not.toBeCallableWith({ a: 1 }, "b");
  expect<_>().type.toBe<never>();
});
