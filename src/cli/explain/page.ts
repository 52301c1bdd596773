// An explanation as one HTML page that needs no other file. Its script and style are in static/.
import { readFileSync, writeFileSync } from "node:fs";
import { DtsrError } from "../../errors.ts";
import type { Chain, Entry, Explanation, Step, StepBounds } from "../../explain/steps.ts";
import { escapeControls } from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import { locationOf, phrasesOf, resultPhrase, withBareNames } from "./phrases.ts";

/** One line of the tree. The rows below a step, up to the next of its level, are its inside. */
interface Row {
  level: number;
  kind: "step" | "tail" | "true" | "false" | "line" | "remark";
  text: string;
  /** An index into the page's `results`, since the links of a chain share one result. */
  result?: number;
  place?: string;
  source?: number;
  decisive?: true;
  repeated?: true;
}

export function writePage(file: string, explanation: Explanation, bounds: StepBounds): void {
  const page = renderPage(explanation, bounds);
  try {
    writeFileSync(file, page);
  } catch (error) {
    throw new DtsrError("usage", `cannot write ${file}: ${(error as Error).message}`);
  }
}

function renderPage({ chains, sources = [] }: Explanation, bounds: StepBounds): string {
  const rows: Row[] = [];
  const results = new Map<string, number>();
  const add = (row: Row): unknown => rows.push({ ...row, text: escapeControls(row.text) });

  function addChain({ links, result }: Chain, level: number): void {
    const text = escapeControls(resultPhrase(result, level === 0).text);
    if (!results.has(text)) results.set(text, results.size);

    for (const [index, link] of links.entries()) {
      if (link.kind !== "step") continue;
      // Tail calls are nested under the first step, so that folding it folds the whole loop.
      const own = index === 0 ? level : level + 1;
      add({
        ...stepRow(link, own),
        kind: index === 0 ? "step" : "tail",
        result: results.get(text),
      });
      for (const entry of link.entries) addEntry(entry, own + 1);
    }
  }

  function addEntry(entry: Entry, level: number): void {
    if (entry.kind === "chain") {
      addChain(entry, level);
      return;
    }
    const phrases = phrasesOf(entry, bounds);
    const text = phrases.map((phrase) => phrase.text).join("");

    if (entry.kind === "condition") {
      const { branch, decisive, reason } = entry;
      add({
        level,
        kind: branch === "true" || branch === "false" ? branch : "line",
        text,
        decisive,
      });
      if (reason) add({ level, kind: "remark", text: reason, decisive });
    } else if (entry.kind === "origin") {
      add({ level, kind: "remark", text, place: locationOf(entry), decisive: true });
    } else {
      add({ level, kind: phrases[0]?.style === "yellow" ? "remark" : "line", text });
    }
  }

  for (const chain of chains) addChain(chain, 0);
  const data = {
    rows,
    results: [...results.keys()],
    sources: sources.map((each) => ({ ...each, file: undefined, place: locationOf(each) })),
  };
  // No `<` is left in the data, so no text in it can end the script element or start a comment.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>dtsr explain</title>
<style>${asset("explain-page.css")}</style>
${BODY}
<script id="data" type="application/json">${json}</script>
<script type="module">${asset("explain-page.js")}</script>
</html>
`;
}

function stepRow(step: Step, level: number): Row {
  const { label, call, source, decisive, repeated } = step;
  const place = locationOf(step);
  return {
    level,
    kind: "step",
    text: withBareNames(label ?? call),
    place,
    source,
    decisive,
    repeated,
  };
}

/** The build copies static/ into dist/, beside this bundle. */
function asset(name: string): string {
  return readFileSync(absolute(__dirname, name), "utf8");
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

const BODY = `<header>
  <input id="search" type="search" placeholder="Search ( / )" aria-label="Search the steps">
  <output id="matches" aria-live="polite"></output>
  <button id="why" type="button">Why</button>
  <button id="unfold" type="button">Unfold all</button>
  <button id="fold" type="button">Fold all</button>
  <span id="help">↑ ↓ move · ← → fold and unfold · Enter finds the next match</span>
</header>
<main>
  <div id="tree" role="tree" aria-label="Steps" tabindex="0"><div id="rows"></div></div>
  <aside aria-label="The selected step">
    <h2>Selected</h2><pre id="selected"></pre>
    <h2>Result</h2><pre id="result"></pre>
    <h2>Source <span id="place"></span></h2><pre id="source"></pre>
  </aside>
</main>`;
