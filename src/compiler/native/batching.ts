// A round trip costs far more than the answer that it brings. So when many tasks each have
// questions, each task is stopped at its first new one, those go out in one batch, and the tasks
// start again with the answers at hand.

/** Gives the answer to a request, as JSON. */
type Request = (method: string, payload: string) => string;

export interface Batching {
  /** The answer to a request, as JSON. */
  ask(method: string, payload: string): string;
  /** See `Program.together`. */
  together<Result>(tasks: readonly (() => Result)[]): Result[];
  /** See `Checker.prefetch`. */
  prefetch(questions: () => readonly (() => unknown)[]): void;
}

interface BatchResponse {
  responses: { result: unknown; error?: string }[];
  /** Set if the server has cut a large response into pages. It asks for the next page. */
  continuationToken?: string;
}

/** Whether another batch pays, when so many tasks wait in this round, counted from 0. */
type Pays = (tasks: number, round: number) => boolean;

/** Each batch makes every task start again, so the further they have come, the more it must serve. */
const FOR_LONG_TASKS: Pays = (tasks, round) => tasks >= Math.max(4, 3 * round) && round < 64;
const FOR_SHORT_TASKS: Pays = (tasks) => tasks >= 2;

const MANY_TASKS = 400;
const LEADING_TASKS = 8;

/** Thrown to stop a task. It is no Error, whose stack would cost more than the round trip. */
export const STOPPED = Symbol("waiting for an answer");

export function createBatching(request: Request): Batching {
  const answers = new Map<string, string | Error>();
  /** The questions for the next batch. Undefined while questions are asked at once. */
  let wanted: Set<string> | undefined;
  let depth = 0;

  const toJson = (result: unknown): string => JSON.stringify(result ?? undefined) ?? "";

  function ask(method: string, payload: string): string {
    if (depth === 0) return request(method, payload);

    const question = `{"method":"${method}","params":${payload || "null"}}`;
    const answer = answers.get(question);
    if (answer instanceof Error) throw answer;
    if (answer !== undefined) return answer;
    if (!wanted) return request(method, payload);

    wanted.add(question);
    throw STOPPED;
  }

  function send(questions: readonly string[]): void {
    let payload: string | undefined = `{"requests":[${questions.join(",")}]}`;
    let next = 0;

    while (payload) {
      const { responses, continuationToken } = JSON.parse(
        request("batchRequests", payload),
      ) as BatchResponse;
      for (const { result, error } of responses) {
        answers.set(questions[next++] as string, error ? new Error(error) : toJson(result));
      }
      payload = continuationToken && JSON.stringify({ requests: [], continuationToken });
    }
  }

  function runInRounds<Result>(tasks: readonly (() => Result)[], pays: Pays): Result[] {
    const results: Result[] = [];
    const isStopped = (index: number): boolean => {
      try {
        results[index] = (tasks[index] as () => Result)();
        return false;
      } catch (error) {
        if (error === STOPPED) return true;
        throw error;
      }
    };

    let waiting = [...tasks.keys()];
    // Inside a task that is being batched, the questions of all these join that batch.
    if (wanted) {
      if (waiting.filter(isStopped).length > 0) throw STOPPED;
      return results;
    }

    depth++;
    try {
      for (let round = 0; waiting.length > 0; round++) {
        const questions = new Set<string>();
        wanted = pays(waiting.length, round) ? questions : undefined;
        waiting = waiting.filter(isStopped);
        if (questions.size > 0) send([...questions]);
      }
      return results;
    } finally {
      wanted = undefined;
      if (--depth === 0) answers.clear();
    }
  }

  /** Many tasks mostly share some answers, such as a symbol. A few go first, and fetch those. */
  function run<Result>(tasks: readonly (() => Result)[], pays: Pays): Result[] {
    if (tasks.length < MANY_TASKS) return runInRounds(tasks, pays);
    const first = runInRounds(tasks.slice(0, LEADING_TASKS), pays);
    return first.concat(runInRounds(tasks.slice(LEADING_TASKS), pays));
  }

  return {
    ask,
    together: (tasks) => run(tasks, FOR_LONG_TASKS),
    prefetch: (questions) => void run(questions(), FOR_SHORT_TASKS),
  };
}
