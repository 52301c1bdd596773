import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WORDS, WRAP } from "../explain/support.ts";
import { requireTool } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";
import { installedBrowser } from "./install.ts";

const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const launch = () =>
  requireTool("playwright-core").chromium.launch({
    executablePath: installedBrowser(),
    args: BROWSER_FLAGS,
  });

describe("dtsr explain --html", () => {
  let browser: Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  /** Writes the page and opens it. The test fails if the page has an error or asks for anything. */
  async function open(source: string, expression: string) {
    const cwd = folder({ "a.ts": source });
    const { exit, stderr } = await dtsr(["explain", "--html", "a.html", "-e", expression, "a.ts"], {
      cwd,
    });
    expect({ exit, stderr }).toEqual({ exit: 0, stderr: "Wrote a.html\n" });

    const url = pathToFileURL(join(cwd, "a.html")).href;
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url() === url || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);

    const rows = (selector = ""): Promise<string[]> =>
      page.locator(`.row${selector} .text`).allTextContents();
    return { page, rows, selected: () => page.textContent("#selected") };
  }

  test("folds by mouse and keyboard, searches, marks the why chain and shows sources", async () => {
    const source = `${WORDS}${WRAP}type Both = { words: Words<"a b c">; lost: Wrap<1> }`;
    const { page, rows, selected } = await open(source, "Both");
    const folded = ["Both", 'Words<"a b c">', "Wrap<1>"];
    expect(await rows()).toEqual(folded);

    await page.locator(".row .toggle").nth(1).click();
    expect(await rows()).toContain('Words<"b c">');
    expect(await page.textContent("#source")).toBe(WORDS.trim());
    expect(await page.textContent("#place")).toBe("a.ts:1");
    expect(await page.textContent("#result")).toBe('["a", "b", "c"]');

    await page.keyboard.press("ArrowLeft");
    expect(await rows()).toEqual(folded);
    for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    expect(await selected()).toBe("1 extends string: false");

    await page.keyboard.press("/");
    await page.keyboard.type('words<"c');
    expect(await selected()).toBe('Words<"c">');
    expect(await page.textContent("#matches")).toBe("1 of 1");

    await page.click("#why");
    const chain = ["Both", "Wrap<1>", "1 extends string: false", "made here: never"];
    expect(await rows(".decisive")).toEqual(chain);
    expect(await rows()).not.toContain('Words<"b c">');
  });

  test("shows a type's text as text", async () => {
    const markup = "</script><!--<img src=x onerror=document.title=1>";
    const source = `type Tag<T> = T extends string ? "${markup}" : never`;
    const { page, rows } = await open(source, `Tag<"${markup}">`);
    expect((await rows())[0]).toBe(`Tag<"${markup}">`);
    expect(await page.textContent("#source")).toBe(source);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("makes elements only for the rows in view, of 10,000 steps", async () => {
    const source = `type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9; ${WRAP}`;
    const { page, rows, selected } = await open(source, "Wrap<`${D}${D}${D}${D}`>");
    await page.click("#unfold");
    await page.keyboard.press("End");
    expect((await rows()).length).toBeLessThan(60);

    // The first step matches, and that of each member.
    await page.fill("#search", "Wrap<");
    expect(await page.textContent("#matches")).toBe("1 of 10001");
    await page.fill("#search", 'Wrap<"9876');
    expect(await selected()).toBe('Wrap<"9876">');
    expect(await rows('[aria-selected="true"]')).toEqual(['Wrap<"9876">']);
  });
});
