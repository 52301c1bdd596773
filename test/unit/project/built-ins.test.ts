import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { IMPLICIT_GLOBALS } from "../../../src/project/index/trace/built-ins.ts";
import { compilers } from "../../support/compilers.ts";

test.each([compilers["5.0"], compilers["5.9"], compilers["6.0"]])(
  "every global that TypeScript $version looks up by itself is always loaded",
  ({ directory }) => {
    const source = readFileSync(`${directory}/lib/typescript.js`, "latin1");
    const names = Array.from(source.matchAll(/getGlobal\w+\(\s*"(\w+)"/g), (match) => match[1]);

    expect(names.length).toBeGreaterThan(30);
    expect(new Set(names.filter((name) => !IMPLICIT_GLOBALS.includes(name)))).toEqual(
      new Set(["ImportMeta"]),
    );
  },
);
