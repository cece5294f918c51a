// How large the scene is, and where its floor lies.
import { Vector3 } from 'three';
import type { Robot } from '../../formats/robot.js';
import { linkFrames } from '../../kinematics/mechanism.js';
import { memoize } from '../../spatial/memo.js';
import { multiply, positionOf, transformPoint } from '../../spatial/transform.js';
import { norm } from '../../spatial/vector.js';
import { meshMatrix } from '../meshes/mesh-objects.js';
import { readyPosture } from '../ready-posture.js';
import type { Look } from '../store/meshes.js';
import { toMatrix, worldFromBase } from './objects.js';
import { surfaceOf } from './shape-surface.js';

/** The radius about the world's origin that holds the arm in any posture, and the rest of a tree as it stands. */
export const sceneRadius = memoize((robot: Robot): number => {
  const { chain, mechanism, rootLink } = robot;
  const arm = chain.size + norm(positionOf(chain.axes[0].origin)) + norm(positionOf(worldFromBase(robot)));
  const origins = (rootLink ? linkFrames(mechanism, []) : []).map(positionOf);
  return origins.reduce((most, origin) => Math.max(most, norm(transformPoint(worldFromBase(robot), origin))), arm);
});

/**
 * The floor's height in the world. Under a table it is zero. A tree's root is often not its lowest point, as on a
 * vehicle or an arm that hangs, so its floor lies under whatever is lowest.
 */
export const floorHeight = memoize(({ robot, bodies, meshes }: Look): number => {
  if (robot.vehicle || (!robot.rootLink && meshes.length === 0)) return 0;
  const frames = linkFrames(robot.mechanism, readyPosture(robot)).map((frame) => multiply(worldFromBase(robot), frame));
  let lowest = 0;
  for (const { link, shape, frame } of bodies) {
    const placed = multiply(frames[link], frame);
    for (const { point } of surfaceOf(shape).flat()) lowest = Math.min(lowest, transformPoint(placed, point)[2]);
  }
  const point = new Vector3();
  for (const { body, pieces } of meshes) {
    const placed = toMatrix(frames[body.link]).multiply(meshMatrix(body));
    for (const positions of pieces.map(({ geometry }) => geometry.getAttribute('position')))
      for (let index = 0; index < positions.count; index++)
        lowest = Math.min(lowest, point.fromBufferAttribute(positions, index).applyMatrix4(placed).z);
  }
  // A foot that pokes just through the floor is meant to stand on it.
  return lowest > -0.005 * sceneRadius(robot) ? 0 : lowest;
});
