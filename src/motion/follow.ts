// Following a path is pure geometry: the knots depend on neither the timing nor the sampling step, so every rate of
// export shows the same motion, and nothing between two samples goes unchecked.
import type { Chain, Posture } from '../kinematics/chain.js';
import { aimAt, converge, measure, postureOf, sharedDescent, startAt } from '../kinematics/ik/descent.js';
import type { Constraints, Descent } from '../kinematics/ik/descent.js';
import { fitRates } from '../kinematics/ik/rates.js';
import type { Hold } from '../kinematics/ik/target.js';
import { seededRandom } from '../spatial/random.js';
import type { Path } from './path.js';

/** A path, and what of it the arm must hold. */
export interface Task extends Constraints {
  chain: Chain;
  path: Path;
  hold: Hold;
}

/** A posture on the path, with its derivative by s. */
export interface Knot {
  s: number;
  q: Posture;
  slope: Posture;
}

/** The most that a joint moves between knots, in radians. */
const KNOT_SPACING = 0.02;
/** In arm sizes and radians. A joint that moves more than the spacing while the tool moves this little has jumped. */
const LEAST_TRAVEL = 1e-5;
const LONGEST_STRIDE = 1 / 16;
const PATIENCE = 4;
const NUDGES = 8;

function place({ chain, path, hold, ...constraints }: Task, s: number, q: Posture): Descent {
  const descent = sharedDescent(chain);
  aimAt(descent, { pose: path.poseAt(s), hold });
  startAt(descent, q, constraints);
  return descent;
}

/** The solution at s next to `guess`, confirmed by FK. It stays in the chain's shared descent. */
export function solveAt(task: Task, s: number, guess: Posture): Descent | undefined {
  const descent = place(task, s, guess);
  return converge(descent, PATIENCE) ? descent : undefined;
}

function slopeAt(task: Task, s: number, q: Posture): number[] {
  const descent = place(task, s, q);
  const slope = q.map(() => 0);
  measure(descent);
  fitRates(descent, task.path.twistAt(s), slope);
  return slope;
}

const advance = (q: Posture, slope: Posture, by: number): number[] => q.map((value, j) => value + slope[j] * by);

/** A Runge-Kutta step along the least joint speeds, so that a redundant arm's free motion is smooth too. */
function predict(task: Task, { s, q, slope }: Knot, stride: number): number[] {
  const second = slopeAt(task, s + stride / 2, advance(q, slope, stride / 2));
  const third = slopeAt(task, s + stride / 2, advance(q, second, stride / 2));
  const fourth = slopeAt(task, s + stride, advance(q, third, stride));
  return q.map((value, j) => value + (stride / 6) * (slope[j] + 2 * (second[j] + third[j]) + fourth[j]));
}

/** The greatest change of any joint, with a slide over the arm's size counted as one radian. */
export function greatestMove(chain: Chain, from: Posture, to: Posture): number {
  const { jointScale } = sharedDescent(chain);
  return from.reduce((most, value, j) => Math.max(most, Math.abs(to[j] - value) / jointScale[j]), 0);
}

function* guessesFrom(task: Task, knot: Knot, stride: number, isLastTry: boolean): Generator<Posture> {
  const predicted = predict(task, knot, stride);
  if (greatestMove(task.chain, knot.q, predicted) <= KNOT_SPACING) yield predicted;
  yield knot.q;
  if (!isLastTry) return;
  // On a stretched elbow no joint's first-order motion helps, so the descent needs a push to one side.
  const random = seededRandom(3);
  for (let nudge = 0; nudge < NUDGES; nudge++)
    yield knot.q.map((value, j) => (task.locked?.includes(j) ? value : value + (KNOT_SPACING / 4) * (random() - 0.5)));
}

function nextKnot(task: Task, knot: Knot, s: number, isLastTry: boolean): Knot | undefined {
  for (const guess of guessesFrom(task, knot, s - knot.s, isLastTry)) {
    const solved = solveAt(task, s, guess);
    const q = solved && postureOf(solved);
    if (q && greatestMove(task.chain, knot.q, q) <= KNOT_SPACING) return { s, q, slope: slopeAt(task, s, q) };
  }
  return undefined;
}

/** The share of the path that is the shortest step taken along it. */
export function leastStride({ chain, path }: Task): number {
  return Math.min(LONGEST_STRIDE, LEAST_TRAVEL / (path.length / chain.size + path.turn));
}

/** Knots from `start` on its branch, as far as the arm gets. The last has s = 1 if that is the whole way. */
export function follow(task: Task, start: Posture, from = 0): Knot[] {
  const least = leastStride(task);
  const knots: Knot[] = [{ s: from, q: start, slope: slopeAt(task, from, start) }];
  for (let stride = LONGEST_STRIDE, knot = knots[0]; knot.s < 1;) {
    // Two even strides end the path, rather than a full one and a sliver.
    const left = 1 - knot.s;
    const s = left <= stride ? 1 : knot.s + Math.min(stride, left / 2);
    const next = nextKnot(task, knot, s, stride <= least);
    if (!next && stride <= least) break;
    const growth = next ? Math.min(2, (0.7 * KNOT_SPACING) / greatestMove(task.chain, knot.q, next.q)) : 0.5;
    stride = Math.max(least, Math.min(LONGEST_STRIDE, (s - knot.s) * growth));
    if (next) knots.push((knot = next));
  }
  return knots;
}
