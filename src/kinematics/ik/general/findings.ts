// The solutions of one pose as they are found: each polished, confirmed by FK and listed once.
import { createMatrix, nullSpace, toEchelon, type Matrix } from '../../../spatial/echelon.js';
import type { Transform } from '../../../spatial/transform.js';
import { wrapAngle } from '../../../spatial/trig.js';
import type { Chain, Posture } from '../../chain.js';
import { aimAt, converge, COST, DAMPING, isAccepted, LEAST_DAMPING, linearize, measure } from '../descent.js';
import { postureOf, sharedDescent, startAt, takeStep, type Descent } from '../descent.js';

export interface Solution {
  q: number[];
  /** The descent's weighted error. */
  miss: number;
  /** About the Jacobian's least singular value, and so about how far off the next solution must be. */
  clearance: number;
  /** Whether the arm can move from here with the tool still. */
  inFamily: boolean;
}

export interface Findings {
  descent: Descent;
  solutions: Solution[];
}

const LEAST_CLEARANCE = 1e-6;
const PATIENCE = 4;
const MOST_POLISHING_STEPS = 30;
/** The cost that rounding alone leaves. */
const ROUNDING_COST = 1e-30;
const EXACT_MISS = 1e-12;
/** Two regular solutions are one when this near. Rounding moves them a hundredth as far, at the least clearance. */
const SAME = 1e-7;
/** How far apart the descent can leave two copies of a multiple root. */
const BLUR = 0.02;
const FAMILY_STEP = 0.05;
const MOST_SOLUTIONS = 16;
const MOST_FAMILY_MEMBERS = 8;

export const isRegular = ({ miss, clearance }: Solution): boolean => clearance > LEAST_CLEARANCE && miss < EXACT_MISS;

export function beginFindings(chain: Chain, pose: Transform): Findings {
  const descent = sharedDescent(chain);
  aimAt(descent, { pose, hold: 'pose' });
  return { descent, solutions: [] };
}

function difference(chain: Chain, joint: number, to: number, from: number): number {
  return chain.joints[joint].type === 'revolute' ? wrapAngle(to - from) : to - from;
}

/** The greatest difference in any joint, whole turns aside, with a slide over the arm's size as one radian. */
export function separation({ chain, jointScale }: Descent, a: ArrayLike<number>, b: ArrayLike<number>): number {
  let most = 0;
  for (let j = 0; j < 6; j++) most = Math.max(most, Math.abs(difference(chain, j, a[j], b[j])) / jointScale[j]);
  return most;
}

function descendFrom(descent: Descent, q: ArrayLike<number>): boolean {
  startAt(descent, q, { ignoreLimits: true });
  return converge(descent, PATIENCE);
}

/** Newton's steps for as long as they help: next to a singularity, a pose that is met still leaves the joints loose. */
function polish(descent: Descent): number[] {
  const { scalars, chain } = descent;
  let best = postureOf(descent);
  for (let step = 0, cost = scalars[COST]; step < MOST_POLISHING_STEPS && cost > ROUNDING_COST; step++) {
    linearize(descent);
    scalars[DAMPING] = LEAST_DAMPING;
    takeStep(descent);
    measure(descent);
    if (!(scalars[COST] < 0.8 * cost && isAccepted(descent))) break;
    cost = scalars[COST];
    best = postureOf(descent);
  }
  return best.map((value, j) => difference(chain, j, value, 0));
}

function missAt(descent: Descent, q: Posture): number {
  descent.sweep.q.set(q);
  measure(descent);
  return Math.sqrt(descent.scalars[COST]);
}

const JACOBIAN = createMatrix(6, 6);

/** At the posture last measured. The next call overwrites it. */
function jacobianOf(descent: Descent): Matrix {
  linearize(descent);
  for (let i = 0; i < 36; i++) JACOBIAN.entries[i] = descent.sweep.columns[6 * (i % 6) + Math.floor(i / 6)];
  return JACOBIAN;
}

/** Steps in a direction that the tool does not feel, and sees whether the descent has to come back. */
function isInFamily(descent: Descent, { q, miss, clearance }: Solution): boolean {
  missAt(descent, q);
  const jacobian = jacobianOf(descent);
  const idle = nullSpace(jacobian, toEchelon(jacobian, 6, Math.max(clearance, LEAST_CLEARANCE)));
  const moved = q.map((value, j) => value + FAMILY_STEP * descent.jointScale[j] * idle.entries[j * idle.columns]);
  return (
    descendFrom(descent, moved) &&
    Math.sqrt(descent.scalars[COST]) < 2 * miss + 100 * EXACT_MISS &&
    separation(descent, descent.sweep.q, q) > FAMILY_STEP / 2
  );
}

/** Copies of a multiple root differ, but the pose is met as well halfway between them. */
function isSame(descent: Descent, a: Solution, b: Solution): boolean {
  const apart = separation(descent, a.q, b.q);
  if (apart < SAME) return true;
  if (apart > BLUR || (isRegular(a) && isRegular(b))) return false;
  if (apart < 1000 * SAME || (a.inFamily && b.inFamily)) return true;
  const halfway = a.q.map((value, j) => value + difference(descent.chain, j, b.q[j], value) / 2);
  missAt(descent, halfway);
  // One cautious step takes out the part of the miss that comes from the valley's bend.
  linearize(descent);
  descent.scalars[DAMPING] = LEAST_CLEARANCE;
  takeStep(descent);
  measure(descent);
  return Math.sqrt(descent.scalars[COST]) < 2 * Math.max(a.miss, b.miss) + EXACT_MISS;
}

/** Descends from a posture, and lists the solution that it comes to, if there is one. */
export function tryPosture({ descent, solutions }: Findings, start: ArrayLike<number>): Solution | undefined {
  if (!descendFrom(descent, start)) return undefined;
  for (const known of solutions) if (separation(descent, known.q, descent.sweep.q) < SAME) return known;

  const q = polish(descent);
  const miss = missAt(descent, q);
  if (!isAccepted(descent)) return undefined;
  const { rank, leastPivot } = toEchelon(jacobianOf(descent), 6, 0);
  const found: Solution = { q, miss, clearance: rank < 6 ? 0 : leastPivot, inFamily: false };
  found.inFamily = !isRegular(found) && isInFamily(descent, found);
  const twin = solutions.find((known) => isSame(descent, known, found));
  if (!twin) solutions.push(found);
  else if (found.miss < twin.miss) Object.assign(twin, found);
  return twin ?? found;
}

/** Every isolated solution, then members of the families, each as far as can be from those before it. */
export function listPostures({ descent, solutions }: Findings): number[][] {
  const isolated = solutions.filter(({ inFamily }) => !inFamily);
  // Only rounding can make more than an arm has, so it is the least exact that go.
  if (isolated.length > MOST_SOLUTIONS) isolated.sort((a, b) => a.miss - b.miss).length = MOST_SOLUTIONS;
  const postures = isolated.map(({ q }) => q);
  const members = solutions.filter(({ inFamily }) => inFamily).map(({ q }) => ({ q, room: Infinity }));
  const count = Math.min(postures.length + Math.min(members.length, MOST_FAMILY_MEMBERS), MOST_SOLUTIONS);
  while (postures.length < count) {
    const { q } = members.reduce((best, member) => (member.room > best.room ? member : best));
    postures.push(q);
    for (const member of members) member.room = Math.min(member.room, separation(descent, member.q, q));
  }
  return postures;
}
