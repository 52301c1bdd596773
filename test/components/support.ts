import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { folder } from "../support/run.ts";

export const installed = `${import.meta.dirname}/node_modules`;

export const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  jsx: "preserve",
  skipLibCheck: true,
  noEmit: true,
  types: [],
};

export const config = (more = {}) => JSON.stringify({ compilerOptions: OPTIONS, ...more });

/** A project with these packages. `name=other` installs one under another name. */
export function project(packages: string[], files: Record<string, string>) {
  const cwd = folder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": config(),
    ...files,
  });
  for (const each of ["typescript", ...packages]) {
    const [name, source = name] = each.split("=");
    mkdirSync(dirname(`${cwd}/node_modules/${name}`), { recursive: true });
    symlinkSync(`${installed}/${source}`, `${cwd}/node_modules/${name}`);
  }
  return cwd;
}

/** The place of a word in a file. `context` is some text of the file, with `^` before the word. */
export function placeIn(files: Record<string, string>, file: string, context: string) {
  const start = files[file].indexOf(context.replace("^", ""));
  if (start < 0) throw new Error(`${file} does not hold ${context}`);
  const lines = files[file].slice(0, start + context.indexOf("^")).split("\n");
  return `${file}:${lines.length}:${lines.at(-1).length + 1}`;
}

export const answer = (text: string) => ({ stdout: `${text}\n`, stderr: "", exit: 0 });

export const VUE = {
  "model.ts": 'export interface Book { id: number; shelf: "new" | "read" }\n',
  "Books.vue": `<script setup lang="ts">
import { computed, ref } from "vue";
import Picker from "./Picker.vue";
import type { Book } from "./model";

const props = defineProps<{ books: Book[]; caption?: string }>();
const emit = defineEmits<{ lend: [id: number] }>();
const page = ref(1);
const shelves = computed(() => props.books.map((book) => book.shelf));
</script>

<template>
  <h1 v-if="caption" @click="emit('lend', page)">😀 {{ caption }} {{ page }}</h1>
  <i v-for="shelf in shelves">{{ shelf }}</i>
  <Picker :items="books" @pick="(chosen) => chosen.id">
    <template #row="{ item }">{{ item.shelf }}</template>
  </Picker>
</template>
`,
  "Picker.vue": `<script setup lang="ts" generic="Item extends { id: number }">
defineProps<{ items: Item[] }>();
defineEmits<{ pick: [item: Item] }>();
defineSlots<{ row(props: { item: Item }): unknown }>();
</script>

<template><slot v-for="each in items" name="row" :item="each" /></template>
`,
  "props.ts": `import type Books from "./Books.vue";
export type Caption = InstanceType<typeof Books>["$props"]["caption"];
export type OnLend = InstanceType<typeof Books>["$props"]["onLend"];
export type Plain = "plain";
`,
};

export const SVELTE = {
  "model.ts": VUE["model.ts"],
  "Cover.svelte": `<script lang="ts">
  import { writable } from "svelte/store";
  import List from "./List.svelte";
  import type { Book } from "./model";

  let { book, scale = 1 }: { book: Book; scale?: 1 | 2 } = $props();
  const isRead = $derived(book.shelf === "read");
  const likes = writable(0);
</script>

{#if book.shelf !== "read"}
  <b>😀 {book.shelf} {scale} {isRead} {$likes}</b>
{/if}
<List items={[book]} onpick={(chosen) => chosen.id}>
  {#snippet row(item)}{item.shelf}{/snippet}
</List>
`,
  "List.svelte": `<script lang="ts" generics="Item extends { id: number }">
  import type { Snippet } from "svelte";
  let { items, row }: { items: Item[]; row: Snippet<[Item]>; onpick(item: Item): void } = $props();
</script>

{#each items as each}{@render row(each)}{/each}
`,
  "props.ts": `import type { ComponentProps } from "svelte";
import type Cover from "./Cover.svelte";
export type Scale = ComponentProps<typeof Cover>["scale"];
export type Plain = "plain";
`,
};
