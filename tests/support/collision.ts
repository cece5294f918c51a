import { armModel } from '../../src/cell/collision/arm.js';
import { createScene } from '../../src/cell/collision/scene.js';
import { IDENTITY, invert, multiply } from '../../src/spatial/transform.js';

export const degrees = (...values) => values.map((value) => (value * Math.PI) / 180);

export const bareArm = (robot, more = {}) =>
  armModel({ ...robot, meshes: [], vehicle: undefined, rests: [robot.home], ...more });

/** With its vehicle, if it has one. */
export function wholeArm(robot) {
  const { vehicle } = robot;
  const solids = vehicle?.solids.map(({ shape, frame }) => ({
    shape,
    frame: multiply(invert(vehicle.vehicleFromBase), frame),
  }));
  return bareArm(robot, { vehicle: solids && { solids } });
}

/** Each solid is an obstacle of its own. */
export function sceneAmong(arm, solids, more = {}) {
  const obstacles = solids.map((solid, index) => ({ name: `solid ${index}`, solids: [solid] }));
  return createScene(arm, { worldFromBase: IDENTITY, floor: -Infinity, obstacles, ...more });
}
