// What a file's name says about it. No other code decides that, apart from what is a component.
import { endingIn, isComponent, latestMapped } from "../../compiler/content-mapper.ts";

export interface SourceKind {
  language: "typescript" | "javascript" | "json";
  isDeclaration: boolean;
  mayHoldJsx: boolean;
}

/** The first ending that fits a name decides. */
const KINDS: [ending: RegExp, kind: SourceKind][] = [
  // `styles.d.css.ts` declares the types of `styles.css`.
  [/\.d\.([^./]+\.)?[cm]?ts$/, { language: "typescript", isDeclaration: true, mayHoldJsx: false }],
  [/\.[cm]?ts$/, { language: "typescript", isDeclaration: false, mayHoldJsx: false }],
  [/\.tsx$/, { language: "typescript", isDeclaration: false, mayHoldJsx: true }],
  [/\.([cm]?js|jsx)$/, { language: "javascript", isDeclaration: false, mayHoldJsx: true }],
  [/\.json$/, { language: "json", isDeclaration: false, mayHoldJsx: false }],
];

/** The glob pattern for the files of which `isCode` holds. */
export const CODE_PATTERN = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

/** Undefined for a file that a compiler does not read, such as `style.css`. */
export function kindOf(file: string): SourceKind | undefined {
  return KINDS.find(([ending]) => ending.test(file))?.[1];
}

/** A component has the language of its script, which is known once it has been mapped. */
function kindOfText(file: string): SourceKind | undefined {
  return kindOf(isComponent(file) ? (endingIn(latestMapped(file)?.text ?? "") ?? ".ts") : file);
}

export const isTypeScript = (file: string): boolean => kindOfText(file)?.language === "typescript";
export const isJavaScript = (file: string): boolean => kindOfText(file)?.language === "javascript";
export const isJson = (file: string): boolean => kindOf(file)?.language === "json";
export const isCode = (file: string): boolean => kindOf(file) !== undefined && !isJson(file);
export const isDeclarationFile = (file: string): boolean => kindOf(file)?.isDeclaration === true;
export const mayHoldJsx = (file: string): boolean => kindOfText(file)?.mayHoldJsx === true;

export const isMarkdown = (file: string): boolean => /\.(mdx?|markdown)$/i.test(file);

/** Whether a file is a module whatever it holds, as `a.mts` and `a.json` are. */
export function isModuleByName(file: string): boolean {
  return isJson(file) || isComponent(file) || (/\.[cm]ts$/.test(file) && !isDeclarationFile(file));
}

/**
 * Whether a file lies in an installed package. A linked package has its real path, and does not.
 */
export function isInstalled(file: string): boolean {
  return file.includes("/node_modules/");
}

/** A path without its ending: `a` for `a.js`, `a.tsx` and `a.d.mts`. */
export function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

/** The name that a compiler knows a file by. A script with a shebang often has no ending. */
export function compilerNameOf(file: string): string {
  return isCode(file) || isComponent(file) ? file : `${file}.__dtsr.ts`;
}
