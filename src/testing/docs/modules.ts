// Makes a module of each example, in the folder of its file.
import { basename, dirname } from "node:path";
import type { Compiler, Config } from "../../compiler/seam.ts";
import type { Insertion } from "../../insertions.ts";
import { lazy, memoize } from "../../memoize.ts";
import { declaredIn } from "../../project/source/declared.ts";
import { isJavaScript, isMarkdown, stemOf } from "../../project/source/kind.ts";
import { openSource } from "../../project/source/open.ts";
import { quote, wordsOf } from "../../quote.ts";
import { docs } from "../dialects/docs.ts";
import { instrument } from "../engine/instrument.ts";
import type { Instrumented } from "../engine/source.ts";
import type { Example } from "./examples.ts";
import { exportedNames, WHOLE_MODULE } from "./exported-names.ts";
import type { Documented } from "./read.ts";
import { lengthOfType, probeFor, type ResultComment, resultsIn } from "./results.ts";

export interface ExampleModule {
  /** The real file. */
  from: string;
  /** Its `original` is the example's code. */
  source: Instrumented;
  results: ResultComment[];
}

/** Returns a function that gives the module of each example of a file; undefined to skip one. */
export function moduleMaker(
  compiler: Compiler,
  config: Config,
): (documented: Documented) => (ExampleModule | undefined)[] {
  const typeLength = memoize((text: string) => lengthOfType(compiler, text));
  let count = 0;

  return ({ file: from, source, examples }) => {
    const exported = lazy(() =>
      isMarkdown(from) ? undefined : exportedNames(compiler, config, from),
    );

    return examples.map((example) => {
      if (!example.ending) return undefined;
      const file = `${dirname(from)}/__dtsr_example_${++count}.${endingFor(example, from)}`;
      const opened = openSource(compiler, file, { ...source, text: example.code });
      const tree = compiler.parse(file, opened.text);
      const declared = new Set(declaredIn(compiler.syntax, tree).map(({ name }) => name.text));
      const used = [...wordsOf(opened.text)].filter((word) => !declared.has(word));

      // No module can use what a file keeps to itself.
      const isHidden = (name: string): boolean => exported()?.has(name) === false;
      if (example.documented.some((name) => isHidden(name) && used.includes(name)))
        return undefined;

      const imports = used.flatMap(
        (name) => importOf(name, exported()?.get(name), from, file) ?? [],
      );
      const isCommonJs = isJavaScript(file) && /\b(module\.exports|exports\.)/.test(opened.text);
      const end = [...imports, isCommonJs ? "" : "export {};"].join("");
      const results = resultsIn(compiler, tree, typeLength);
      const added: Insertion[] = [
        ...results.flatMap(({ claim }) => (claim ? probeFor(claim) : [])),
        { at: opened.text.length, before: `;${end}`, code: [], after: "" },
      ];
      return { from, results, source: instrument(compiler, file, opened, docs, added) };
    });
  };
}

/** An example in a `.mts` or a `.cts` file is the same kind of module. */
function endingFor({ ending = "" }: Example, from: string): string {
  return /^[jt]s$/.test(ending) ? formatLetterOf(from) + ending : ending;
}

const formatLetterOf = (file: string): string => /\.([cm])[jt]s$/.exec(file)?.[1] ?? "";

function importOf(
  name: string,
  exportedAs: string | undefined,
  from: string,
  into: string,
): string | undefined {
  if (exportedAs === undefined) return undefined;
  const specifier = quote(`./${stemOf(basename(from))}.${formatLetterOf(from)}js`);
  if (exportedAs !== WHOLE_MODULE) return `import { ${exportedAs} as ${name} } from ${specifier};`;
  return isJavaScript(into)
    ? `import ${name} from ${specifier};`
    : `import ${name} = require(${specifier});`;
}
