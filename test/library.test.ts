import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { compilers, root } from "./support/compilers.ts";
import { SLOW } from "./support/evaluate.ts";
import { folder } from "./support/run.ts";

const library = createRequire(import.meta.url)(root);
const { evaluate, DtsrError } = library;

test("exports a function and an error class", () => {
  expect(Object.keys(library).sort()).toEqual(["DtsrError", "evaluate"]);
});

test("evaluates a file, a source or an expression, in any format", async () => {
  const cwd = folder({ "a.ts": "type Main<A> = A" });
  expect(await evaluate({ cwd, file: "a.ts", args: ["x"] })).toMatchObject({
    text: '["x"]',
    typescript: compilers["6.0"].version,
  });
  const { items } = await evaluate({
    cwd,
    source: 'type A = "a" | "b"',
    expression: "A",
    each: true,
    raw: true,
  });
  expect(items).toEqual(["a", "b"]);
});

test("asks about a place, and about a value in its scope", async () => {
  const cwd = folder({ "a.ts": "interface A { a: 1 }\nfunction f(given: A) {}" });
  expect((await evaluate({ cwd, file: "a.ts:2:12", expandOwn: true })).text).toBe("{ a: 1; }");
  expect((await evaluate({ cwd, file: "a.ts:2", typeof: "[given]" })).text).toBe("A[]");
});

test("gives a result for each of several compilers", async () => {
  const chosen = [compilers["5.9"], compilers["7.1"]];
  const results = await evaluate({
    cwd: folder(),
    expression: "1",
    typescript: chosen.map(({ directory }) => directory),
  });
  expect(results).toMatchObject(chosen.map(({ version }) => ({ text: "1", typescript: version })));
});

test("rejects with its one error class", async () => {
  const error = await evaluate({ cwd: folder(), source: "type Main = Typo" }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(DtsrError);
  expect(error).toMatchObject({
    kind: "evaluation",
    diagnostics: [{ code: 2304, location: { line: 1, column: 13 } }],
  });
  for (const options of [
    undefined,
    { file: 1 },
    { file: "none.ts" },
    { expression: "1", typeof: "1" },
    { expression: "1", cwd: "none" },
    { expression: "1", args: ["a"] },
  ]) {
    await expect(evaluate(options)).rejects.toMatchObject({ name: "DtsrError", kind: "usage" });
  }
});

test("stops when its signal says so", async () => {
  const running = evaluate({
    cwd: folder(),
    source: SLOW,
    expression: "Slow",
    signal: AbortSignal.timeout(500),
  });
  await expect(running).rejects.toMatchObject({ name: "TimeoutError" });
});
