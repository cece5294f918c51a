// From a method's candidates to branches: postures that FK has confirmed, each at its turn nearest the seed, and named.
import { wrapAngle } from '../../spatial/trig.js';
import { anatomyOf, branchLabel, type Anatomy } from '../anatomy.js';
import type { Chain, Posture } from '../chain.js';
import { LIMIT_SLACK, nearestTurn, postureDistance } from '../limits.js';
import { ROW_SIZE, type Candidates } from './candidates.js';
import { aimAt, converge, COST, isAccepted, isConverged, measure, sharedDescent, type Descent } from './descent.js';
import { SPIN, type Solver } from './solver.js';
import type { Target } from './target.js';

export interface Task {
  chain: Chain;
  target: Target;
  seed: Posture;
  locked: readonly number[];
  ignoreLimits: boolean;
  descent: Descent;
  anatomy: Anatomy;
}

export function taskFor(
  chain: Chain,
  target: Target,
  seed: Posture,
  locked: readonly number[],
  ignoreLimits: boolean,
): Task {
  return { chain, target, seed, locked, ignoreLimits, descent: sharedDescent(chain), anatomy: anatomyOf(chain) };
}

export interface Branch {
  q: number[];
  label: string;
  /** At a singularity, where infinitely many solutions lie together. */
  family: boolean;
  isAllowed: boolean;
  /** From the seed. */
  distance: number;
}

/** A candidate of an exact arm that misses by more than this cost is a root of some of the equations only. */
const HOPELESS = 1e-4;
/** Next to a stretched elbow, a target within the tolerance can move a joint by about this much, in radians. */
const NEARLY_ALLOWED = 2e-3;
const SAME = 1e-4;
const PATIENCE = 4;

/** Takes the descent's posture to the turns nearest the seed. Returns whether it is then within the limits. */
function settleTurns({ chain: { joints }, seed, ignoreLimits, descent }: Task, moved: readonly number[]): boolean {
  const { q } = descent.sweep;
  let isAllowed = true;
  for (let i = 0; i < moved.length; i++) {
    const j = moved[i];
    if (j === SPIN) continue;
    const { type, lower, upper } = joints[j];
    const turns = type === 'revolute';
    if (turns) q[j] = seed[j] + wrapAngle(q[j] - seed[j]);
    if (ignoreLimits || (q[j] >= lower && q[j] <= upper)) continue;
    if (turns) q[j] = nearestTurn(q[j], seed[j], lower, upper);
    if (q[j] < lower - LIMIT_SLACK || q[j] > upper + LIMIT_SLACK) isAllowed = false;
    else q[j] = Math.min(Math.max(q[j], lower), upper);
  }
  return isAllowed;
}

/** Descends on the true arm, moving only the given joints. */
function polish({ chain, descent }: Task, moved: readonly number[], withinLimits: boolean): boolean {
  const { lower, upper, sweep } = descent;
  chain.joints.forEach((joint, j) => {
    const moves = moved.includes(j);
    lower[j] = !moves ? sweep.q[j] : withinLimits ? joint.lower : -Infinity;
    upper[j] = !moves ? sweep.q[j] : withinLimits ? joint.upper : Infinity;
    sweep.q[j] = Math.min(Math.max(sweep.q[j], lower[j]), upper[j]);
  });
  return converge(descent, PATIENCE);
}

/** A posture that is a hair outside the limits may solve the target as well from on them. */
function pullInside(task: Task, moved: readonly number[]): boolean {
  const { chain, descent } = task;
  const { q } = descent.sweep;
  for (let j = 0; j < q.length; j++)
    if (q[j] < chain.joints[j].lower - NEARLY_ALLOWED || q[j] > chain.joints[j].upper + NEARLY_ALLOWED) return false;
  const before = q.slice();
  if (polish(task, moved, true) && postureDistance(chain, q, before) < 20 * NEARLY_ALLOWED) return true;
  q.set(before);
  measure(descent);
  return false;
}

/** Whole turns aside. */
export function isSamePosture({ joints }: Chain, a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let j = joints.length - 1; j >= 0; j--) {
    const difference = joints[j].type === 'revolute' ? wrapAngle(a[j] - b[j]) : a[j] - b[j];
    if (Math.abs(difference) > SAME) return false;
  }
  return true;
}

/** Adds the posture that the descent last measured, unless it is there already. */
function addMeasured(
  { chain, seed, descent, anatomy }: Task,
  isAllowed: boolean,
  family: boolean,
  into: Branch[],
): void {
  const { sweep } = descent;
  for (let i = 0; i < into.length; i++) if (isSamePosture(chain, into[i].q, sweep.q)) return;
  const q = seed.slice();
  for (let j = 0; j < q.length; j++) q[j] = sweep.q[j];
  into.push({ q, label: branchLabel(anatomy, sweep), family, isAllowed, distance: postureDistance(chain, q, seed) });
}

/** Adds a posture that is within the limits, if FK confirms it. */
export function addPosture(task: Task, q: ArrayLike<number>, into: Branch[]): void {
  aimAt(task.descent, task.target);
  task.descent.sweep.q.set(q);
  measure(task.descent);
  if (isAccepted(task.descent)) addMeasured(task, true, false, into);
}

/** Adds the candidates that FK confirms. Joints that the method does not solve for stand as in `base`. */
export function addCandidates(task: Task, solver: Solver, base: Posture, candidates: Candidates, into: Branch[]): void {
  const { descent } = task;
  const { q } = descent.sweep;
  const { joints } = solver;
  aimAt(descent, task.target);
  for (let j = 0; j < q.length; j++) q[j] = base[j];
  for (let row = 0; row < candidates.count; row++) {
    for (let i = 0; i < joints.length; i++) if (joints[i] !== SPIN) q[joints[i]] = candidates.rows[ROW_SIZE * row + i];
    let isAllowed = settleTurns(task, joints);
    measure(descent);
    let free = candidates.free[row];
    if (!isConverged(descent)) {
      if (solver.isExact && !(descent.scalars[COST] < HOPELESS)) continue;
      const bound = joints.filter((_, i) => (free & (1 << i)) === 0);
      if (!polish(task, bound, false)) {
        // The ideal arm's free joint may be one that the true arm needs.
        if (free === 0 || !polish(task, joints, false)) continue;
        free = 0;
      }
      isAllowed = settleTurns(task, joints);
      measure(descent);
      if (!isAccepted(descent)) continue;
    }
    addMeasured(task, isAllowed || pullInside(task, joints), free !== 0, into);
  }
}
