/** Long computations are generators that yield every so often, so that they can take turns and be stopped. */

export type Task<Result> = Generator<undefined, Result>;

const BREATH_MS = 50;

/** One value from each in turn, until all are done. More may be added to the list meanwhile. */
export function* inTurn<Value>(tasks: Iterator<Value, unknown>[]): Generator<Value, void> {
  for (let turn = 0; tasks.length > 0;) {
    if (turn >= tasks.length) turn = 0;
    const step = tasks[turn].next();
    if (step.done) tasks.splice(turn, 1);
    else {
      turn++;
      yield step.value;
    }
  }
}

/** Runs a task until it ends or `deadline` passes. Now and then it calls `breathe` and lets the event loop run. */
export async function runUntil(task: Task<void>, deadline: number, breathe: () => void): Promise<void> {
  let nextBreath = performance.now() + BREATH_MS;
  while (!task.next().done) {
    const now = performance.now();
    if (now >= deadline) return;
    if (now < nextBreath) continue;
    await new Promise((resolve) => setTimeout(resolve));
    breathe();
    nextBreath = performance.now() + BREATH_MS;
  }
}

/** Lets some attempts take turns until one returns something, and returns that. */
export function* firstResult<Value, Result>(
  attempts: readonly Generator<Value, Result | undefined>[],
): Generator<Value, Result | undefined> {
  let result: Result | undefined;
  const watched = attempts.map(function* (attempt) {
    result = yield* attempt;
    // The next attempt must not run before the result is seen.
    if (result !== undefined) watched.length = 0;
  });
  yield* inTurn(watched);
  return result;
}
