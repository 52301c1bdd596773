import { toFailure } from "../errors.ts";
import { stat } from "../paths.ts";

const SUBCOMMANDS = ["test", "repl", "explain", "stats", "trace"];

async function main(argv: string[]): Promise<number> {
  const [first = "", ...rest] = argv;
  // A file of that name wins, as in the original dtsr.
  const isSubcommand = SUBCOMMANDS.includes(first) && !stat(first)?.isFile();
  try {
    const command = await import(`./commands/${isSubcommand ? first : "run"}.ts`);
    return await command.main(isSubcommand ? rest : argv);
  } catch (error) {
    // Commander has shown its own message by now.
    const { code, exitCode } = error as { code?: unknown; exitCode?: number };
    if (String(code).startsWith("commander.")) return exitCode === 0 ? 0 : 2;
    return (await import("../output/render.ts")).report(toFailure(error));
  }
}

main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
