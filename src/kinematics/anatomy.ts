// An arm's shoulder, elbow and wrist, told from its axes. Each has a measure whose sign names a branch, and whose zero
// is a singularity.
import { memoize } from '../spatial/memo.js';
import { cross, dot, norm, reject, subtract, vec3, type Vec3 } from '../spatial/vector.js';
import type { Chain } from './chain.js';
import { generalPostures } from './dexterity.js';
import { sweepAt, type Sweep } from './forward.js';

export const PARTS = ['shoulder', 'elbow', 'wrist'] as const;
export type Part = (typeof PARTS)[number];

/** Three axes in a row, as offsets of their directions into a sweep's lines. The middle one bends the outer two. */
type Hinge = readonly [number, number, number];

/** A point that lies `along` metres up an axis, given as an offset into a sweep's lines; or the tool point. */
interface Spot {
  line: number;
  along: number;
}

const TOOL: Spot = { line: -1, along: 0 };

export interface Anatomy {
  /** The first two axes' directions, and the point whose side of their plane counts; or a hinge. */
  shoulder?: { first: number; second: number; origin: Spot; point: Spot; scale: number } | { hinge: Hinge };
  /** Where `sideways` is given, the sign is flipped behind the shoulder so that it tells up from down. */
  elbow?: { axis: number; from: Spot; at: Spot; to: Spot; scale: number; sideways?: number };
  wrist?: Hinge;
  /** For each of the 27 ways in which the three measures can be negative, zero or positive. */
  labels: string[];
}

/** The shoulder's, elbow's and wrist's measures after `measureParts`: unitless, and 1 for a part that the arm lacks. */
export const MEASURES = new Float64Array(3);

// Three vectors, for the triple product.
const V = new Float64Array(9);

function loadDirection(slot: number, lines: Float64Array, at: number): void {
  for (let i = 0; i < 3; i++) V[slot + i] = lines[at + i];
}

function loadSpan(slot: number, { lines, pose }: Sweep, from: Spot, to: Spot): void {
  for (let i = 0; i < 3; i++) {
    const end = to.line < 0 ? pose[4 * i + 3] : lines[to.line + i] + to.along * lines[to.line + 3 + i];
    V[slot + i] = end - lines[from.line + i] - from.along * lines[from.line + 3 + i];
  }
}

function storeVolume(part: number): void {
  MEASURES[part] =
    V[0] * (V[4] * V[8] - V[5] * V[7]) + V[1] * (V[5] * V[6] - V[3] * V[8]) + V[2] * (V[3] * V[7] - V[4] * V[6]);
}

function measureHinge(part: number, lines: Float64Array, hinge: Hinge): void {
  loadDirection(0, lines, hinge[1]);
  loadDirection(3, lines, hinge[0]);
  loadDirection(6, lines, hinge[2]);
  storeVolume(part);
}

/** Fills `MEASURES` for the posture that the sweep holds. */
export function measureParts({ shoulder, elbow, wrist }: Anatomy, sweep: Sweep): void {
  const { lines } = sweep;
  MEASURES[0] = MEASURES[1] = MEASURES[2] = 1;
  if (elbow) {
    loadDirection(0, lines, elbow.axis);
    let scale = elbow.scale;
    if (elbow.sideways !== undefined) {
      loadDirection(3, lines, elbow.sideways);
      loadSpan(6, sweep, elbow.from, elbow.to);
      storeVolume(1);
      if (MEASURES[1] < -1e-9) scale = -scale;
    }
    loadSpan(3, sweep, elbow.from, elbow.at);
    loadSpan(6, sweep, elbow.at, elbow.to);
    storeVolume(1);
    MEASURES[1] *= scale;
  }
  if (shoulder && 'hinge' in shoulder) {
    measureHinge(0, lines, shoulder.hinge);
  } else if (shoulder) {
    loadDirection(0, lines, shoulder.second);
    loadDirection(3, lines, shoulder.first);
    loadSpan(6, sweep, shoulder.origin, shoulder.point);
    storeVolume(0);
    MEASURES[0] *= shoulder.scale;
  }
  if (wrist) measureHinge(2, lines, wrist);
}

const ZERO = 5e-7;

/** The name of the branch that the sweep's posture is on. */
export function branchLabel(anatomy: Anatomy, sweep: Sweep): string {
  measureParts(anatomy, sweep);
  let code = 0;
  for (let part = 0; part < 3; part++) code = 3 * code + +(MEASURES[part] > -ZERO) + +(MEASURES[part] > ZERO);
  return anatomy.labels[code];
}

type Words = readonly [negative: string, zero: string, positive: string];

const signed = (part: Part): Words => [`${part} -`, `${part} in line`, `${part} +`];

