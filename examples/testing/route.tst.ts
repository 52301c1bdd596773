import { describe, expect, test } from "dtsr/test";
import { link, type Params } from "./route.js";

describe("Params", () => {
  test("has a key for each parameter", () => {
    expect<Params<"/users/:id/posts/:post">>().type.toBe<{ id: string; post: string }>();
  });

  test("leaves fixed parts out", () => {
    expect<Params<"/users/:id">>().type.not.toHaveProperty("users");
  });
});

describe("link", () => {
  test("gives a string", () => {
    expect(link("/users/:id", { id: "7" })).type.toBe<string>();
  });

  test("needs every parameter, and no other", () => {
    expect(link).type.not.toBeCallableWith("/users/:id", {});
    expect(link).type.not.toBeCallableWith("/users/:id", { id: "7", page: "2" });
  });

  test("needs a leading slash", () => {
    // @ts-expect-error is not assignable to parameter of type '`/${string}`'
    link("users", {});
  });
});
