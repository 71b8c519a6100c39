const ROUNDS = 5;
const RUNS = 3;
const WARM_UP_MS = 300;

function time(task: () => unknown): number {
  const began = performance.now();
  task();
  return performance.now() - began;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of each task. They take turns in a changing order, so that noise falls on all alike. */
export function race(tasks: readonly (() => unknown)[]): number[] {
  for (const task of tasks) for (let spent = 0; spent < WARM_UP_MS;) spent += time(task);
  const samples = tasks.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < tasks.length; turn++) {
      const index = (round + turn) % tasks.length;
      // Off the clock, since it pays for the garbage of the task before.
      tasks[index]();
      for (let run = 0; run < RUNS; run++) samples[index].push(time(tasks[index]));
    }
  }
  return samples.map(median);
}
