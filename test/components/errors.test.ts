import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { dtsr, run } from "../support/run.ts";
import { answer, config, installed, OPTIONS, placeIn, project, SVELTE, VUE } from "./support.ts";

const suite = (name: string) => `import { expect } from "dtsr/test";
import type { ${name} } from "./props";\nexpect<[${name}]>().type.not.toBe<1>();`;

async function placesOfErrors(cwd: string) {
  const { stdout } = await dtsr(["explain", "--errors"], { cwd });
  expect(stdout).not.toMatch(/__VLS_|\$\$|__sveltets/);
  return stdout.match(/^\S+:\d+:\d+(?=: )/gm)?.sort() ?? [];
}

test("the errors of a Vue project are at vue-tsc's places", async () => {
  const broken = VUE["Books.vue"]
    .replace("ref(1)", 'ref<number>("1")')
    .replace("{{ caption }}", "{{ caption.size }}")
    .replace(':items="books"', ':items="page"');
  const cwd = project(["vue", "vue-tsc"], { ...VUE, "Books.vue": broken });
  const { stdout } = await run(process.execPath, [`${installed}/vue-tsc/bin/vue-tsc.js`], { cwd });
  const expected = [...stdout.matchAll(/^(\S+)\((\d+),(\d+)\)/gm)].map((each) =>
    each.slice(1).join(":"),
  );
  expect(expected.length).toBeGreaterThan(2);
  expect(await placesOfErrors(cwd)).toEqual(expected.sort());
});

test("the errors of a Svelte project are at svelte-check's places", async () => {
  const broken = SVELTE["Cover.svelte"]
    .replace("writable(0)", 'writable<number>("0")')
    .replace("{scale}", "{scale.size}")
    .replace(" onpick={(chosen) => chosen.id}", "");
  const cwd = project(["svelte", "svelte2tsx"], { ...SVELTE, "Cover.svelte": broken });
  const checker = [`${installed}/svelte-check/bin/svelte-check`, "--output", "machine"];
  const { stdout } = await run(process.execPath, [...checker, "--tsconfig", "tsconfig.json"], {
    cwd,
  });
  const expected = [...stdout.matchAll(/ERROR "(.+?)" (\d+:\d+)/g)].map((each) =>
    each.slice(1).join(":"),
  );
  expect(expected.length).toBeGreaterThan(2);
  expect(await placesOfErrors(cwd)).toEqual(expected.sort());
});

describe.each([
  ["Books.vue", VUE, "vue", "@vue/language-core", "Caption", "caption?: string"],
  ["Cover.svelte", SVELTE, "svelte", "svelte2tsx", "Scale", "scale?: 1 | 2"],
])("%s", (file, files, framework, transformer, name, prop) => {
  const question = ["-e", name, "props.ts"];
  const refusal = (cause: string) => ({ stdout: "", stderr: expect.stringContaining(cause) });

  test("a correct project has no errors", async () => {
    const cwd = project([framework, transformer], files);
    expect(await dtsr(["explain", "--errors"], { cwd })).toMatchObject({ exit: 0 });
  });

  test("an answer that rests on a typo is refused at the real place", async () => {
    const typo = { ...files, [file]: files[file].replace(prop, prop.replace(/: .*/, ": Typo")) };
    const cwd = project([framework, transformer], typo);
    expect(await dtsr(question, { cwd })).toEqual({
      ...refusal(placeIn(typo, file, "^Typo")),
      exit: 1,
    });
  });

  test("markup has no type", async () => {
    const cwd = project([framework, transformer], files);
    expect(await dtsr([`${file}:1:3`], { cwd })).toEqual({ ...refusal(`${file}:1:3`), exit: 2 });
  });

  test("without its transformer, only what needs it is refused", async () => {
    const cwd = project([framework], { ...files, "a.tst.ts": suite(name) });
    const advice = `npm install --save-dev ${transformer}`;
    expect(await dtsr(question, { cwd })).toEqual({ ...refusal(advice), exit: 1 });
    expect(await dtsr([`${file}:6`], { cwd })).toEqual({ ...refusal(advice), exit: 2 });
    expect((await dtsr(["explain", "--errors"], { cwd })).stderr).toContain(advice);
    expect(await dtsr(["-e", "Plain", "props.ts"], { cwd })).toEqual(answer('"plain"'));
    expect(await dtsr(["test"], { cwd })).toMatchObject({
      stdout: expect.stringContaining(advice),
      exit: 1,
    });
  });

  test("TypeScript 7 says that it needs the classic compiler", async () => {
    const cwd = project([framework, transformer], { ...files, "a.tst.ts": suite(name) });
    const on7 = ["-t", compilers["7.1"].directory];
    const { stderr: note } = await dtsr(["explain", "--errors", ...on7], { cwd });
    expect(note).toMatch(/are not checked.*--typescript 6/);

    const refused = [
      [...on7, ...question],
      [...on7, `${file}:6`],
      ["test", ...on7],
    ];
    for (const args of refused) {
      const { stdout, stderr, exit } = await dtsr(args, { cwd });
      expect([stdout + stderr, exit === 0]).toEqual([
        expect.stringContaining("--typescript 6"),
        false,
      ]);
    }
  });
});

