/** Each has a file `<name>.command.ts` in `commands/`. Anything else is a source file to run. */
export const SUBCOMMANDS = ["test", "repl", "explain", "stats", "trace"];
