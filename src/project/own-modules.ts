import { absolute } from "../paths.ts";

/** The files behind `dtsr/...` imports, which resolve even where dtsr is not installed. */
export function ownModules(): Record<string, string> {
  // Tests run this file from src/project, and the product runs it from a bundle in dist.
  const dist = absolute(__dirname, __dirname.endsWith("project") ? "../../dist" : ".");
  return Object.fromEntries(
    ["assert", "setup", "test"].map((name) => [`dtsr/${name}`, `${dist}/${name}.d.ts`]),
  );
}
