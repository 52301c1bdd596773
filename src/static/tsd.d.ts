// What `import ... from "tsd"` means under `dtsr test`. The declarations of the real package bring
// in this library through a dependency, and suites have come to rely on it.
/// <reference lib="esnext" />

export * from "./tsd-lite.js";
