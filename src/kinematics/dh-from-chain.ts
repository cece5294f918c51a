// A standard DH table for any chain, with the same joint values and the same base and tool frames.
import { frameAlong, invert, multiply, positionOf, xAxisOf, zAxisOf, type Transform } from '../spatial/transform.js';
import { atan2 } from '../spatial/trig.js';
import { addScaled, cross, dot, norm, X_AXIS, Y_AXIS } from '../spatial/vector.js';
import type { Chain } from './chain.js';
import { dhTransform, type DhParameters, type DhRow, type DhTable } from './dh.js';
import { axisFrames, toolPose } from './forward.js';

/** How a table's numbers are chosen. The exact table only drops rounding noise; a tidy one rounds more. */
export interface Rounding {
  /** Axes whose directions differ by less than this many radians are parallel. */
  parallel: number;
  length(metres: number): number;
  angle(radians: number): number;
}

const NOISE = 1e-13;
const QUARTER = Math.PI / 2;

export const EXACT_ROUNDING: Rounding = {
  parallel: NOISE,
  length: (metres) => (Math.abs(metres) < NOISE ? 0 : metres),
  angle(radians) {
    const square = QUARTER * Math.round(radians / QUARTER);
    return Math.abs(radians - square) >= NOISE ? radians : square === -Math.PI ? Math.PI : square + 0;
  },
};

/** Between axes that are nearly parallel, a common normal that lies more than this many arm sizes away is not used. */
const FURTHEST_NORMAL = 2;

/** The parameters that lead from a frame to the z axis of `next`, which is given in that frame. */
function stepsTo(next: Transform, size: number, { parallel, length, angle }: Rounding): DhParameters[] {
  const [point, direction] = [positionOf(next), zAxisOf(next)];
  const sine = norm([direction[0], direction[1], 0]);
  const along = sine < parallel ? Infinity : -(point[0] * direction[0] + point[1] * direction[1]) / sine ** 2;
  const hasNormal = sine > 0.3 || Math.abs(along) < FURTHEST_NORMAL * size;
  const [x, y, d] = addScaled(point, direction, hasNormal ? along : -point[2] / direction[2]);
  const isMeeting = length(norm([x, y, 0])) === 0;

  let [cos, sin] = hasNormal ? [-direction[1] / sine, direction[0] / sine] : isMeeting ? [1, 0] : [x, y];
  // Of the two ways along the normal, the one that turns least, unless that would make the link's length negative.
  if (isMeeting ? cos < -NOISE || (cos < NOISE && sin < 0) : cos * x + sin * y < 0) [cos, sin] = [-cos, -sin];
  const theta = atan2(sin, cos);
  const turned = multiply(invert(dhTransform({ a: 0, alpha: 0, d: 0, theta }, 'standard')), next);
  const [lean, across, up] = zAxisOf(turned);
  const a = length((cos * x + sin * y) / norm([cos, sin, 0]));
  const step = { a, alpha: angle(atan2(-across, up)), d: hasNormal ? length(d) : 0, theta: angle(theta) };
  if (hasNormal || Math.abs(lean) < parallel) return [step];
  // Nearly parallel axes: a fixed row tilts about y, which no single row can.
  const tilt = angle(-atan2(lean, norm([0, across, up])));
  return [
    { ...step, alpha: step.alpha + QUARTER },
    { a: 0, alpha: -QUARTER, d: 0, theta: tilt },
  ];
}

/** The last row goes as far towards the tool as one row can without turning the tool's x away. */
function stepToTool(tool: Transform, { parallel, length, angle }: Rounding): DhParameters {
  const x = xAxisOf(tool);
  if (Math.abs(x[2]) >= parallel) return { a: 0, alpha: 0, d: length(tool[11]), theta: 0 };
  const alpha = angle(atan2(tool[9], tool[10]));
  return { a: length(dot(x, positionOf(tool))), alpha, d: length(tool[11]), theta: angle(atan2(x[1], x[0])) };
}

/** On the first axis, as near to the base frame as can be. */
function firstFrame(axis: Transform): Transform {
  const [point, direction] = [positionOf(axis), zAxisOf(axis)];
  const xHint = norm(cross(direction, X_AXIS)) > 0.5 ? X_AXIS : Y_AXIS;
  return frameAlong(direction, addScaled(point, direction, -dot(point, direction)), xHint);
}

/** Each row starts from where the rows before it really end, so that rounding does not pile up. */
export function dhFromChain(chain: Chain, rounding = EXACT_ROUNDING): DhTable {
  const zero = chain.joints.map(() => 0);
  const [axes, tool] = [axisFrames(chain, zero), toolPose(chain, zero)];
  const base = firstFrame(axes[0]);
  const rows: DhRow[] = [];
  let frame = base;
  chain.axes.forEach(({ type, joint, gain }, index) => {
    const next = multiply(invert(frame), axes[index + 1] ?? tool);
    const steps = axes[index + 1] ? stepsTo(next, chain.size, rounding) : [stepToTool(next, rounding)];
    for (const step of steps) frame = multiply(frame, dhTransform(step, 'standard'));
    rows.push({ ...steps[0], motion: { type, joint, gain } }, ...steps.slice(1));
  });
  return { convention: 'standard', joints: chain.joints, rows, base, tool: multiply(invert(frame), tool) };
}
