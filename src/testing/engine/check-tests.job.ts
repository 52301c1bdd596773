import type { Compiler } from "../../compiler/seam.ts";
import type { SessionRequest } from "../model/plan.ts";
import { countingBranches } from "./branches.ts";
import { checkFile, readAhead, startAhead } from "./file.ts";
import { readsOfSession } from "./reads.ts";
import { type CheckJob, type GroupChecks, serveChecks } from "./serve-checks.ts";
import { openSession } from "./session.ts";
import { checkSetup, checkSupport, supportFiles } from "./support.ts";

export const run: CheckJob = serveChecks(openTests);

function openTests(compiler: Compiler, request: SessionRequest): GroupChecks {
  const session = openSession(compiler, request);
  const isTest = (file: string): boolean => session.group.files.includes(file);
  /** The files that the checker has started on. */
  const started = new Set<string>();

  return {
    program: session.program,
    check({ file, role, ahead, survey }) {
      for (const each of [file, ...ahead]) {
        if (started.has(each)) continue;
        started.add(each);
        if (isTest(each)) startAhead(session, each);
        else session.program.checkAhead(each);
      }
      if (role === "support") return checkSupport(session, file);

      const meanwhile = (): void => {
        for (const each of ahead.filter(isTest)) readAhead(session, each);
        if (survey && compiler.secondChecker) session.otherFiles();
      };
      return countingBranches(session, file, () => checkFile(session, file, role, meanwhile));
    },
    survey: ({ reads }) => ({
      support: supportFiles(session),
      setup: checkSetup(session),
      reads: reads ? readsOfSession(session) : undefined,
    }),
    dispose: session.program.dispose,
  };
}
