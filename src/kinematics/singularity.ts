import { svd } from '../spatial/svd.js';
import { norm, normalize, vec3, type Vec3 } from '../spatial/vector.js';
import { anatomyOf, measureParts, MEASURES, PARTS, type Part } from './anatomy.js';
import type { Chain, Posture } from './chain.js';
import { dexterity, fullRank, generalPostures, unitlessColumns } from './dexterity.js';
import { sweepAt } from './forward.js';

export interface Singularity {
  /** The parts of the arm that are in line. Empty where the singularity has no such name. */
  kinds: Part[];
  /** Whether the posture is on the singularity, rather than near it. */
  isExact: boolean;
  /** The motion of the tool that is hardest to make, in the base frame: whichever of its two halves is greater. */
  lost: { type: 'linear' | 'angular'; direction: Vec3 };
}

/** A posture is near a singularity when its conditioning is below this, and below a quarter of the arm's usual. */
const NEAR = 0.015;
/** A part counts as in line when its measure is below this: about 10° for a hinge. */
const IN_LINE = 0.17;

function namedParts(chain: Chain, q: Posture): Part[] {
  measureParts(anatomyOf(chain), sweepAt(chain, q));
  const sizes = Array.from(MEASURES, Math.abs);
  const bound = Math.min(IN_LINE, 3 * Math.min(...sizes) + 0.02);
  return PARTS.filter((_, part) => sizes[part] < bound);
}

export function singularityAt(chain: Chain, q: Posture): Singularity | undefined {
  const rank = fullRank(chain);
  const { conditioning } = dexterity(chain, q);
  if (rank === 0 || conditioning >= NEAR) return undefined;
  const others = generalPostures(chain, 4);
  if (conditioning >= Math.max(...others.map((other) => dexterity(chain, other).conditioning)) / 4) return undefined;
  // On a singularity the lost motion has no vector of its own, but just beside it, it has.
  const beside = conditioning === 0 ? q.map((value, j) => value + 1e-6 * others[0][j]) : q;
  const twist = svd(unitlessColumns(chain, beside)).left[rank - 1];
  const [linear, angular] = [vec3(twist), vec3(twist, 3)];
  const isTurn = norm(angular) > 0.5 * norm(linear);
  return {
    kinds: namedParts(chain, q),
    isExact: conditioning === 0,
    lost: { type: isTurn ? 'angular' : 'linear', direction: normalize(isTurn ? angular : linear) },
  };
}
