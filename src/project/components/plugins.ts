/** The variable by which `--run-external-code` reaches an engine. Users may set it too. */
export const EXTERNAL_CODE = "DTSR_RUN_EXTERNAL_CODE";

/** Whether the plugins that a project's config names may run. They are the project's own code. */
export function runsExternalCode(): boolean {
  return !/^(|0|false)$/i.test(process.env[EXTERNAL_CODE] ?? "");
}
