import { decimalsOf, toSi, type Units } from '../formats/units.js';
import { toRpy } from '../spatial/rotation.js';
import type { Transform } from '../spatial/transform.js';
import { TURN } from '../spatial/trig.js';
import { vec3, type Vec3 } from '../spatial/vector.js';

/** Roll, pitch and yaw, with an angle that would read −180° taken to +180°. Rounding would flicker between the two. */
export function shownRpy(pose: Transform, units: Units): Vec3 {
  const halfDigit = toSi(0.5 * 10 ** -decimalsOf('angle', units), 'angle', units);
  return vec3(toRpy(pose).map((angle) => (angle < halfDigit - Math.PI ? angle + TURN : angle)));
}
