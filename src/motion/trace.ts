import type { Joint } from '../kinematics/chain.js';
import { InputError } from '../kinematics/errors.js';
import { toolPose } from '../kinematics/forward.js';
import { isHit, poseMiss } from '../kinematics/ik/target.js';
import { toQuaternion } from '../spatial/rotation.js';
import { dotProduct } from '../spatial/svd.js';
import type { Fault } from './fault.js';
import { findInterval } from './interpolate.js';
import { openLoop } from './open-loop.js';
import { playableTime, type Plan } from './plan.js';
import { stateAt, type State } from './sample.js';

export type Method = 'exact' | 'open-loop';

/** A motion sampled in time, as columns of equal length. */
export interface Trace {
  joints: readonly Joint[];
  time: Float64Array;
  q: Float64Array[];
  dq: Float64Array[];
  /** FK of each row's joints: x, y, z, then a quaternion that never changes sign between rows. */
  tool: Float64Array[];
  /** The tool's distance from where the program wants it, in metres and in radians. */
  pathError: Float64Array;
  orientationError: Float64Array;
  /** Where present, the trace ends there and the program is not done. */
  fault?: Fault;
}

export const DEFAULT_STEP = 0.01;
export const MOST_SAMPLES = 5_000_000;

/** Every multiple of the step, and the end. */
function sampleTimes(end: number, step: number): Float64Array {
  if (!(step > 0 && step < Infinity)) throw new InputError(`the time step must be a positive number, not ${step}`);
  const count = Math.max(end > 0 ? 1 : 0, Math.ceil(end / step - 1e-9)) + 1;
  if (count > MOST_SAMPLES)
    throw new InputError(
      `${end} s at a step of ${step} s is ${count} samples, and the most is ${MOST_SAMPLES}; use a longer step`,
    );
  // Dividing by a whole rate gives 0.3 where multiplying by the step gives 0.30000000000000004.
  const rate = Math.abs(Math.round(1 / step) * step - 1) < 1e-12 ? Math.round(1 / step) : 1 / step;
  return new Float64Array(count).map((_, index) => (index === count - 1 ? end : index / rate));
}

export function traceOf(plan: Plan, step = DEFAULT_STEP, method: Method = 'exact'): Trace {
  const { joints } = plan.chain;
  const time = sampleTimes(playableTime(plan), step);
  const columns = (count: number): Float64Array[] => Array.from({ length: count }, () => new Float64Array(time.length));
  const [q, dq, tool, [pathError, orientationError]] = [joints.length, joints.length, 7, 2].map(columns);
  const sample = method === 'exact' ? (t: number): State => stateAt(plan, t) : openLoop(plan);
  let { fault } = plan;
  let previous = [0, 0, 0, 1];
  let row = 0;
  for (; row < time.length; row++) {
    const state = sample(time[row]);
    const pose = toolPose(plan.chain, state.q);
    const miss = poseMiss(pose, state.target);
    if (method === 'exact' && !isHit(miss)) {
      const index = findInterval(plan.segments.length, (i) => plan.segments[i].start, time[row]);
      fault = { kind: 'reach', ...miss, step: index, time: time[row] };
      break;
    }
    const quaternion = toQuaternion(pose);
    const sign = dotProduct(quaternion, previous) < 0 ? -1 : 1;
    previous = quaternion.map((value) => sign * value);
    for (let j = 0; j < joints.length; j++) {
      q[j][row] = state.q[j];
      dq[j][row] = state.dq[j];
    }
    for (let axis = 0; axis < 3; axis++) tool[axis][row] = pose[4 * axis + 3];
    for (let part = 0; part < 4; part++) tool[3 + part][row] = previous[part];
    pathError[row] = miss.positionError;
    orientationError[row] = miss.orientationError;
  }
  const cut = (column: Float64Array): Float64Array => column.subarray(0, row);
  return {
    joints,
    time: cut(time),
    q: q.map(cut),
    dq: dq.map(cut),
    tool: tool.map(cut),
    pathError: cut(pathError),
    orientationError: cut(orientationError),
    fault,
  };
}

/** The posture at any time, linear between the rows. For display only: it is not solved again. */
export function postureAt({ time, q }: Trace, when: number): number[] {
  const row = findInterval(time.length, (index) => time[index], when);
  const next = Math.min(row + 1, time.length - 1);
  const share = next === row ? 0 : Math.max(0, (when - time[row]) / (time[next] - time[row]));
  return q.map((column) => column[row] + share * (column[next] - column[row]));
}
