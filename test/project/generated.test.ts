import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Checker, Type } from "../../src/compiler/checker.ts";
import { loadClassic } from "../../src/compiler/classic/compiler.ts";
import type { Program } from "../../src/compiler/seam.ts";
import { absolute } from "../../src/paths.ts";
import { buildIndex } from "../../src/project/index/storage/background.ts";
import { createLoader } from "../../src/project/load.ts";
import { compilers } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";
import { edit, project, question } from "./generated-projects.ts";

const CONFIG = config({ ...BUNDLER, lib: ["es5"], paths: { "~/*": ["./*"] } });
const RUNS = 25;
const SEED = Number(process.env.SEED ?? 10);

/** A type with its members in their order, as deep as `depth`. */
function describeType(checker: Checker, type: Type, depth: number): unknown {
  const shape = checker.shape(type);
  const inner = (each: Type) => describeType(checker, each, depth - 1);
  if (shape.kind === "error") return "error";
  if (shape.kind === "tuple" && depth > 0) return shape.elements.map((each) => inner(each.type));
  if (shape.kind === "union" && depth > 0) return shape.types.map(inner);
  if (depth === 0 || !/^(array|instance|object|static)$/.test(shape.kind)) {
    return checker.typeToString(type);
  }

  const { properties, calls } = checker.members(type);
  const shown = properties.filter(({ name }) => shape.kind !== "array" || name.name.includes("_"));
  return [
    shown.map((each) => [
      each.name.name,
      describeType(checker, each.type(), each.method ? 1 : depth - 1),
    ]),
    calls.map((each) => checker.typeToString(each.returnType())),
  ];
}

function answerOf(program: Program, file: string) {
  const { checker } = program;
  const asked = program.sourceFile(file).statements.at(-1).type;
  const answer = describeType(checker, checker.typeAt(asked), 4);
  program.dispose();
  return answer;
}

describe.each([compilers["5.0"], compilers["6.0"], compilers["7.1"]])(
  "on TypeScript $version",
  (installation) => {
    const { context } = using(installation);

    test("a program that is loaded on demand answers as the whole one does", () => {
      const { compiler } = context;
      const tracer = compiler.traceImports ? undefined : loadClassic(compilers["6.0"]);
      const counts = { asked: 0, reduced: 0, resolved: 0 };

      function ask(root: string, entry: string, text: string) {
        const settings = compiler.readConfig(`${root}/tsconfig.json`);
        const overlay = new Map([[entry, text]]);
        const roots = [...new Set([...settings.files, entry])];
        const request = { config: settings, roots, overlay };

        const lean = createLoader(compiler, settings).createProgram(request, { texts: overlay });
        const whole = compiler.createProgram(request);
        counts.asked++;
        if (lean.files().length < whole.files().length) counts.reduced++;
        const expected = answerOf(whole, entry);
        if (expected !== "error") counts.resolved++;
        expect(answerOf(lean, entry)).toEqual(expected);
      }

      const property = fc.property(
        project,
        fc.tuple(question, question, question),
        edit,
        (files, [first, second, third], [editedFile, editedText]) => {
          const root = absolute(folder({ ...files, "m.ts": first, "tsconfig.json": CONFIG }));
          if (tracer) buildIndex(compiler, tracer, `${root}/tsconfig.json`);
          ask(root, `${root}/m.ts`, first);
          ask(root, `${root}/m.ts`, second);
          ask(root, `${root}/typed-in.ts`, third);

          mkdirSync(dirname(`${root}/${editedFile}`), { recursive: true });
          writeFileSync(`${root}/${editedFile}`, editedText);
          ask(root, `${root}/m.ts`, second);
          ask(root, `${root}/m.ts`, first);
        },
      );
      fc.assert(property, { seed: SEED, numRuns: RUNS });
      expect(counts.resolved).toBeGreaterThan(counts.asked * 0.7);
      expect(counts.reduced).toBeGreaterThan(counts.asked / 3);
    });
  },
);
