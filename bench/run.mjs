// npm run bench [-- name...] prints Markdown tables. docs/performance.md has the method and the
// figures.
import { availableParallelism } from "node:os";

const BENCHMARKS = [
  "application",
  "start",
  "heavy",
  "scale",
  "live",
  "resident",
  "explain",
  "errors",
  "suites",
  "unions",
  "unlimited",
  "commands",
];

/** These take long, or need checkouts of other projects, so they run only when they are named. */
const ON_REQUEST = ["public-suites", "components"];

const known = [...BENCHMARKS, ...ON_REQUEST];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) {
  console.error(`error: there is no benchmark ${unknown}. There are: ${known.join(", ")}`);
  process.exit(2);
}
console.log(
  `Node ${process.versions.node}, ${process.platform} ${process.arch}, ${availableParallelism()} cores`,
);
for (const name of chosen) await import(`./${name}.mjs`);
