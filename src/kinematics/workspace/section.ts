import { scale, vec3, type Vec3 } from '../../spatial/vector.js';
import { contoursOf } from './contours.js';
import { along, AXES, bestIn } from './extremes.js';
import { crossing, flood, type Flood } from './flood.js';
import { latticeOver, placeOf, type Box, type Lattice } from './lattice.js';
import { Probe } from './probe.js';
import type { Subject } from './study.js';

/** At right angles to one of the base frame's axes, `at` metres along it. */
export interface Plane {
  axis: number;
  at: number;
}

export interface Section {
  plane: Plane;
  lattice: Lattice;
  /** Closed. A place belongs to the section where an odd number of them enclose it. */
  outlines: Vec3[][];
  /** Where the workspace is a sheet, which the plane cuts in a curve. */
  dots: Vec3[];
  /** Missing where the plane misses the workspace. */
  box?: Box;
}

const CELLS = 140;
const BISECTION = { halvings: 6, retries: 12 };

/** The two axes that lie in a plane: across the drawing, then up it. */
export const axesIn = ({ axis }: Plane): [number, number] => [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];

/** Goes to and fro between the plane and the workspace, until they meet. */
function dotsOf({ probe, lattice, gaps, witnessOf }: Flood, { axis, at }: Plane): Vec3[] {
  return [...gaps.keys()].flatMap((node) => {
    if (gaps[node] > 0.6 * lattice.step) return [];
    let [place, q] = [placeOf(lattice, node), witnessOf(node)];
    for (let round = 0; round < 12; round++) {
      if (probe.approach(place, q) < 0.02 * lattice.step) return [place];
      [place, q] = [vec3(probe.point.with(axis, at)), probe.q];
    }
    return [];
  });
}

function boxOf(points: readonly Vec3[]): Box | undefined {
  const ends = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return points.length > 0 ? { min: ends(Math.min), max: ends(Math.max) } : undefined;
}

/** `bounds` holds the whole workspace. */
export function sectionOf(subject: Subject, bounds: Box, plane: Plane): Section {
  const lattice = latticeOver(bounds, CELLS, plane);
  const found = flood(new Probe(subject), lattice, { seeds: 3000, retries: 8, near: 0.75 });
  const best = bestIn(found);
  const [width, height] = axesIn(plane).map((axis) => lattice.counts[axis]);
  const isInside = (node: number): boolean => found.gaps[node] === 0;
  const hasArea = found.gaps.some((_, node) => [0, 1, width, width + 1].every((offset) => isInside(node + offset)));
  if (!best || !hasArea) {
    const dots = dotsOf(found, plane);
    return { plane, lattice, outlines: [], dots, box: boxOf(dots) };
  }
  const outlines = contoursOf(width, height, isInside, (inside, outside) =>
    crossing(found, inside, outside, BISECTION),
  );
  const corners = axesIn(plane).flatMap((axis) => [1, -1].map((sign) => best(along(scale(AXES[axis], sign)))));
  return { plane, lattice, outlines, dots: [], box: boxOf(corners) };
}
