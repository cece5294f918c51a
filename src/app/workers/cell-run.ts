// A program that runs in its cell, worked out for the page. The motion worker loads this when it first needs it.
import { checkingStep, prepareJob } from '../../cell/job/job.js';
import type { Played } from '../../cell/job/play.js';
import type { Rig } from '../../cell/rig.js';
import type { Hull } from '../../cell/world-scene.js';
import type { Program } from '../../motion/program.js';
import type { Method, Trace } from '../../motion/trace.js';
import { transformPoint, type Transform } from '../../spatial/transform.js';
import type { Run, RunOptions } from './motion.js';
import { plannedPoints, rivalsOf } from './shown.js';

export interface Setting {
  rig: Rig;
  hull: Hull;
}

/** `frames` has, for each step that was come to, the frame of its points in the world. */
export type CellRun = Omit<Played, 'mishaps'> & { frames: Transform[] };

export function runInCell({ rig, hull }: Setting, program: Program, options: RunOptions): Run {
  const { plan, resolved, ends, record, judge } = prepareJob(rig, hull, program);
  const trace = record(options.method === 'exact' ? checkingStep(plan) : options.step, options.method);
  const { played, findings } = judge(trace, options.method);
  return {
    trace,
    planned: plannedPoints(plan, (point, step) => transformPoint(resolved.bases[step], point)),
    duration: plan.duration,
    ends,
    findings,
    bottlenecks: plan.bottlenecks,
    rivals: rivalsOf(plan, options),
    cell: { ...played, frames: resolved.frames },
  };
}

export const recordInCell = ({ rig, hull }: Setting, program: Program, step: number, method: Method): Trace =>
  prepareJob(rig, hull, program).record(step, method);
