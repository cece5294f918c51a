import type { Chain, Posture } from '../kinematics/chain.js';
import { at } from '../kinematics/errors.js';
import { toolPose } from '../kinematics/forward.js';
import { positionOf, withPosition, type Transform } from '../spatial/transform.js';
import { diagnose, limitAlong, type Fault } from './fault.js';
import { follow, type Knot, type Task } from './follow.js';
import { pathOf } from './path.js';
import type { PathStep, Program, Step } from './program.js';

/** One step of a program, placed in time. */
export interface Segment {
  /** Seconds from the program's start. */
  start: number;
  duration: number;
  task: Task;
  /** Empty for the steps after a fault. */
  knots: readonly Knot[];
}

/** A program solved for an arm, ready to be sampled at any time. */
export interface Plan {
  chain: Chain;
  start: Posture;
  segments: readonly Segment[];
  /** Seconds that the whole program would take. */
  duration: number;
  /** The arm plays only up to its time. */
  fault?: Fault;
}

function asPathStep(step: Step, pose: Transform): PathStep {
  if (step.type !== 'wait') return step;
  return { type: 'line', to: positionOf(pose), duration: step.duration, hold: 'pose', lock: [] };
}

export function planProgram(chain: Chain, { start, steps }: Program): Plan {
  const segments: Segment[] = [];
  const outside = limitAlong({ chain }, [start]);
  let fault: Fault | undefined = outside && { ...outside, step: 0, time: 0 };
  let [q, pose, time] = [start, toolPose(chain, start), 0];
  steps.forEach((given, index) => {
    const step = asPathStep(given, pose);
    const path = at(`step ${index + 1}`, () => pathOf(step, pose));
    const task: Task = { chain, path, hold: step.hold, locked: step.lock };
    const knots = fault ? [] : follow(task, q);
    const last = knots.at(-1);
    if (last && last.s < 1) fault = { ...diagnose(task, last), step: index, time: time + last.s * step.duration };
    segments.push({ start: time, duration: step.duration, task, knots });
    q = last?.q ?? q;
    // Where the step left the orientation free, the next starts with the one that the arm came to.
    pose =
      step.hold === 'pose' || fault ? path.poseAt(1) : withPosition(toolPose(chain, q), positionOf(path.poseAt(1)));
    time += step.duration;
  });
  return { chain, start, segments, duration: time, fault };
}

/** Seconds that the arm can play of the plan. */
export const playableTime = (plan: Plan): number => plan.fault?.time ?? plan.duration;
