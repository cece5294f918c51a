// Transforms in typed arrays, laid out as `Transform` is, for the closed forms' inner loops.
import type { Transform } from '../../../spatial/transform.js';

/** out = frame · Rz · link, with the turn's cosine and sine at `turns[at]`. `out` may be `frame`. */
// prettier-ignore
export function appendLink(out: Float64Array, frame: Float64Array, turns: Float64Array, at: number, link: Float64Array): void {
  const cos = turns[at], sin = turns[at + 1];
  for (let row = 0; row < 12; row += 4) {
    const x = cos * frame[row] + sin * frame[row + 1], y = cos * frame[row + 1] - sin * frame[row], z = frame[row + 2];
    out[row] = x * link[0] + y * link[4] + z * link[8];
    out[row + 1] = x * link[1] + y * link[5] + z * link[9];
    out[row + 2] = x * link[2] + y * link[6] + z * link[10];
    out[row + 3] = x * link[3] + y * link[7] + z * link[11] + frame[row + 3];
  }
}

/** What joins an arm's last joint to its first by way of the target, and so closes the arm into a loop. */
export interface Closure {
  lastFromTool: Float64Array;
  baseFromFirst: Float64Array;
  perMetre: number;
}

export function createClosure(lastFromTool: Transform, baseFromFirst: Transform, size: number): Closure {
  return {
    lastFromTool: Float64Array.from(lastFromTool),
    baseFromFirst: Float64Array.from(baseFromFirst),
    perMetre: 1 / size,
  };
}

const NO_TURN = Float64Array.of(1, 0);
const TOOL_FROM_BASE = new Float64Array(12);

/** out = lastFromTool · pose⁻¹ · baseFromFirst, for a pose in metres. */
// prettier-ignore
export function closeLoop(out: Float64Array, { lastFromTool, baseFromFirst, perMetre }: Closure, pose: Transform): void {
  const x = pose[3] * perMetre, y = pose[7] * perMetre, z = pose[11] * perMetre;
  for (let i = 0; i < 3; i++) {
    TOOL_FROM_BASE[4 * i] = pose[i]; TOOL_FROM_BASE[4 * i + 1] = pose[i + 4]; TOOL_FROM_BASE[4 * i + 2] = pose[i + 8];
    TOOL_FROM_BASE[4 * i + 3] = -pose[i] * x - pose[i + 4] * y - pose[i + 8] * z;
  }
  appendLink(out, lastFromTool, NO_TURN, 0, TOOL_FROM_BASE);
  appendLink(out, out, NO_TURN, 0, baseFromFirst);
}
