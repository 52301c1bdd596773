import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, insertion, mapEdits } from "../../src/edits.ts";

test("a character that no edit replaces is found again after the edits, and back", () => {
  const text = "0123456789";
  const edit = fc.record({ length: fc.nat(1), text: fc.constantFrom("", "x", "xyz") });
  const edits = fc
    .array(fc.tuple(fc.nat(9), edit))
    .map((pairs) => [...new Map(pairs)])
    .map((pairs) =>
      pairs.map(([start, { length, text }]) => ({ start, end: start + length, text })),
    );

  const property = fc.property(edits, fc.nat(9), (list, offset) => {
    fc.pre(!list.some(({ start, end }) => start <= offset && offset < end));
    const map = mapEdits(list);
    const moved = map.fromOriginal(offset);
    expect(applyEdits(text, list)[moved]).toBe(text[offset]);
    expect(map.toOriginal(moved)).toBe(offset);
  });
  fc.assert(property, { seed: 1 });
});

test("new text leads back to its edit, and a copy to what it was copied from", () => {
  const edits = [insertion(4, "<"), { ...insertion(4, "bc"), copiedFrom: 1 }];
  const { toOriginal, editAt } = mapEdits(edits);
  expect(applyEdits("abcde", edits)).toBe("abcd<bce");
  expect([3, 4, 5, 6, 7].map(toOriginal)).toEqual([3, 4, 1, 2, 4]);
  expect([3, 4, 6, 7].map(editAt)).toEqual([undefined, ...edits, undefined]);
});
