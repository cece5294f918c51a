// The present program, solved in a worker whenever it or the method changes.
import { create } from 'zustand';
import type { IkSolution } from '../../kinematics/ik/solve.js';
import type { Program } from '../../motion/program.js';
import { createJobRunner } from '../workers/job.js';
import type { MotionWorker, Run, RunOptions } from '../workers/motion.js';
import { messageOf } from './notices.js';
import { programOf, robotOf, useWork } from './work.js';

export const createMotionWorker = (): Worker =>
  new Worker(new URL('../workers/motion.ts', import.meta.url), { type: 'module' });
const solver = createJobRunner<MotionWorker>(createMotionWorker);

export const useRunOptions = create<RunOptions>(() => ({ method: 'exact', step: 0.1, compares: false }));

interface RunState {
  /** With neither this nor `error`, the program is still being worked out. */
  run?: Run;
  error?: string;
  /** The run is of the program as it was before the latest edit. */
  isStale?: boolean;
  /** For a program with a fault, the postures to start from that get through. */
  starts?: IkSolution[];
}

export const useRun = create<RunState>(() => ({}));

/** The program as a drag has it for now. */
let draft: Program | undefined;
let isBusy = false;

async function solve(): Promise<void> {
  const [work, solved] = [useWork.getState(), draft];
  const [{ chain }, program] = [robotOf(work), solved ?? programOf(work)];
  solver.cancel();
  isBusy = program !== undefined;
  if (!program) return;
  try {
    const run = await solver.run((worker) => worker.run(chain, program, useRunOptions.getState()));
    useRun.setState({ run, isStale: solved !== undefined }, true);
    if (!solved && run.trace.fault)
      useRun.setState({ starts: await solver.run((worker) => worker.otherStarts(chain, program)) });
  } catch (error) {
    // A drag may pass through what cannot be, such as an arc whose points are in line.
    if (!solved) useRun.setState({ error: messageOf(error) }, true);
  }
  isBusy = false;
  if (draft !== solved) void solve();
}

function solveAnew(keepsRun: boolean): void {
  const { run } = useRun.getState();
  draft = undefined;
  useRun.setState(keepsRun && run ? { run, isStale: true } : {}, true);
  void solve();
}

/** Shows a program that is not the user's yet, as soon as the worker is free. Without one, the user's comes back. */
export function previewProgram(program?: Program): void {
  const isFirst = draft === undefined;
  draft = program;
  if (!program) solveAnew(true);
  else if (isFirst || !isBusy) void solve();
}

export function keepRunCurrent(): void {
  solveAnew(false);
  useRunOptions.subscribe(() => solveAnew(true));
  useWork.subscribe((work, before) => {
    if (programOf(work) === programOf(before)) return;
    const isSameArm = work.openedAs === before.openedAs && work.q.length === before.q.length;
    solveAnew(isSameArm && work.program === before.program && programOf(work) !== undefined);
  });
}
