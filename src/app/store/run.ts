import { create } from 'zustand';
import { download } from '../download.js';
import { createJobRunner } from '../workers/job.js';
import type { MotionWorker, Run } from '../workers/motion.js';
import { messageOf, report } from './notices.js';
import { fileStemOf, programOf, robotOf, useWork, type Work } from './work.js';

const createWorker = (): Worker => new Worker(new URL('../workers/motion.ts', import.meta.url), { type: 'module' });
const solver = createJobRunner<MotionWorker>(createWorker);
const exporter = createJobRunner<MotionWorker>(createWorker);

/** The present program, solved. With neither field set, it is still being worked out. */
export const useRun = create<{ run?: Run; error?: string }>(() => ({}));

function solve(work: Work): void {
  const program = programOf(work);
  solver.cancel();
  useRun.setState({}, true);
  if (!program) return;
  solver
    .run((worker) => worker.run(robotOf(work).chain, program))
    .then(
      (run) => useRun.setState({ run }),
      (error) => useRun.setState({ error: messageOf(error) }),
    );
}

export function keepRunCurrent(): void {
  solve(useWork.getState());
  useWork.subscribe((work, before) => {
    if (programOf(work) !== programOf(before)) solve(work);
  });
}

export function exportCsv(): void {
  const work = useWork.getState();
  const program = programOf(work);
  if (!program) return;
  exporter
    .run((worker) => worker.csv(robotOf(work).chain, program))
    .then((file) => download(`${fileStemOf(work)}-${program.name}.csv`, file), report);
}
