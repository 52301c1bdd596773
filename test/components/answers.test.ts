import { readdirSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { user } from "../resident/support.ts";
import { compilers } from "../support/compilers.ts";
import { bin, dtsr, folder, start } from "../support/run.ts";
import { answer, config, OPTIONS, placeIn, project, SVELTE, VUE } from "./support.ts";

const BOOK = '{ id: number; shelf: "new" | "read"; }';

describe.each([
  ["vue-tsc", ["vue", "vue-tsc"]],
  ["@vue/language-core 2", ["vue", "@vue/language-core=language-core-2"]],
])("Vue, with %s", (_, packages) => {
  test.each([
    ["Books.vue", "const ^page", "Ref<number, number>"],
    ["Books.vue", "{{ ^page }}", "number"],
    ["Books.vue", "{{ ^caption }}", "string"],
    ["Books.vue", "{{ ^shelf }}", '"new" | "read"'],
    ["Books.vue", "(^chosen)", BOOK],
    ["Books.vue", "item.^shelf", '"new" | "read"'],
    ["Picker.vue", ':item="^each"', "Item"],
  ])("%s at %s", async (file, context, type) => {
    const cwd = project(packages, VUE);
    const flags = type === BOOK ? ["-x"] : [];
    expect(await dtsr([...flags, placeIn(VUE, file, context)], { cwd })).toEqual(answer(type));
  });

  const SCOPES = {
    "global.d.ts":
      'export {};\ndeclare module "vue" { interface GlobalComponents { AppLogo: () => "logo" } }',
    "A.vue": `<script setup lang="ts">
import { ref } from "vue";
defineProps<{ label: string }>();
const shape = ref<{ kind: "dot"; r: number } | { kind: "box" }>({ kind: "box" });
const n = ref("outer");
</script>
<template>
  <b v-if="shape.kind === 'dot'">{{ shape.r }} {{ label }} {{ n }}</b>
  <i v-for="n in [label.length]">
    {{ n }}
  </i>
  <app-logo />
</template>`,
  };

  test.each([
    [
      ["--typeof", "{ r: shape.r, label, n }"],
      "{{ ^shape.r",
      "{ r: number; label: string; n: string; }",
    ],
    [["-e", "typeof shape.r"], "{{ ^shape.r", "number"],
    [["--typeof", "n"], "    {{ ^n }}", "number"],
  ])("%j at %s in a template", async (flags, context, type) => {
    const cwd = project(packages, SCOPES);
    expect(await dtsr([...flags, placeIn(SCOPES, "A.vue", context)], { cwd })).toEqual(
      answer(type),
    );
  });

  test("a global component has its type at its tag", async () => {
    const { stdout } = await dtsr([placeIn(SCOPES, "A.vue", "<^app-logo")], {
      cwd: project(packages, SCOPES),
    });
    expect(stdout).toBe('() => "logo"\n');
  });

  test.each([[[]], [["explain", "6"]], [["explain", "15:28"]]])(
    "%j shows no generated name",
    async ([command, place]) => {
      const args = command ? [command, `Books.vue:${place}`] : ["Books.vue"];
      const { stdout, stderr } = await dtsr(args, { cwd: project(packages, VUE) });
      expect(stdout + stderr).toContain("Books.vue");
      expect(stdout + stderr).not.toContain("__VLS_");
    },
  );

  test("props and emits, from another file", async () => {
    expect(
      await dtsr(["-e", "[Caption, OnLend]", "props.ts"], { cwd: project(packages, VUE) }),
    ).toEqual(answer("[string | undefined, ((id: number) => any) | undefined]"));
  });

  test.each(["Books", "Picker"])("%s is printed without a generated name", async (name) => {
    const args = ["-e", `typeof import("./${name}.vue").default`, "props.ts"];
    const { stdout, exit } = await dtsr(args, { cwd: project(packages, VUE) });
    expect([stdout, exit]).toEqual([expect.stringMatching(/books|items/), 0]);
    expect(stdout).not.toContain("__VLS_");
  });
});

test("a closing tag in Vue has the type of its opening tag", async () => {
  const cwd = project(["vue", "vue-tsc"], VUE);
  const opening = await dtsr([placeIn(VUE, "Books.vue", "<^Picker")], { cwd });
  expect(opening.stdout).toContain("items: Item[]");
  expect(await dtsr([placeIn(VUE, "Books.vue", "</^Picker")], { cwd })).toEqual(opening);
});

describe("Svelte", () => {
  const packages = ["svelte", "svelte2tsx"];

  test.each([
    ["Cover.svelte", "const ^isRead", "boolean"],
    ["Cover.svelte", "{book.^shelf}", '"new"'],
    ["Cover.svelte", "{^scale}", "1 | 2"],
    ["Cover.svelte", "{^$likes}", "number"],
    ["Cover.svelte", "chosen.^id", "number"],
    ["Cover.svelte", "item.^shelf", '"new" | "read"'],
    ["List.svelte", "row(^each)", "Item"],
  ])("%s at %s", async (file, context, type) => {
    const cwd = project(packages, SVELTE);
    expect(await dtsr([placeIn(SVELTE, file, context)], { cwd })).toEqual(answer(type));
  });

  test.each(["Cover", "List"])("%s is printed without a generated name", async (name) => {
    const args = ["-e", `typeof import("./${name}.svelte").default`, "props.ts"];
    const { stdout, exit } = await dtsr(args, { cwd: project(packages, SVELTE) });
    expect([stdout, exit]).toEqual([expect.stringMatching(/book|items/), 0]);
    expect(stdout).not.toMatch(/\$\$|__sveltets/);
  });

  test("a component in JavaScript has the types of its comments", async () => {
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, allowJs: true } }),
      "A.svelte": "<script>\n/** @type {{ n: 1 | 2 }} */\nlet { n } = $props();\n</script>\n{n}",
    };
    const cwd = project(packages, files);
    expect(await dtsr(["A.svelte:5:2"], { cwd })).toEqual(answer("1 | 2"));
  });

  test("under Node's resolution, ./state.svelte may be state.svelte.ts", async () => {
    const cwd = project(packages, {
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, module: "nodenext" } }),
      "state.svelte.ts": "export const level = 3;",
      "A.svelte": '<script lang="ts">\nimport { level } from "./state.svelte";\n</script>\n{level}',
    });
    expect(await dtsr(["A.svelte:4:2"], { cwd })).toEqual(answer("3"));
  });

  test("a name keeps its namespace", async () => {
    const files = {
      "app.d.ts": "declare namespace App { interface User { id: 1 } }",
      "A.svelte": '<script lang="ts">\nconst users: App.User[] = [];\n</script>',
    };
    const cwd = project(packages, files);
    expect(await dtsr(["A.svelte:2"], { cwd })).toEqual(answer("App.User[]"));
  });

  test("SvelteKit's load function gets the type that its checker gives it", async () => {
    const files = {
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...OPTIONS, rootDirs: [".", "generated"] },
      }),
      "generated/src/routes/$types.d.ts":
        "export type PageLoadEvent = { params: { slug: string } };",
      "src/routes/+page.ts": "export function load({ params }) {\n  return params.slug;\n}",
    };
    const cwd = project([...packages, "@sveltejs/kit"], files);
    expect(await dtsr(["src/routes/+page.ts:2:17"], { cwd })).toEqual(answer("string"));

    const without = project(["svelte", "@sveltejs/kit"], files);
    const { stderr } = await dtsr(["src/routes/+page.ts:2:17"], { cwd: without });
    expect(stderr).toContain("npm install --save-dev svelte2tsx");
  });
});

