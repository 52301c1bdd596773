import { describe, expect, test } from "vitest";
import { bothSides, compilers } from "../support/compilers.ts";
import { explaining, WRAP } from "./support.ts";

const FUNCTIONS = `${WRAP}
declare function tag<const T>(x: T): Wrap<T>;
declare function pick(x: number): 0;
declare function pick<T extends string>(x: T): Wrap<T>;
interface Builder<S> { add<K extends string>(key: K): Builder<Wrap<S | K>[0]>; done(): [Wrap<S>, this] }
declare const start: Builder<"a">;
declare class Box<T> { constructor(value: T); value: T }
const guess = <T,>(x: T) => [x];
const tagged = tag(5);
const picked = pick("x");
const half = start.add("b");
const built = half.done();
const boxed = new Box(1);
const guessed = guess(1);
const kept = { tag, value: tag("a") };
declare const written: Wrap<1>;`;

const INTERFACES = `${WRAP}
interface Op { input: unknown; output: unknown }
type Run<F extends Op, X> = (F & { input: X })["output"];
interface Tag extends Op { output: Wrap<this["input"]> }
interface Pair<in out B> extends Op { output: [Wrap<this["input"]>, Wrap<B>] }
interface Later extends Tag {}
interface Hidden extends Pair<"b"> {}
interface Maybe { output?: Wrap<"a"> }
declare abstract class Shout implements Op { input: unknown; output: Wrap<this["input"]> }`;

describe.each([compilers["5.0"], ...bothSides])("on TypeScript $version", (compiler) => {
  const { whole } = explaining(compiler);
  const behind = (name: string) => whole({ files: FUNCTIONS, expression: `typeof ${name}` });
  const through = (expression: string) => whole({ files: INTERFACES, expression });

  test("a generic call shows its signature, its type arguments and its return type", () => {
    expect(behind("tagged").text).toBe(`\
typeof tagged  main.ts:10
→ tag(5)  main.ts:3
│ signature: <const T>(x: T): Wrap<T>
│ T = 5
→ Wrap<5>  main.ts:1
│ 5 extends string: false
= never
`);
  });

  test("names the overload that was chosen", () => {
    expect(behind("picked").steps[1].function).toEqual({
      call: 'pick("x")',
      signature: "<T extends string>(x: T): Wrap<T>",
      overload: 2,
      overloads: 2,
      typeArguments: { T: '"x"' },
    });
  });

  test("follows methods, with the arguments of their interface, and other variables", () => {
    const { text, calls } = behind("built");
    expect(text).toMatch(/typeof half.*start\.add\("b"\).*K = "b".*→ half\.done\(\)/s);
    expect(calls.filter((call) => /^Wrap<"[ab]" \| "[ab]">$/.test(call))).toHaveLength(2);
  });

  test("shows what it can of a constructor, and of a function without a return type", () => {
    expect(behind("boxed").text).toContain("T = number");
    expect(behind("guessed").text).toContain("not followed: its return type is inferred");
  });

  test("prints a signature that it follows as it was written", () => {
    const { steps, text } = whole({ files: FUNCTIONS, expression: "[typeof kept]" });
    expect(steps[1].result).toContain("tag: <const T>(x: T) => Wrap<T>");
    expect(text).toContain('Wrap<"a">');
  });

  test("follows a variable's annotation", () => {
    expect(behind("written").calls).toEqual(["typeof written", "Wrap<1>"]);
  });

  test.each([
    ["Run<Tag, 5>", ["Wrap<5>"]],
    ["Run<Later, 5>", ["Wrap<5>"]],
    ["Run<Shout, 5>", ["Wrap<5>"]],
    ['Run<Pair<"b">, 5>', ["Wrap<5>", 'Wrap<"b">']],
  ])("follows an interface that stands for a function: %s", (expression, inner) => {
    const { calls } = through(expression);
    expect(calls[1]).toMatch(/^\(.* & \{ input: 5; \}\)\["output"\]$/);
    expect(calls.slice(2)).toEqual(inner);
  });

  test("follows an inherited member with the right arguments, or says that it does not", () => {
    const { steps, calls } = through("Run<Hidden, 5>");
    expect(steps[1].unfollowed !== undefined || calls.includes('Wrap<"b">')).toBe(true);
    expect(calls).not.toContain("Wrap<unknown>");
  });

  test("does not give a call the undefined of the optional member that it is in", () => {
    const { steps } = through('Maybe["output"]');
    expect(steps.at(-1)).toMatchObject({ call: 'Wrap<"a">', result: '["a"]' });
  });
});
