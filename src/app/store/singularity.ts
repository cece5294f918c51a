import type { Chain, Posture } from '../../kinematics/chain.js';
import { fullRank, unitlessColumns } from '../../kinematics/dexterity.js';
import { singularityAt, type Singularity } from '../../kinematics/singularity.js';
import { memoize } from '../../spatial/memo.js';
import { scale } from '../../spatial/vector.js';
import { robotOf, type Work } from './work.js';

/** A conditioning that is well above any that `singularityAt` warns of. */
const CLEAR = 0.02;

/**
 * Proves most postures clear for a fraction of the cost of an SVD, which matters in each frame of a drag: J Jᵀ, less
 * CLEAR² of its trace on the diagonal, has as many positive pivots as the arm has rank.
 */
function isClear(chain: Chain, q: Posture): boolean {
  const gram = new Float64Array(36);
  for (const column of unitlessColumns(chain, q))
    for (let at = 0; at < 36; at++) gram[at] += column[Math.floor(at / 6)] * column[at % 6];
  const shift = CLEAR ** 2 * (gram[0] + gram[7] + gram[14] + gram[21] + gram[28] + gram[35]);
  for (let i = 0; i < 6; i++) gram[7 * i] -= shift;
  for (let left = fullRank(chain); left > 0; left--) {
    let pivot = 0;
    for (let i = 1; i < 6; i++) if (gram[7 * i] > gram[7 * pivot]) pivot = i;
    const row = gram.slice(6 * pivot, 6 * pivot + 6);
    if (row[pivot] <= 1e-12) return false;
    for (let at = 0; at < 36; at++) gram[at] -= (row[Math.floor(at / 6)] * row[at % 6]) / row[pivot];
  }
  return true;
}

/** Null where the arm is clear of them, since `memoize` does not remember undefined. */
export const singularityOf = memoize((work: Work): Singularity | null => {
  const { chain } = robotOf(work);
  const found = !isClear(chain, work.q) && singularityAt(chain, work.q);
  if (!found) return null;
  // Both ways are lost, and the sign that the decomposition happens to give would flicker.
  const { type, direction } = found.lost;
  const isBackwards = direction.some((part) => part < 0 && direction.every((other) => other < -part));
  return { ...found, lost: { type, direction: scale(direction, isBackwards ? -1 : 1) } };
});