function labelsOf(words: readonly (Words | undefined)[]): string[] {
  return Array.from({ length: 27 }, (_, code) => {
    const chosen = words.map((choice, part) => choice?.[Math.floor(code / 3 ** (2 - part)) % 3]);
    return chosen.filter(Boolean).join(', ') || 'solution';
  });
}

interface Line {
  offset: number;
  origin: Vec3;
  direction: Vec3;
}

const areParallel = (a: Line, b: Line): boolean => norm(cross(a.direction, b.direction)) < 0.05;

/** The point of `line` nearest `other`, or its origin where the two are parallel. */
function spotOn(line: Line, other?: Line): Spot {
  if (!other || areParallel(line, other)) return { line: line.offset, along: 0 };
  const across = reject(line.direction, other.direction);
  return { line: line.offset, along: dot(subtract(other.origin, line.origin), across) / dot(across, across) };
}

function hingeOf(lines: readonly Line[]): Hinge | undefined {
  const [a, b, c] = lines;
  return areParallel(a, b) || areParallel(b, c) ? undefined : [a.offset + 3, b.offset + 3, c.offset + 3];
}

function turningLines(chain: Chain, q: readonly number[]): Line[] {
  const { lines } = sweepAt(chain, q);
  return chain.axes.flatMap(({ type }, axis) =>
    type === 'revolute'
      ? [{ offset: 6 * axis, origin: vec3(lines, 6 * axis), direction: vec3(lines, 6 * axis + 3) }]
      : [],
  );
}

function elbowBetween(chain: Chain, axis: Line, from: Spot, to: Spot, sign: number): Anatomy['elbow'] {
  const [at, sweep] = [spotOn(axis), sweepAt(chain, generalPostures(chain, 1)[0])];
  loadSpan(0, sweep, from, at);
  loadSpan(3, sweep, at, to);
  const area = norm(reject(vec3(V), axis.direction)) * norm(reject(vec3(V, 3), axis.direction));
  return area > 1e-4 * chain.size ** 2 ? { axis: axis.offset + 3, from, at, to, scale: sign / area } : undefined;
}

/** The front is where the second axis is set off to; failing that, where the wrist is with all joints at zero. */
function sidedShoulder(chain: Chain, [first, second]: readonly Line[], point: Spot): Anatomy['shoulder'] {
  const axes = { first: first.offset + 3, second: second.offset + 3, origin: spotOn(first), scale: 1 / chain.size };
  const zero = chain.joints.map(() => 0);
  const sides = [spotOn(second), point].map((spot) => {
    measureParts({ shoulder: { ...axes, point: spot }, labels: [] }, sweepAt(chain, zero));
    return MEASURES[0];
  });
  return { ...axes, point, scale: Math.sign(sides.find((side) => Math.abs(side) > 0.02) ?? 1) / chain.size };
}

export const anatomyOf = memoize((chain: Chain): Anatomy => {
  const lines = turningLines(chain, generalPostures(chain, 1)[0]);
  const count = lines.length;
  if (count < 2) return { labels: labelsOf([]) };
  const [first, second, third, fourth] = lines;
  const up = first.direction[2] < -0.5 ? -1 : 1;
  const wrist = count >= 5 ? hingeOf(lines.slice(-3)) : undefined;
  const wristWords = wrist && signed('wrist');
  const centre = count >= 5 ? spotOn(lines[count - 2], lines[count - 1]) : fourth ? spotOn(fourth) : TOOL;

  if (areParallel(first, second)) {
    const end = third && areParallel(second, third) ? spotOn(third) : centre;
    const elbow = elbowBetween(chain, second, spotOn(first), end, second.direction[2] < -0.5 ? -1 : 1);
    const elbowWords: Words | undefined = elbow && ['elbow left', 'elbow in line', 'elbow right'];
    return { elbow, wrist, labels: labelsOf([undefined, elbowWords, wristWords]) };
  }
  if (count >= 7 && !areParallel(second, third)) {
    const elbow = elbowBetween(chain, fourth, spotOn(second, first), centre, 1);
    const labels = labelsOf([signed('shoulder'), elbow && signed('elbow'), wristWords]);
    return { shoulder: { hinge: hingeOf(lines)! }, elbow, wrist, labels };
  }
  const end = fourth && areParallel(third, fourth) ? spotOn(fourth) : centre;
  const bend = third && areParallel(second, third) ? elbowBetween(chain, third, spotOn(second), end, up) : undefined;
  const elbow = bend && { ...bend, sideways: first.offset + 3 };
  const elbowWords: Words | undefined = elbow && ['elbow down', 'elbow in line', 'elbow up'];
  const labels = labelsOf([['back', 'overhead', 'front'], elbowWords, wristWords]);
  return { shoulder: sidedShoulder(chain, lines, centre), elbow, wrist, labels };
});
