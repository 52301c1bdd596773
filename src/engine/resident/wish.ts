/** Whether a command is to use a resident engine: by its flag, or by the environment. */
export function wantsResident(flag: boolean | undefined): boolean {
  return flag === true || !/^(|0|false)$/i.test(process.env.DTSR_RESIDENT ?? "");
}
