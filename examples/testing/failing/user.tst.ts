import { expect, test } from "dtsr/test";

const post = { user: { tags: [1, JSON.parse("2")] as const } };

test("tags are numbers", () => {
  expect(post).type.toBe<{ user: { tags: readonly [1, 2] } }>();
});
