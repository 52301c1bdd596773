/** Each has a file of its name in `commands/`. Anything else is a source file to run. */
export const SUBCOMMANDS = ["test", "repl", "explain", "stats", "trace"];
