import { wrap, type Remote } from 'comlink';

/** Runs one piece of work at a time in a worker. */
export interface JobRunner<Api> {
  /** Cancels any work under way, whose promise then never settles. */
  run<Result>(work: (api: Remote<Api>) => Promise<Result>): Promise<Result>;
  cancel(): void;
}

export function createJobRunner<Api>(createWorker: () => Worker): JobRunner<Api> {
  let running: { worker: Worker; api: Remote<Api> } | undefined;
  let isBusy = false;

  // A worker in the middle of a computation reads no messages, so ending it is the only way to stop it.
  function cancel(): void {
    if (!isBusy) return;
    running?.worker.terminate();
    [running, isBusy] = [undefined, false];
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
      mine.worker.onerror = (event) => {
        event.preventDefault();
        cancel();
        reject(new Error(`The background worker failed${event.message ? `: ${event.message}` : ''}. Try again.`));
      };
      const settleWith =
        <Value>(settle: (value: Value) => void) =>
        (value: Value): void => {
          if (running !== mine) return;
          isBusy = false;
          settle(value);
        };
      work(mine.api).then(settleWith(resolve), settleWith(reject));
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