test.each([
  ["Books.vue", VUE, ["vue", "vue-tsc"], ':items="books"', ':items="page"'],
  ["Cover.svelte", SVELTE, ["svelte", "svelte2tsx"], "items={[book]}", "items={book.id}"],
])("a wrong prop in %s is explained as an attribute", async (file, files, packages, from, to) => {
  const cwd = project(packages, { ...files, [file]: files[file].replace(from, to) });
  expect(
    (await dtsr(["explain", placeIn(files, file, `^${from}`).replace(/:\d+$/, "")], { cwd }))
      .stdout,
  ).toMatch(/the attributes do not fit their tag.*\n {2}items: number is not /);
});

test.each(["vue-tsc", "@vue/language-core=language-core-2"])(
  "with %s, a call in a template keeps its name, and JavaScript is no error",
  async (transformer) => {
    const cwd = project(["vue", transformer], {
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, allowJs: true } }),
      "A.vue": `<script setup lang="ts">
import { ref } from "vue";
const api = ref({ save(user: { id: number }) {} });
</script>
<template>{{ api.save({ id: "1" }) }}</template>`,
      "B.vue":
        "<script setup>\ndefineProps({ a: String });\n</script>\n<template>{{ a }}</template>",
    });
    const { stdout } = await dtsr(["explain", "--errors"], { cwd });
    expect(stdout).toMatch(/^A.vue:5:25: the arguments do not fit api.save .*\n {2}user.id: /);
    expect(stdout).not.toContain("B.vue");
  },
);

test("a Svelte component that is missing is an error", async () => {
  const cwd = project(["svelte", "svelte2tsx"], {
    "A.svelte": '<script lang="ts">\nimport Gone from "./Gone.svelte";\n</script>\n<Gone />',
  });
  expect(await placesOfErrors(cwd)).toEqual(["A.svelte:2:18"]);
});

test("the name of an element has no type", async () => {
  const cwd = project(["svelte", "svelte2tsx"], { "A.svelte": "<div></div>" });
  expect(await dtsr(["A.svelte:1:3"], { cwd })).toMatchObject({ stdout: "", exit: 2 });
});

test("a config that a framework has yet to write names the command", async () => {
  const cwd = project(["svelte"], {
    "tsconfig.json": '{ "extends": "./.svelte-kit/tsconfig.json" }',
    "a.ts": "export type Main = 1",
  });
  expect((await dtsr(["a.ts"], { cwd })).stderr).toContain("npx svelte-kit sync");
});

test("$name is an error if name is no store", async () => {
  const cwd = project(["svelte", "svelte2tsx"], {
    "A.svelte": '<script lang="ts">\nconst count = 1;\n</script>\n{$count}',
  });
  expect(await placesOfErrors(cwd)).toEqual([expect.stringMatching(/^A.svelte:2:/)]);
});

test("a component that Svelte cannot parse is an error at its place", async () => {
  const cwd = project(["svelte", "svelte2tsx"], { ...SVELTE, "Cover.svelte": "<b>\n{#if}</b>" });
  for (const args of [["-e", "Scale", "props.ts"], ["Cover.svelte:1:2"]]) {
    const { stderr, exit } = await dtsr(args, { cwd });
    expect([stderr, exit]).toEqual([expect.stringMatching(/cannot read.*Cover.svelte:2/s), 1]);
  }
});

test("without a transformer, the project's declaration of *.vue holds, with a note", async () => {
  const shim = 'declare module "*.vue" { const it: new () => { $props: any }; export default it }';
  const cwd = project(["vue"], { ...VUE, "shim.d.ts": shim, "a.tst.ts": suite("Caption") });
  const note = expect.stringContaining("Books.vue was not read");
  expect(await dtsr(["-e", "Caption", "props.ts"], { cwd })).toEqual({
    ...answer("any"),
    stderr: note,
  });
  expect(await dtsr(["test"], { cwd })).toMatchObject({ stdout: note, exit: 0 });

  const withTransformer = project(["vue", "vue-tsc"], { ...VUE, "shim.d.ts": shim });
  expect(await dtsr(["-e", "Caption", "props.ts"], { cwd: withTransformer })).toEqual(
    answer("string | undefined"),
  );
});

test("a plugin of the config runs only on request", async () => {
  const cwd = project(["vue", "vue-tsc"], {
    ...VUE,
    "tsconfig.json": config({ vueCompilerOptions: { plugins: ["./plugin.cjs"] } }),
    "plugin.cjs": `require("fs").writeFileSync(__dirname + "/ran", "");
      module.exports = () => ({ version: 2.2 });`,
  });
  const question = ["-e", "Caption", "props.ts"];
  expect(await dtsr(question, { cwd })).toEqual({
    ...answer("string | undefined"),
    stderr: expect.stringMatching(/plugin\.cjs.*--run-external-code/),
  });
  expect(existsSync(`${cwd}/ran`)).toBe(false);

  expect(await dtsr(["--run-external-code", ...question], { cwd })).toEqual(
    answer("string | undefined"),
  );
  expect(existsSync(`${cwd}/ran`)).toBe(true);
});
