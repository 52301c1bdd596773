#!/usr/bin/env node
// An older Node might not even parse the bundles, so it is refused here.
if (process.getBuiltinModule) {
  require("../dist/start-early.js");
  require("../dist/cli.js");
} else {
  console.error(`error: dtsr does not run on Node ${process.versions.node}`);
  console.error("  It needs Node 20.16 or a later 20, or Node 22.3 or later.");
  process.exitCode = 2;
}
