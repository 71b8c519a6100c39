import type { Searched } from '../../lib/fuzz/verdict.js';
import type { Argument, Jobs, Problem, Reply, Request, Value } from '../protocol.js';

/** How long a job that nobody waits for may go on. Most end sooner, and so the worker keeps its parser. */
const GRACE_MS = 400;

export type Answer<Result> =
  | { readonly kind: 'done'; readonly value: Result }
  | { readonly kind: 'failed'; readonly problem: Problem }
  | { readonly kind: 'overran' }
  /** It was stopped, or a later job took its place. */
  | { readonly kind: 'dropped' };

export interface RunOptions {
  /** Counted from when the worker starts on the job. */
  readonly limitMs: number;
  readonly onProgress?: (searched: Searched) => void;
}

interface Job extends RunOptions {
  readonly request: Request;
  readonly settle: (answer: Answer<unknown>) => void;
  started?: boolean;
}

/** Runs the latest job in a worker, and replaces the worker if a job will not end. */
export class Runner {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly spawn: () => Worker) {}

  run<Name extends keyof Jobs>(job: Name, argument: Argument<Name>, options: RunOptions): Promise<Answer<Value<Name>>> {
    return new Promise((settle) => {
      const isFirstToWait = this.waiting === undefined;
      for (const earlier of [this.running, this.waiting]) earlier?.settle({ kind: 'dropped' });
      this.waiting = { ...options, request: { job, argument }, settle: settle as Job['settle'] };
      if (this.running === undefined) this.startNext();
      else if (isFirstToWait && this.running.started) this.allow(GRACE_MS);
    });
  }

  stop(): void {
    this.waiting?.settle({ kind: 'dropped' });
    this.waiting = undefined;
    if (this.running) this.abandon({ kind: 'dropped' });
  }

  private startNext(): void {
    clearTimeout(this.timer);
    [this.running, this.waiting] = [this.waiting, undefined];
    if (this.running) (this.worker ??= this.newWorker()).postMessage(this.running.request);
  }

  private newWorker(): Worker {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = (event) => {
      const message = `the parser could not run: ${event.message ?? 'its script did not load'}`;
      this.abandon({ kind: 'failed', problem: { subject: 'options', severity: 'error', message } });
    };
    return worker;
  }

  private receive(reply: Reply): void {
    const job = this.running!;
    if (reply.kind === 'started') {
      job.started = true;
      this.allow(this.waiting ? GRACE_MS : job.limitMs);
    } else if (reply.kind === 'progress') {
      if (!this.waiting) job.onProgress?.(reply.searched);
    } else {
      job.settle(reply);
      this.startNext();
    }
  }

  private allow(milliseconds: number): void {
    clearTimeout(this.timer);
    if (milliseconds !== Infinity) this.timer = setTimeout(() => this.abandon({ kind: 'overran' }), milliseconds);
  }

  private abandon(answer: Answer<unknown>): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = undefined;
    this.running?.settle(answer);
    this.startNext();
  }
}
