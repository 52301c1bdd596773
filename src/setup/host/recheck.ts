// The process that a test starts, and waits for, when it finds its verdicts outdated or missing.

import { toFailure } from "../../errors.ts";
import { renderFailure } from "../../output/render.ts";
import { unpainted, write } from "../../output/terminal.ts";
import { refresh } from "./refresh.ts";

const [folder = "", wanted] = process.argv.slice(2);
// No snapshot is written. The runner has loaded its tests, whose assertions must stay in place.
refresh(folder, { writing: "none", wanted }).catch((error) => {
  write("stderr", renderFailure(toFailure(error), unpainted).replace(/^error: /, ""));
  process.exitCode = 1;
});
