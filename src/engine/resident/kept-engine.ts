// The engine that a keeper holds, and when it is replaced by a new one.

import type { EngineCompiler } from "../../compiler/find/choice.ts";
import { type Failure, isUnexpected, OUT_OF_MEMORY, toFailure } from "../../errors.ts";
import { machineMemory } from "../../machine.ts";
import type { JobMessage, Reply } from "../job.ts";
import { type OwnProcess, startOwnProcess } from "../own-process.ts";

/** An engine keeps what it has parsed, so one that has seen this many projects takes no other. */
const MOST_PROJECTS = 8;

/** An engine that takes longer to forget a command is still at work on it. */
const CLEAN_UP_SECONDS = 5;

const MOST_BYTES = 2 * 2 ** 30;
const SHARE_OF_MEMORY = 1 / 8;

/** One command's use of the engine. */
export interface Lease {
  /** How many commands the engine has served before. */
  commands: number;
  /** Runs a job. It resolves to false if the command has to run the job itself. */
  run(request: JobMessage, reply: (message: Reply) => void): Promise<boolean>;
  /** Ends the job that is running, and makes the engine forget the command. */
  end(): void;
}

export interface KeptEngine {
  /** Starts a command's lease, once the last one is cleaned up. */
  begin(project: string): Promise<Lease>;
  close(): Promise<void>;
}

export function keepEngine(compiler: EngineCompiler): KeptEngine {
  const mostBytes = Math.min(MOST_BYTES, machineMemory() * SHARE_OF_MEMORY);
  let held: { engine: OwnProcess; projects: Set<string>; commands: number } | undefined;
  let cleanUp: Promise<unknown> = Promise.resolve();

  async function close(): Promise<void> {
    const engine = held?.engine;
    held = undefined;
    await engine?.close();
  }

  async function begin(project: string): Promise<Lease> {
    await cleanUp;
    if (held && (!held.engine.isAlive() || held.projects.add(project).size > MOST_PROJECTS)) {
      await close();
    }
    held ??= { engine: startOwnProcess(compiler), projects: new Set([project]), commands: 0 };

    const { engine } = held;
    const commands = held.commands++;
    const interruption = new AbortController();
    let running: Promise<unknown> = Promise.resolve();
    /** A crash in the middle of parsing or binding may have left a kept file half done. */
    let hasCrashed = false;

    async function run(request: JobMessage, reply: (message: Reply) => void): Promise<boolean> {
      try {
        const output = await engine.perform(request, {
          signal: interruption.signal,
          onEvent: (event) => reply({ event }),
          onWork: (work) => reply({ work }),
        });
        reply({ done: true, output });
      } catch (error) {
        const failure = toFailure(error);
        hasCrashed ||= isUnexpected(failure);
        // What earlier commands left may have filled the heap, and anyone may have killed it.
        if (!engine.isAlive() && (commands > 0 || !isOutOfMemory(failure))) return false;
        reply({ failure });
      }
      return true;
    }

    async function isWorthKeeping(): Promise<boolean> {
      await running;
      if (hasCrashed || !engine.isAlive()) return false;
      const request = { job: "end-command", input: { mostBytes } };
      return (await engine
        .perform(request, { timeout: CLEAN_UP_SECONDS })
        .catch(() => false)) as boolean;
    }

    return {
      commands,
      run(request, reply) {
        const outcome = run(request, reply);
        running = outcome;
        return outcome;
      },
      end() {
        interruption.abort();
        cleanUp = isWorthKeeping().then((isWorth) => (isWorth ? undefined : close()));
      },
    };
  }

  return { begin, close };
}

function isOutOfMemory({ hint }: Failure): boolean {
  return hint === OUT_OF_MEMORY.hint;
}
