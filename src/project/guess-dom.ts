import { dirname } from "node:path";
import { nearestConfigFile } from "./config-file.ts";
import { mentionedSpecifiers } from "./source/imports.ts";
import { peekText } from "./source/read.ts";

/**
 * Guesses whether a source's program will load the DOM library, which most packages reach. Without
 * a config the DOM is nearly always left out. A wrong guess costs only time.
 */
export function likelyLoadsDom(source: string | undefined): boolean {
  if (source === undefined || !nearestConfigFile(dirname(source))) return false;
  return mentionedSpecifiers(peekText(source)).some((each) => each !== "dtsr/program");
}
