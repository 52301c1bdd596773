import { once } from "node:events";
import { dirname } from "node:path";
import type * as Api from "typescript-7/sync";
import { lazy } from "../../memoize.ts";
import { absolute } from "../../paths.ts";
import { preloaded } from "../cache/preloaded.ts";
import { isConfigProblem } from "../common/request.ts";
import type { Compiler, Config, Installation } from "../seam.ts";
import { createSyntax } from "../syntax.ts";
import { importClient } from "./client.ts";
import { executableOf } from "./executable.ts";
import { forceParts, forceText } from "./forcing.ts";
import { limitBehind } from "./limits.ts";
import { memoryOf, startServer } from "./process.ts";
import { nativeProfile } from "./profile.ts";
import {
  createNativeProgram,
  type Native,
  nativeProblem,
  parseNative,
  syntaxErrors,
} from "./program.ts";
import { createTransport } from "./transport.ts";

/** TypeScript 7.1 and later: a client in this process, and the compiler in a child. */
export async function loadNative({ directory, version }: Installation): Promise<Compiler> {
  const executable = executableOf(directory);
  // The server starts while the client loads.
  const cwd = absolute(".");
  const server = startServer(executable, cwd);
  const { sync: client, ast } = preloaded().client ?? (await importClient(directory));
  const transport = createTransport(server);
  const api = new client.API({ transport });
  const native: Native = {
    client,
    api,
    transport,
    cwd,
    syntax: createSyntax(ast.SyntaxKind),
    libraries: dirname(executable),
    retired: new Map(),
  };
  let latest: { config: Config; resolver: Api.ModuleResolver } | undefined;

  function resolverFor(config: Config): Api.ModuleResolver {
    if (latest?.config !== config) {
      latest?.resolver.dispose();
      latest = { config, resolver: api.createModuleResolver(config.options) };
    }
    return latest.resolver;
  }

  return {
    version,
    directory,
    syntax: native.syntax,
    libraryDirectory: native.libraries,
    offersIdentity: false,
    secondChecker: { forceParts, forceText, limitBehind },
    readConfig(file) {
      const config = toConfig(file, api.parseConfigFile(file));
      // `parseConfigFile` ignores syntax errors, and only `readConfigFile` reports them.
      const { error } = api.readConfigFile(file);
      return error ? { ...config, problems: [nativeProblem(error), ...config.problems] } : config;
    },
    configFrom: (json, folder) =>
      toConfig(
        undefined,
        api.parseJsonConfigFileContent(json, { configFileName: `${folder}/tsconfig.json` }),
      ),
    parse: (file, text) => parseNative(native, file, text),
    syntaxErrors: (file, text) => syntaxErrors(native, file, text),
    resolveModule(specifier, from, config) {
      const resolver = resolverFor(config);
      const questions = ([client.ModuleKind.ESNext, client.ModuleKind.CommonJS] as const).map(
        (mode) =>
          lazy(() => resolver.resolveModuleName(specifier, dirname(from), mode).resolvedModule),
      );
      transport.prefetch(() => questions);
      return questions.flatMap((ask) => ask()?.resolvedFileName ?? []);
    },
    ahead: transport.ahead,
    createProgram: (request) => createNativeProgram(native, request),
    profile: (config, request) => nativeProfile(executable, config, request),
    peakMemory: () => memoryOf(server, "VmHWM"),
    heldMemory: () => process.memoryUsage().heapUsed + (memoryOf(server, "VmRSS") ?? 0),
    async close() {
      const { child } = server;
      child.ref();
      if (child.kill("SIGKILL")) await once(child, "exit");
    },
  };
}

function toConfig(file: string | undefined, line: Api.ParsedCommandLine): Config {
  return {
    file,
    options: { ...line.options },
    files: line.fileNames ?? [],
    references: (line.projectReferences ?? []).map(({ path }) =>
      path.endsWith(".json") ? path : absolute(path, "tsconfig.json"),
    ),
    problems: (line.errors ?? []).map(nativeProblem).filter(isConfigProblem),
  };
}
