import type { Chain, Posture } from '../chain.js';
import { clampPosture, limitViolations, middlePosture } from '../limits.js';
import { closestApproach } from './closest.js';
import { postureOf, type Constraints } from './descent.js';
import { isBeyondReach } from './reach.js';
import { attemptSolution, beginSearch, findSolution, sharedSearch } from './search.js';
import { isHit, type Approach, type Target } from './target.js';

export interface IkOptions extends Constraints {
  /** Where to start, and the values of locked joints. By default, the middle of the limits. */
  seed?: Posture;
}

/** `out-of-reach` and `out-of-limits` are given only where proven. */
export type IkStatus = 'solved' | 'out-of-reach' | 'out-of-limits' | 'not-found';

export interface IkSolution {
  q: number[];
  label: string;
}

export interface IkResult {
  status: IkStatus;
  /** Empty unless solved. */
  solutions: IkSolution[];
  /** Where there is no solution, the posture within the limits that comes nearest. */
  closest?: Approach;
}

function isLockedOutsideLimits({ joints }: Chain, seed: Posture, { locked, ignoreLimits }: Constraints): boolean {
  if (!locked?.length || ignoreLimits) return false;
  return limitViolations(joints, seed).some(({ joint }) => locked.includes(joint));
}

export function solveIk(chain: Chain, target: Target, options: IkOptions = {}): IkResult {
  const seed = options.seed ?? middlePosture(chain.joints);
  if (isLockedOutsideLimits(chain, seed, options)) {
    const closest = closestApproach(chain, target, clampPosture(chain.joints, seed), options);
    return { status: 'out-of-limits', solutions: [], closest };
  }
  const solved = (q: number[]): IkResult => ({ status: 'solved', solutions: [{ q, label: 'numeric' }] });
  const search = sharedSearch(chain);
  beginSearch(search, target, seed, options);
  if (attemptSolution(search, 0)) return solved(postureOf(search.descent));
  const beyondReach = isBeyondReach(chain, target, options.ignoreLimits);
  if (!beyondReach && findSolution(search)) return solved(postureOf(search.descent));
  const closest = closestApproach(chain, target, seed, options);
  if (isHit(closest)) return solved(closest.q);
  return { status: beyondReach ? 'out-of-reach' : 'not-found', solutions: [], closest };
}
