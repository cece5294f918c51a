import { compose, positionOf, rotateVector, rotationZ, type Transform } from '../spatial/transform.js';
import { atan2, exactSinCos } from '../spatial/trig.js';

/**
 * A chain as the inner loops read it. Each axis is Rz(angle) T(x, y, z) Rx(twist), where a revolute joint adds to the
 * angle and a prismatic one to z. Unlike DH parameters, this form stays well conditioned for nearly parallel axes.
 */
export interface PackedChain {
  /** The first axis's frame in the base frame (12 entries), then the sine and cosine of a last turn about the tool's z. */
  ends: Float64Array;
  /** `LINK_SIZE` entries for each axis. */
  links: Float64Array;
  /** For each axis, the index of the joint that drives it. */
  drivers: Int32Array;
}

export const LINK_SIZE = 8;
/** Offsets into one axis's entries. */
export const ANGLE = 0;
export const X = 1;
export const Y = 2;
export const Z = 3;
export const TWIST_COS = 4;
export const TWIST_SIN = 5;
export const TURN_GAIN = 6;
export const SLIDE_GAIN = 7;

/**
 * Writes `link` as Rz(before) T(x, y, z) Rx(twist) Rz(after) into one axis's entries, adding `before` to the angle
 * already there. Returns `after`, which belongs to the next axis.
 */
export function packLink(link: Transform, links: Float64Array, at: number): number {
  const side = link[6] > 0 ? -1 : 1;
  const parallel = Math.abs(link[2]) + Math.abs(link[6]) < 1e-15;
  const before = parallel ? 0 : atan2(side * link[2], -side * link[6]);
  const [sine, cosine] = exactSinCos(before);
  const twistSin = sine * link[2] - cosine * link[6];
  const twistCos = link[10];
  const turnedBack = rotationZ(-before);
  links[at + ANGLE] += before;
  links.set(rotateVector(turnedBack, positionOf(link)), at + X);
  links[at + TWIST_COS] = twistCos;
  links[at + TWIST_SIN] = twistSin;
  const rest = compose([1, 0, 0, 0, 0, twistCos, twistSin, 0, 0, -twistSin, twistCos, 0], turnedBack, link);
  return atan2(rest[4], rest[0]);
}
