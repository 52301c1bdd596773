// Runners want a function as the default export. Importing the CommonJS module would give them
// the whole module there.
import { createRequire } from "node:module";

const exported = createRequire(import.meta.url)("./setup.js");

export const { setup, typesAtCallSite, globalSetup, mochaGlobalSetup, mochaHooks } = exported;
export default exported.default;

// node --import dtsr/setup
if (/--import[= ]dtsr\/setup( |$)/.test(process.execArgv.join(" "))) await setup();
