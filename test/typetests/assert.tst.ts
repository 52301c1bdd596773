import { type Brand, type Equal, type Extends, phantom } from "dtsr/assert";
import { expect, test } from "dtsr/test";

test("a verdict is true only where it holds", () => {
  expect<Equal<1, 1>>().type.toBe<true>();
  expect<Equal<1, number>>().type.not.toBeAssignableTo<boolean>();
  expect<Extends<1, number>>().type.toBe<true>();
  expect<Extends<number, 1>>().type.not.toBeAssignableTo<boolean>();
});

test("phantom has the type that it is given", () => {
  expect(phantom<{ a: 1 }>()).type.toBe<{ a: 1 }>();
});

test("a brand fits its base, and nothing else fits it", () => {
  expect<Brand<string, "Id">>().type.toBeAssignableTo<string>();
  expect<Brand<string, "Id">>().type.not.toBeAssignableFrom<string>();
  expect<Brand<string, "Id">>().type.not.toBeAssignableFrom<Brand<string, "Name">>();
});
