// A round trip costs far more than the answer that it brings. So when many tasks each have
// questions, each task is stopped at its first new one, those go out in one batch, and the tasks
// start again with the answers at hand.

type Request = (method: string, payload: string) => unknown;

export interface Batching {
  /** The answer to a request, as JSON. */
  ask(method: string, payload: string): string;
  /** See `Program.together`. */
  together<Result>(tasks: readonly (() => Result)[]): Result[];
}

interface BatchResponse {
  responses: { result: unknown; error?: string }[];
  /** Set if the server has cut a large response into pages. It asks for the next page. */
  continuationToken?: string;
}

/** Fewer tasks than this are not batched, since every batch makes each task start again. */
const FEWEST_TASKS = 4;

/** A task with more questions than this asks the rest one by one, since repeating is quadratic. */
const MOST_ROUNDS = 64;

/** Thrown to stop a task. It is no Error, whose stack would cost more than the round trip. */
const STOPPED = Symbol("waiting for an answer");

export function createBatching(request: Request): Batching {
  const answers = new Map<string, string | Error>();
  /** The questions for the next batch. Undefined while questions are asked at once. */
  let wanted: Set<string> | undefined;
  let isRunning = false;

  const toJson = (result: unknown): string => JSON.stringify(result ?? undefined) ?? "";

  function ask(method: string, payload: string): string {
    if (!isRunning) return toJson(request(method, payload));

    const question = `{"method":"${method}","params":${payload || "null"}}`;
    const answer = answers.get(question);
    if (answer instanceof Error) throw answer;
    if (answer !== undefined) return answer;
    if (!wanted) return toJson(request(method, payload));

    wanted.add(question);
    throw STOPPED;
  }

  function send(questions: readonly string[]): void {
    let payload: string | undefined = `{"requests":[${questions.join(",")}]}`;
    let next = 0;

    while (payload) {
      const { responses, continuationToken } = request("batchRequests", payload) as BatchResponse;
      for (const { result, error } of responses) {
        answers.set(questions[next++] as string, error ? new Error(error) : toJson(result));
      }
      payload = continuationToken && JSON.stringify({ requests: [], continuationToken });
    }
  }

  function runInRounds<Result>(tasks: readonly (() => Result)[]): Result[] {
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

    let waiting = [...tasks.entries()];
    for (let round = 0; waiting.length > 0; round++) {
      wanted = waiting.length >= FEWEST_TASKS && round < MOST_ROUNDS ? new Set() : undefined;
      waiting = waiting.filter(isStopped);
      if (wanted?.size) send([...wanted]);
    }
    return results;
  }

  function together<Result>(tasks: readonly (() => Result)[]): Result[] {
    // A nested call runs its tasks in place, so their questions join the outer call's batches.
    if (isRunning) return tasks.map((task) => task());

    isRunning = true;
    try {
      return runInRounds(tasks);
    } finally {
      isRunning = false;
      wanted = undefined;
      answers.clear();
    }
  }

  return { ask, together };
}
