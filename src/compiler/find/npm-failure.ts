// Why npm failed, in its own words, without anything that may be a secret.

export interface NpmFailure {
  cause: string;
  hint: string;
}

export const NETWORK_HINT = "Check the network, and npm's registry, proxy and cafile settings.";

const HINTS: [codes: RegExp, hint: string][] = [
  [/^(E40[13]|ENEEDAUTH|EOTP)$/, "Check the registry's token in .npmrc, or run: npm login"],
  [/^(E404|ETARGET|ENOVERSIONS)$/, "Check npm's registry, min-release-age and before settings."],
  [/^(EACCES|EPERM|EROFS|ENOSPC)$/, "Check that npm's cache and dtsr's can be written."],
];

const CODE = /^npm (?:error|ERR!) code (\w+)/m;

/** The first line of npm's error output that says what went wrong. */
const CAUSE = /^npm (?:error|ERR!) (?!syscall|errno|code|A complete| )(.+)/m;

/** An address, with its protocol and its host as groups. Any other part can hold a token. */
const ADDRESS = /\b(https?:\/\/)(?:\S*@)?([^\s/?#]+)\S*?(?=,?(?:\s|$))/g;

/** What a registry has sent along with a refusal, which may repeat the token that it was given. */
const REGISTRY_TEXT = /(?<=^\d{3} .* - [A-Z]+ \S+) - .*|, need: .*/;

export function failureIn(stderr: string, exitCode: number | null): NpmFailure {
  const code = CODE.exec(stderr)?.[1] ?? "";
  const line = CAUSE.exec(stderr)?.[1] ?? stderr.trim().split("\n")[0];
  const text = line?.replace(REGISTRY_TEXT, "").replace(ADDRESS, "$1$2").replace(/\.$/, "");
  return {
    cause: (text || `npm ended with ${exitCode}`) + (code && ` (${code})`),
    hint: HINTS.find(([codes]) => codes.test(code))?.[1] ?? NETWORK_HINT,
  };
}

export function failureToStart({ code }: NodeJS.ErrnoException): NpmFailure {
  return {
    cause: code === "ENOENT" ? "npm is not on the PATH" : `npm cannot be started (${code})`,
    hint: "Install npm, or give --typescript a path.",
  };
}
