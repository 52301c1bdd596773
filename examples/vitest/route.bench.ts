import { expect } from "dtsr/test";
import { bench } from "vitest";
import { route } from "./route";

// What the call costs the compiler, and what it costs at run time.
expect(route("/users/:user/posts/:post", "/users/7/posts/42")).type.toCost(191);

bench("route", () => {
  route("/users/:user/posts/:post", "/users/7/posts/42");
});
