import { absolute } from "../paths.ts";

/** The declarations behind `dtsr/...` imports, so that those resolve whether the project installs dtsr or not. */
export function ownModules(): Record<string, string> {
  // Bundles lie in dist/ and this source in src/project/.
  const dist = absolute(__dirname, __dirname.endsWith("project") ? "../../dist" : ".");
  return Object.fromEntries(
    ["assert", "setup", "test"].map((name) => [`dtsr/${name}`, `${dist}/${name}.d.ts`]),
  );
}
