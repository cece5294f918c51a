import type { Posture } from '../kinematics/chain.js';
import { toolPose } from '../kinematics/forward.js';
import { postureOf } from '../kinematics/ik/descent.js';
import { fitRates, type Twist } from '../kinematics/ik/rates.js';
import type { Target } from '../kinematics/ik/target.js';
import { clamp } from '../spatial/vector.js';
import { solveAt } from './follow.js';
import { findInterval, interpolate } from './interpolate.js';
import type { Plan, Segment } from './plan.js';

/** Where the program wants the tool at one time. */
export interface Command {
  target: Target;
  twist: Twist;
  locked: readonly number[];
}

/** The arm at one time. */
export interface State {
  q: Posture;
  /** Joint speeds. */
  dq: Posture;
  target: Target;
}

/** The step under way; at a boundary, the one that starts there. */
function locate({ segments }: Plan, time: number): [Segment | undefined, number] {
  const segment = segments.at(findInterval(segments.length, (index) => segments[index].start, time));
  return [segment, segment ? clamp((time - segment.start) / segment.duration, 0, 1) : 0];
}

export function commandAt(plan: Plan, time: number): Command {
  const [segment, s] = locate(plan, time);
  if (!segment)
    return { target: { pose: toolPose(plan.chain, plan.start), hold: 'pose' }, twist: [0, 0, 0, 0, 0, 0], locked: [] };
  const { path, hold, locked = [] } = segment.task;
  return {
    target: { pose: path.poseAt(s), hold },
    twist: path.twistAt(s).map((rate) => rate / segment.duration),
    locked,
  };
}

/** The exact state, solved by IK next to the knots. */
export function stateAt(plan: Plan, time: number): State {
  const [segment, share] = locate(plan, time);
  const { target, twist } = commandAt(plan, time);
  const last = segment?.knots.at(-1);
  if (!segment || !last) return { q: plan.start, dq: plan.start.map(() => 0), target };
  const s = Math.min(share, last.s);
  const { q, slope } = interpolate(segment.knots, s);
  const dq = slope.map((rate) => rate / segment.duration);
  const solved = solveAt(segment.task, s, q);
  // The trace measures every row by FK, so a sample that is not solved shows there as a fault.
  if (!solved) return { q, dq, target };
  fitRates(solved, twist, dq);
  return { q: postureOf(solved), dq, target };
}