describe.each([
  {
    file: "Books.vue",
    files: VUE,
    packages: ["vue", "vue-tsc"],
    name: "Caption",
    type: "string | undefined",
    edit: ["caption?: string", "caption: 3"],
    value: "props.books.length",
    place: "{{ ^shelf }}",
    typeThere: '"new" | "read"',
  },
  {
    file: "Cover.svelte",
    files: SVELTE,
    packages: ["svelte", "svelte2tsx"],
    name: "Scale",
    type: "1 | 2 | undefined",
    edit: ["scale?: 1 | 2", "scale: 3"],
    value: "book.id",
    place: "{book.^shelf}",
    typeThere: '"new"',
  },
])("$file", ({ file, files, packages, name, type, edit, value, place, typeThere }) => {
  const question = ["-e", name, "props.ts"];
  const edited = files[file].replace(...edit).replace("scale = 1", "scale");

  test.each([compilers["5.0"], compilers["6.0"]])("is read on $version", async ({ directory }) => {
    const compilerOptions = { ...OPTIONS, module: "esnext", moduleResolution: "bundler" };
    const cwd = project(packages, { ...files, "tsconfig.json": config({ compilerOptions }) });
    expect(await dtsr(["-t", directory, ...question], { cwd })).toMatchObject({
      stdout: `${type}\n`,
      exit: 0,
    });
  });

  test.each([["--whole-program"], ["--unlimited"], ["--check"]])("with %s", async (flag) => {
    const cwd = project(packages, files);
    expect(await dtsr([flag, ...question], { cwd })).toEqual(answer(type));
  });

  test("a value is asked for in the scope of the script", async () => {
    const cwd = project(packages, files);
    expect(await dtsr(["--typeof", value, file], { cwd })).toEqual(answer("number"));
  });

  test("a byte-order mark and CRLF move no place", async () => {
    const saved = `\ufeff${files[file].replaceAll("\n", "\r\n")}`;
    const cwd = project(packages, { ...files, [file]: saved });
    expect(await dtsr([placeIn(files, file, place)], { cwd })).toEqual(answer(typeThere));
  });

  test("a solution config, an alias and Node's resolution lead to it", async () => {
    const compilerOptions = { ...OPTIONS, module: "nodenext", paths: { "@/*": ["./*"] } };
    const withEndings = Object.entries(files).map(([path, text]) => [
      path,
      text.replace("./model", "./model.js").replace(`./${file}`, `@/${file}`),
    ]);
    const cwd = project(packages, {
      ...Object.fromEntries(withEndings),
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }] }),
      "tsconfig.app.json": config({ compilerOptions }),
    });
    expect(await dtsr(question, { cwd })).toEqual(answer(type));
    expect(await dtsr([placeIn(files, file, place)], { cwd })).toEqual(answer(typeThere));
  });

  test("the REPL, explain and tests see it", async () => {
    const suite = (expected: string) => `import { expect } from "dtsr/test";
import type { ${name} } from "./props";\nexpect<${name}>().type.toBe<${expected}>();`;
    const cwd = project(packages, { ...files, "a.tst.ts": suite(type), "b.tst.ts": suite("1") });
    expect((await dtsr(["repl", "props.ts"], { cwd, stdin: name })).stdout).toContain(type);
    expect((await dtsr(["explain", ...question], { cwd })).stdout).toContain(`= ${type}`);
    expect((await dtsr(["test"], { cwd })).stdout).toMatch(/assertions: +1 failed, 1 passed/);
  });

  test("a later run sees an edit, and gets over a damaged cache", async () => {
    const [cwd, cache] = [project(packages, files), folder({})];
    const ask = () => dtsr(question, { cwd, env: { DTSR_CACHE_DIR: cache } });
    expect(await ask()).toEqual(answer(type));

    const entries = readdirSync(`${cache}/components`);
    expect(entries).not.toEqual([]);
    for (const each of entries) writeFileSync(`${cache}/components/${each}`, "{");
    expect(await ask()).toEqual(answer(type));
    writeFileSync(`${cwd}/${file}`, edited);
    expect(await ask()).toEqual(answer("3"));
  });

  test("--watch sees an edit", async () => {
    const cwd = project(packages, files);
    const { output } = start(process.execPath, [bin, "--watch", ...question], { cwd });
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toContain(type);
    writeFileSync(`${cwd}/${file}`, edited);
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toMatch(/^3$/m);
  });

  test("a resident engine sees an edit", async () => {
    const [{ resident }, cwd] = [user(), project(packages, files)];
    expect((await resident(question, { cwd })).stdout).toBe(`${type}\n`);
    writeFileSync(`${cwd}/${file}`, edited);
    expect((await resident(question, { cwd })).stdout).toBe("3\n");
  });
});
