import { toFailure } from "../errors.ts";
import { stat } from "../paths.ts";
import { SUBCOMMANDS } from "./subcommands.ts";

interface Subcommand {
  main(argv: string[]): Promise<number>;
}

async function main(argv: string[]): Promise<number> {
  // `--resident` says how to run any command, so it may stand before a subcommand's name.
  const at = argv[0] === "--resident" ? 1 : 0;
  const [first, rest] = [argv[at] ?? "", argv.filter((_, index) => index !== at)];
  // A source file may be named like a subcommand, and must still run.
  const isSubcommand = SUBCOMMANDS.includes(first) && !stat(first)?.isFile();

  try {
    // Each command is a bundle of its own, so that Node need not read the others.
    const command: Subcommand = require(`${__dirname}/${isSubcommand ? first : "run"}.command.js`);
    return await command.main(isSubcommand ? rest : argv);
  } catch (error) {
    // Commander has shown its own message by now.
    const { code, exitCode } = error as { code?: unknown; exitCode?: number };
    if (String(code).startsWith("commander.")) return exitCode === 0 ? 0 : 2;

    const { report } = await import("../output/render.ts");
    return report(toFailure(error));
  }
}

main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
