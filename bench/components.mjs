// Questions about places in components, beside the framework's own checker on the whole project.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { bin, checkout, environment, heading, median, ms, race, report, time } from "./measure.mjs";
import { waitForCache } from "./programs.mjs";

const VUE_TSC = ["vue-tsc", "--noEmit"];
const APPLICATIONS = [
  ["vue3-realworld-example-app", VUE_TSC],
  ["movies", VUE_TSC],
  ["hollama", ["svelte-check", "--tsconfig", "tsconfig.json"]],
  ["realworld", ["svelte-check", "--tsconfig", "jsconfig.json"]],
];
const CHECKERS = {
  "vue-tsc": "node_modules/vue-tsc/bin/vue-tsc.js",
  "svelte-check": "node_modules/svelte-check/bin/svelte-check",
};
const WARM_UPS = 10;
const QUESTIONS = 15;

/** A name that a script declares, or that a template shows. */
const NAME = /(?<=\b(?:const|let) |\{\{ |>\{)(?!new )[a-z]\w*(?=[ .:;}])/g;

function placesIn(cwd) {
  const files = globSync("**/*.{vue,svelte}", { cwd, ignore: "**/node_modules" }).sort();
  const all = files.flatMap((file) =>
    readFileSync(join(cwd, file), "utf8")
      .split("\n")
      .flatMap((text, at) =>
        Array.from(text.matchAll(NAME), ({ index }) => `${file}:${at + 1}:${index + 1}`),
      ),
  );
  const size = { minLength: WARM_UPS + QUESTIONS, maxLength: WARM_UPS + QUESTIONS };
  return fc.sample(fc.noBias(fc.shuffledSubarray(all, size)), { seed: 1, numRuns: 1 })[0];
}

heading("A place in a component", "times faster");
for (const [name, [checker, ...flags]] of APPLICATIONS) {
  const cwd = checkout(name);
  const places = placesIn(cwd);
  // Some places rest on a mistake of the application, and then the answer is that error.
  const ask = (how) => (place) =>
    time({ args: [bin, ...how, place], cwd, expect: "", mayFail: true });

  ask([])(places[0]);
  waitForCache();
  const check = { args: [CHECKERS[checker], ...flags], cwd, expect: "", mayFail: true };
  const { whole } = race({ whole: check }, 3);
  const plain = places.slice(WARM_UPS).map(ask([]));
  const resident = places.map(ask(["--resident"])).slice(WARM_UPS);
  execFileSync(process.execPath, [bin, "--stop"], { env: environment });

  for (const [title, times, least] of [
    [name, plain, 2],
    ["the same with --resident", resident, 10],
  ]) {
    const own = `${ms(median(times))}, at most ${ms(Math.max(...times))}`;
    report(title, `${own}; ${checker}: ${ms(whole)}`, whole / median(times), { least });
  }
}
