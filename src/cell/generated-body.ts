import { clampPosture, workingRange } from '../kinematics/limits.js';
import type { Chain } from '../kinematics/chain.js';
import { linkFrames, pathTo, type Mechanism } from '../kinematics/mechanism.js';
import { frameAlong, IDENTITY, invert, multiply, positionOf, zAxisOf, type Transform } from '../spatial/transform.js';
import { addScaled, distance, dot, ORIGIN, subtract, Z_AXIS, type Vec3 } from '../spatial/vector.js';
import type { Body, Finish } from './solid.js';

type Look = { color: string; finish: Finish };

const LINK: Look = { color: '#d5d9df', finish: 'paint' };
const JOINT: Look = { color: '#2f6fd0', finish: 'paint' };
const STEEL: Look = { color: '#aab0b8', finish: 'metal' };
const DARK: Look = { color: '#33373d', finish: 'paint' };

/** A station along the arm, in the base frame: what follows it is carried by `link`. */
interface Station {
  point: Vec3;
  axis: Vec3;
  link: number;
  radius: number;
}

/** A body made from the geometry alone: a drum on each turning joint, a rail on each slide, and tubes between them. */
export function generateBodies(mechanism: Mechanism, chain: Chain): Body[] {
  const q = clampPosture(
    mechanism.joints,
    mechanism.joints.map(() => 0),
  );
  const frames = linkFrames(mechanism, q);
  const bodies: Body[] = [];

  function addRod(type: 'cylinder' | 'capsule', link: number, from: Vec3, to: Vec3, radius: number, look: Look): void {
    const length = distance(from, to);
    if (length < 1e-6 * chain.size) return;
    const frame = multiply(invert(frames[link]), frameAlong(subtract(to, from), from));
    bodies.push({ link, frame, shape: { type, length, radii: [radius, radius] }, ...look });
  }

  /** Along the station's axis first and then across, as DH's d and a run. */
  function addTubes({ point, axis, link, radius }: Station, to: Vec3): void {
    const corner = addScaled(point, axis, dot(subtract(to, point), axis));
    addRod('capsule', link, point, corner, 0.68 * radius, LINK);
    addRod('capsule', link, corner, to, 0.68 * radius, LINK);
  }

  const moving = pathTo(mechanism, mechanism.toolLink).filter((link) => mechanism.links[link].motion);
  const radiusAt = (index: number): number => chain.size * 0.042 * (1 - (0.5 * index) / Math.max(moving.length, 3));
  let station: Station = { point: ORIGIN, axis: Z_AXIS, link: 0, radius: radiusAt(0) };
  addRod('cylinder', 0, ORIGIN, [0, 0, 0.35 * station.radius], 1.9 * station.radius, DARK);

  moving.forEach((link, index) => {
    const { parent, before, motion } = mechanism.links[link];
    const rest: Transform = multiply(frames[parent] ?? IDENTITY, before);
    const [point, axis, radius] = [positionOf(rest), zAxisOf(rest), radiusAt(index)];
    const along = (by: number): Vec3 => addScaled(point, axis, by);
    addTubes(station, point);
    if (motion?.type === 'prismatic') {
      const ends = workingRange(mechanism.joints[motion.joint], chain.size).map((value) => value * motion.gain);
      const slid = q[motion.joint] * motion.gain;
      const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
      // A first slide is a fixed rail with a carriage on it. A later one is a rod that runs through a sleeve.
      if (index === 0)
        addRod('cylinder', station.link, along(least - radius), along(most + radius), 0.6 * radius, STEEL);
      else addRod('cylinder', link, along(slid - most - radius), along(slid - least), 0.5 * radius, STEEL);
      const sleeve = index === 0 ? slid : 0;
      addRod(
        'cylinder',
        index === 0 ? link : station.link,
        along(sleeve - radius),
        along(sleeve + radius),
        radius,
        JOINT,
      );
      station = { point: along(slid), axis, link, radius: index === 0 ? radius : 0.72 * radius };
    } else {
      const standsOnBase = index === 0 && distance(point, ORIGIN) < radius;
      const [low, high] = standsOnBase && axis[2] > 0.9 ? [0, 1.6 * radius] : [-1.1 * radius, 1.1 * radius];
      addRod('cylinder', link, along(low), along(high), radius, JOINT);
      station = { point, axis, link, radius };
    }
  });

  const tool = frames[mechanism.toolLink];
  const flangeBack = addScaled(positionOf(tool), zAxisOf(tool), -0.3 * station.radius);
  const tip = positionOf(tool);
  const gap = distance(station.point, tip);
  if (gap > 1.2 * station.radius)
    addTubes(
      station,
      addScaled(
        tip,
        zAxisOf(tool),
        -0.7 * station.radius * Math.sign(dot(subtract(tip, station.point), zAxisOf(tool))),
      ),
    );
  addRod('cylinder', station.link, flangeBack, tip, 0.8 * station.radius, DARK);
  return bodies;
}
