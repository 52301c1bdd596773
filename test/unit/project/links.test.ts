import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { absolute } from "../../../src/paths.ts";
import { linkFollower } from "../../../src/project/changes/links.ts";
import { folder } from "../../support/run.ts";

test.each([
  ["a plain file", "v1/a.ts", [], "v1/a.ts"],
  ["a chain of folders", "lib/a.ts", ["lib", "current"], "v1/a.ts"],
  ["a link to what is not there yet", "later.ts", ["later.ts", "current"], "v1/b.ts"],
  ["a circle", "round", ["round"], "round"],
])("the way through %s", (_, path, links, end) => {
  const root = absolute(folder({ "v1/a.ts": "" }));
  const targets = { current: "v1", lib: "current", "later.ts": "current/b.ts", round: "round" };
  for (const [link, target] of Object.entries(targets)) symlinkSync(target, `${root}/${link}`);

  expect(linkFollower()(`${root}/${path}`)).toEqual({
    links: links.map((link) => `${root}/${link}`),
    end: `${root}/${end}`,
  });
});
