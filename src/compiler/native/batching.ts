// A round trip costs far more than the answer that it brings. So when many tasks each have questions, a task is
// stopped at its first new one, all of those go out in one batch, and the tasks start again with the answers at hand.

type Request = (method: string, payload: string) => unknown;

export interface Batching {
  /** The answer to a request, as JSON. */
  ask(method: string, payload: string): string;
  together<Result>(tasks: readonly (() => Result)[]): Result[];
}

/** Every round repeats the start of each task, which pays only while there are many, and not for ever. */
const [FEWEST_TASKS, MOST_ROUNDS] = [4, 64];

/** No Error, whose stack would cost more than the round trip. */
const STOPPED = Symbol("waiting for an answer");

export function createBatching(request: Request): Batching {
  const answers = new Map<string, string | Error>();
  let wanted: Set<string> | undefined;
  const toJson = (result: unknown): string => JSON.stringify(result ?? undefined) ?? "";

  function send(questions: string[]): void {
    const { responses } = request("batchRequests", `{"requests":[${questions}]}`) as {
      responses: { result: unknown; error?: string }[];
    };
    for (const [index, { result, error }] of responses.entries()) {
      answers.set(questions[index] as string, error ? new Error(error) : toJson(result));
    }
  }

  return {
    ask(method, payload) {
      if (!wanted && answers.size === 0) return toJson(request(method, payload));
      const question = `{"method":"${method}","params":${payload || "null"}}`;
      const answer = answers.get(question);
      if (answer instanceof Error) throw answer;
      if (answer !== undefined) return answer;
      if (wanted?.add(question)) throw STOPPED;
      return toJson(request(method, payload));
    },
    together<Result>(tasks: readonly (() => Result)[]) {
      const results: Result[] = [];
      const isStopped = ([index, task]: [number, () => Result]): boolean => {
        try {
          results[index] = task();
          return false;
        } catch (error) {
          if (error === STOPPED) return true;
          throw error;
        }
      };
      try {
        for (let round = 0, waiting = [...tasks.entries()]; waiting.length > 0; round++) {
          wanted = waiting.length >= FEWEST_TASKS && round < MOST_ROUNDS ? new Set() : undefined;
          waiting = waiting.filter(isStopped);
          if (wanted?.size) send([...wanted]);
        }
        return results;
      } finally {
        wanted = undefined;
        answers.clear();
      }
    },
  };
}
