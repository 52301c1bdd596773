#!/usr/bin/env node
function refuse(cause, hint) {
  console.error(`error: ${cause}\n  ${hint}`);
  process.exitCode = 2;
}

// An older Node might not even parse the bundles, so it is refused here.
if (!process.getBuiltinModule) {
  refuse(
    `dtsr does not run on Node ${process.versions.node}`,
    "It needs Node 20.16 or a later 20, or Node 22.3 or later.",
  );
} else if (!process.getBuiltinModule("node:fs").existsSync(`${__dirname}/../dist/cli.js`)) {
  refuse(
    "dtsr is not built",
    "An install from git needs its install scripts to be allowed. In a clone, run: npm ci",
  );
} else {
  require("../dist/start-early.js");
  require("../dist/cli.js");
}
