import { absolute } from "../paths.ts";

/** The folder of dtsr's built files. */
export function ownFolder(): string {
  // Tests run this file from src/project, and the product runs it from a bundle in dist.
  return absolute(__dirname, __dirname.endsWith("project") ? "../../dist" : ".");
}

/** The files behind `dtsr/...` imports, which resolve even where dtsr is not installed. */
export function ownModules(): Record<string, string> {
  const dist = ownFolder();
  return Object.fromEntries(
    ["assert", "program", "setup", "test"].map((name) => [`dtsr/${name}`, `${dist}/${name}.d.ts`]),
  );
}
