import { dirname } from "node:path";
import { isComponent } from "../../compiler/content-mapper.ts";
import type { Compiler, Config, Problem } from "../../compiler/seam.ts";
import type { JobContext } from "../../engine/job.ts";
import { tidySoon } from "../../engine/tidy.ts";
import { type Diagnostic, DtsrError } from "../../errors.ts";
import { lineAt } from "../../evaluate/place/position.ts";
import { withBuilds } from "../../evaluate/program/build.ts";
import {
  type LoadProgress,
  type LoadRequest,
  reportingLoad,
} from "../../evaluate/program/reads.ts";
import { type Input, type NamedText, surroundingsOf } from "../../evaluate/query/input.ts";
import { append } from "../../lists.ts";
import { readsOfConfig } from "../../project/changes/reads.ts";
import { uncheckedComponentsNote } from "../../project/components/unread.ts";
import { projectsOf, readConfig } from "../../project/config.ts";
import { isCode, isInstalled } from "../../project/source/kind.ts";
import { toDiagnostic } from "../../project/source/lines.ts";
import type { StepBounds } from "../steps.ts";
import { buildUnchanged, createErrorContext } from "./context.ts";
import { explainProblems } from "./explain.ts";
import type { ExplainedError } from "./report.ts";
import { problemsAt } from "./select.ts";

export interface ErrorsRequest extends LoadRequest {
  /** With a position, the errors there. Without a file or a source, those of the whole project. */
  input: Input;
  /** The most columns that a type may take. */
  width?: number;
  /** How many steps before a limit are shown. */
  bounds: StepBounds;
}

type Context = JobContext<LoadProgress | { note: string }>;

/** Finds errors as `tsc` does, and explains them. */
export function run(request: ErrorsRequest, context: Context): ExplainedError[] {
  const { file, source } = request.input;
  tidySoon();
  return file === undefined && !source ? inProject(request, context) : inFile(request, context);
}

/** `known` are the file's errors, if a check of the whole project has found them already. */
function inFile(request: ErrorsRequest, context: Context, known?: Problem[]): ExplainedError[] {
  const { position } = request.input;
  return withBuilds(() => {
    const built = reportingLoad(request, context, buildUnchanged);
    const { entry, parts } = built.plan.workspace;
    const line = position && lineAt(parts[0] as NamedText, position);

    // As in tsc, the other errors of a file that does not parse are not to be trusted.
    const syntaxErrors = built.program.syntaxErrors([entry]);
    if (syntaxErrors.length > 0)
      return syntaxErrors.map((each) => unexplained(built.diagnose(each)));
    const problems = known ?? (line ? problemsAt(built, line) : built.program.typeErrors(entry));
    return explainProblems(createErrorContext(built, request.width), problems, request.bounds);
  });
}

function inProject(request: ErrorsRequest, context: Context): ExplainedError[] {
  const { compiler, emit } = context;
  const { configFile } = surroundingsOf(request.input);
  if (!configFile) {
    const hint = "Name the files, or a config with --project.";
    throw new DtsrError("usage", "--errors finds no tsconfig.json here or above", hint);
  }

  const read = (file: string): Config => readConfig(compiler, file);
  const projects = [...projectsOf(read(configFile), read)].filter(({ files }) => files.length > 0);
  if (projects.length === 0) {
    throw new DtsrError(
      "usage",
      `${configFile} includes no file`,
      "Name the files, or another config.",
    );
  }
  const note = uncheckedComponentsNote(compiler, dirname(configFile));
  if (note) emit({ note });

  return projects.flatMap((config) => {
    if (request.tellsConfig) emit({ config: config.file ?? null });
    const { paths, problems } = checkProject(compiler, config);
    const shared = request.tellsReads && readsOfConfig(config);
    if (shared) emit({ reads: { ...shared, paths: [...shared.paths, ...paths] } });

    return [...problems].flatMap(([file, found]) => {
      if (!file || isInstalled(file) || !(isCode(file) || isComponent(file)))
        return found.map((each) => unexplained(toDiagnostic(each)));
      const input = { ...request.input, file, project: config.file };
      return inFile({ ...request, input, tellsConfig: false, tellsReads: false }, context, found);
    });
  });
}

/** The files of a project, and the errors of each that has any. */
function checkProject(compiler: Compiler, config: Config) {
  const program = compiler.createProgram({ config, roots: config.files });
  try {
    const paths = program.files().filter((file) => !program.isLibrary(file));
    for (const file of paths) if (!isInstalled(file)) program.checkAhead(file);
    const syntaxErrors = program.syntaxErrors(paths);
    const found =
      syntaxErrors.length > 0
        ? syntaxErrors
        : [...program.setupErrors(), ...paths.flatMap((file) => program.typeErrors(file))];
    const problems = new Map<string | undefined, Problem[]>();
    for (const problem of found) append(problems, problem.file, problem);
    return { paths, problems };
  } finally {
    program.dispose();
  }
}

function unexplained(diagnostic: Diagnostic): ExplainedError {
  return { ...diagnostic, related: [], others: [], mismatches: [] };
}
