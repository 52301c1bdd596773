// Holds places in components against the hover texts of the frameworks' own language servers.
//   node bench/components-oracle.mjs <project> <vue or svelte> [places] [seed]
// The project needs @vue/typescript-plugin or svelte-language-server installed.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { globSync } from "tinyglobby";

const [project, framework, wanted = 100, seed = 1] = process.argv.slice(2);
const cwd = resolve(project);
const { resolve: fileOf } = createRequire(`${cwd}/`);

/**
 * Starts a server whose messages each follow a `Content-Length`. `idOf` finds a reply's request.
 */
function connect(args, frame, idOf) {
  const child = spawn(process.execPath, args, { cwd, stdio: ["pipe", "pipe", "ignore"] });
  const waiting = new Map();
  let [rest, count] = [Buffer.alloc(0), 0];
  child.stdout.on("data", (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      const head = /Content-Length: (\d+)\r\n\r\n/.exec(rest.toString("latin1", 0, 200));
      const start = head && head.index + head[0].length;
      if (!head || rest.length < start + Number(head[1])) return;
      const message = JSON.parse(rest.toString("utf8", start, start + Number(head[1])));
      rest = rest.subarray(start + Number(head[1]));
      waiting.get(idOf(message))?.(message);
    }
  });
  const tell = (name, body, id) => child.stdin.write(frame(name, body, id));
  function ask(name, body) {
    tell(name, body, ++count);
    return new Promise((done) => waiting.set(count, done));
  }
  return { tell, ask, close: () => child.kill() };
}

const SERVERS = {
  async vue() {
    const plugin = ["--globalPlugins", "@vue/typescript-plugin", "--pluginProbeLocations", cwd];
    const { tell, ask, close } = connect(
      [fileOf("typescript/lib/tsserver.js"), "--disableAutomaticTypingAcquisition", ...plugin],
      (command, body, seq = 0) => `${JSON.stringify({ seq, command, arguments: body })}\n`,
      (message) => message.request_seq,
    );
    async function hover({ file, line, column }) {
      tell("open", { file });
      return (await ask("quickinfo", { file, line, offset: column })).body?.displayString;
    }
    return { hover, close };
  },
  async svelte() {
    function frame(method, params, id) {
      const text = JSON.stringify({ jsonrpc: "2.0", id, method, params });
      return `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
    }
    const server = join(cwd, "node_modules/svelte-language-server/bin/server.js");
    const { tell, ask, close } = connect(
      [server, "--stdio"],
      frame,
      (each) => !each.method && each.id,
    );
    // A client that asks for diagnostics by itself is sent none, which saves their time.
    const capabilities = { textDocument: { diagnostic: {} } };
    await ask("initialize", { rootUri: pathToFileURL(cwd).href, capabilities });
    const open = new Set();
    async function hover({ file, line, column }) {
      const textDocument = { uri: pathToFileURL(file).href };
      const opened = { languageId: "svelte", version: 1, text: readFileSync(file, "utf8") };
      if (!open.has(file))
        tell("textDocument/didOpen", { textDocument: { ...textDocument, ...opened } });
      open.add(file);
      const position = { line: line - 1, character: column - 1 };
      const { result } = await ask("textDocument/hover", { textDocument, position });
      const text = result?.contents?.value ?? result?.contents;
      return /^```typescript\n(.*?)\n```/s.exec(text)?.[1];
    }
    return { hover, close };
  },
};

/**
 * The type in a hover text of a variable, a parameter or a property. There is none if the text is
 * cut short, or shows the one signature that a call has chosen, where dtsr prints all of them.
 */
function typeIn(hover = "") {
  const declaration =
    /^(?:\(alias\) )?(?:const|let|var|\(parameter\)|\(property\)) [^:(<]*(?:<.*?>\.[\w$]+\??)?: (.*?)(?:\n(?:import|export) .*)?$/s;
  const type = declaration.exec(hover)?.[1];
  return /^<|\n(new |<)|\(\+\d+ overloads?\)|\.\.\.(?![\w$])|__VLS_|\$\$|__sveltets/.test(type)
    ? undefined
    : type;
}

/** The words of a type, whatever its layout, its order and how it writes what is optional. */
const wordsOf = (text) =>
  text
    .replace(/(?<=\?: [^?]*) \| undefined\b/g, "")
    .replace(/import\(".*?"\)\./g, "")
    .match(/[\w$]+|[^\s;()]/g)
    ?.sort()
    .join(" ");

function dtsr(...args) {
  const bin = join(import.meta.dirname, "../bin/dtsr.js");
  return spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
}

const files = globSync(`**/*.${framework}`, { cwd, absolute: true, ignore: "**/node_modules" });
const words = files.sort().flatMap((file) =>
  readFileSync(file, "utf8")
    .split("\n")
    .flatMap((text, at) =>
      Array.from(text.matchAll(/[A-Za-z_$][\w$]*/g), ({ index }) => ({
        file,
        line: at + 1,
        column: index + 1,
      })),
    ),
);
const picks = fc.sample(fc.noBias(fc.nat(words.length - 1)), {
  seed: Number(seed),
  numRuns: 20_000,
});

const server = await SERVERS[framework]();
const counts = { same: 0, "same, with its alias opened": 0, different: 0, refused: 0 };
let asked = 0;
for (const place of new Set(picks.map((at) => words[at]))) {
  const expected = typeIn(await server.hover(place));
  if (!expected) continue;

  const name = `${place.file}:${place.line}:${place.column}`;
  const { stdout, stderr, status } = dtsr("--resident", name);
  const agrees = (text) => wordsOf(stdout) === wordsOf(text);
  let verdict = status !== 0 ? "refused" : agrees(expected) ? "same" : "different";
  if (verdict === "different" && agrees(dtsr("--resident", "-e", expected, name).stdout))
    verdict = "same, with its alias opened";
  counts[verdict]++;
  if (!verdict.startsWith("same") || stderr)
    console.log(`${verdict}: ${name}\n  hover: ${expected}\n  dtsr:  ${stdout}${stderr}`);
  if (++asked === Number(wanted)) break;
}
server.close();
dtsr("--stop");
console.log(counts);
