// The plain way to run a type, on TypeScript 5.9: createProgram, then typeToString.
const { resolve } = require("node:path");
const ts = require("../test/tools/node_modules/typescript-5.9");

const [file, ...args] = process.argv.slice(2);
const entry = resolve(file);
const options = { strict: true, target: ts.ScriptTarget.ESNext, noEmit: true };
const host = ts.createCompilerHost(options);
const { readFile } = host;
const query = args.length > 0 ? `Main<${JSON.stringify(args)}>` : "Main";
host.readFile = (name) =>
  resolve(name) === entry ? `${readFile(name)}\ntype Result = ${query};` : readFile(name);

const program = ts.createProgram([entry], options, host);
const checker = program.getTypeChecker();
const type = checker.getTypeAtLocation(program.getSourceFile(entry).statements.at(-1).name);
console.log(
  checker.typeToString(
    type,
    undefined,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias,
  ),
);
