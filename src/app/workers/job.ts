import { wrap, type Remote } from 'comlink';
import { isLoadFailure } from '../load-failure.js';

/** The worker itself is at fault, not what it was given, so another try may succeed. */
class WorkerFailure extends Error {}

export const isWorthRetrying = (error: unknown): boolean => error instanceof WorkerFailure || isLoadFailure(error);

/** Runs one piece of work at a time in a worker. */
export interface JobRunner<Api> {
  /** Cancels any work under way, whose promise then never settles. */
  run<Result>(work: (api: Remote<Api>) => Promise<Result>): Promise<Result>;
  cancel(): void;
}

export function createJobRunner<Api>(createWorker: () => Worker): JobRunner<Api> {
  let running: { worker: Worker; api: Remote<Api> } | undefined;
  let isBusy = false;

  function end(): void {
    running?.worker.terminate();
    [running, isBusy] = [undefined, false];
  }

  // A worker in the middle of a computation reads no messages, so ending it is the only way to stop it.
  function cancel(): void {
    if (isBusy) end();
  }

  function start(): NonNullable<typeof running> {
    const worker = createWorker();
    return { worker, api: wrap<Api>(worker) };
  }

  function run<Result>(work: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    cancel();
    const mine = (running ??= start());
    isBusy = true;
    return new Promise((resolve, reject) => {
      function succeed(result: Result): void {
        if (running !== mine) return;
        isBusy = false;
        resolve(result);
      }
      function fail(error: unknown): void {
        if (running !== mine) return;
        isBusy = false;
        // A worker may remember a script that did not load, so the next try gets a new one.
        if (isWorthRetrying(error)) end();
        reject(error);
      }
      mine.worker.onerror = (event) => {
        event.preventDefault();
        fail(
          new WorkerFailure(`The background worker ${event.message ? `failed: ${event.message}` : 'did not load'}.`),
        );
      };
      work(mine.api).then(succeed, fail);
    });
  }

  return { run, cancel };
}

/** Runs one piece of work in a worker of its own. */
export async function runOnce<Api, Result>(
  createWorker: () => Worker,
  work: (api: Remote<Api>) => Promise<Result>,
): Promise<Result> {
  const worker = createWorker();
  try {
    return await createJobRunner<Api>(() => worker).run(work);
  } finally {
    worker.terminate();
  }
}
