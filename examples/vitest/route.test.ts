import { expect as expectType } from "dtsr/test";
import { expect, test } from "vitest";
import { route } from "./route";

test("names the parts of a path", () => {
  const found = route("/users/:user/posts/:post", "/users/7/posts/42");
  expect(found).toEqual({ user: "7", post: "42" });
  expectType(found).type.toBe<{ user: string; post: string }>();
});

test("a pattern without names has no parts", () => {
  expectType(route("/about", "/about")).type.toPrintAs("{}");
});
