export type { Findings } from "./findings.ts";
