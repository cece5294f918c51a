import { NO_SUCH_MESH, readCollisionGeometry, type CollisionGeometry } from '../formats/collision-geometry.js';
import { readTriangles } from '../formats/mesh-triangles.js';
import { InputError } from '../kinematics/errors.js';
import type { LoadedRobot } from './robot.js';

/** For a robot that `loadRobot` opened. The caller shows the notices. */
export function loadCollisionGeometry(robot: LoadedRobot): Promise<CollisionGeometry> {
  return readCollisionGeometry(robot, (reference) => {
    const path = robot.origin?.source.find(reference, robot.origin.from);
    if (!robot.origin || path === undefined) throw new InputError(NO_SUCH_MESH);
    return readTriangles(path, robot.origin.source.read(path));
  });
}
