import { dirname } from "node:path";
import { ownModules } from "../../project/own-modules.ts";

/** The declarations behind the imports of a test, whatever the project has installed. */
export function testModules(): Record<string, string> & { tsd: string; tstyche: string } {
  const own = ownModules();
  const test = own["dtsr/test"] as string;
  const tsd = `${dirname(test)}/tsd.d.ts`;
  return { ...own, tstyche: test, tsd, "tsd-lite": tsd };
}
