import { type Choice, resolveCompilers } from "../compiler/find/resolve.ts";
import { remark } from "./terminal.ts";

/** The compilers that a spec means for the project around `from`. Progress and notices go to stderr. */
export async function chooseCompilers(
  spec: string | undefined,
  from: string,
  verbose = false,
): Promise<Choice[]> {
  const choices = await resolveCompilers(spec, from, { onProgress: remark });
  for (const { notice, version, directory, reason } of choices) {
    if (notice) remark(notice);
    if (verbose) remark(`compiler: TypeScript ${version} in ${directory} (${reason})`);
  }
  return choices;
}
