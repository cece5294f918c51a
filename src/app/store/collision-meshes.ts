// The open robot's solids and triangles for collisions.
import { NO_SUCH_MESH, readCollisionGeometry, type CollisionGeometry } from '../../formats/collision-geometry.js';
import { sourceOf } from '../../formats/file-set.js';
import type { Robot } from '../../formats/robot.js';
import { memoize } from '../../spatial/memo.js';
import { robotOf, type Assets, type Work } from './work.js';

/** By a file's bytes, so that an edit to the robot does not read its meshes again. */
const known = new WeakMap<Uint8Array, Float32Array>();

async function trianglesOf(reference: string, assets: Assets | undefined): Promise<Float32Array> {
  const source = sourceOf(assets?.files ?? new Map());
  const path = assets && source.find(reference, assets.from);
  if (path === undefined) throw new Error(NO_SUCH_MESH);
  const bytes = source.read(path);
  const earlier = known.get(bytes);
  if (earlier) return earlier;

  const { readMesh } = await import('../meshes/read-mesh.js');
  const parts = (await readMesh(source, path, new Map())).map(
    ({ geometry }) => geometry.getAttribute('position').array,
  );
  const triangles = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    triangles.set(part, at);
    at += part.length;
  }
  known.set(bytes, triangles);
  return triangles;
}

const NO_ASSETS = {};
const loadsOf = memoize<Robot, WeakMap<object, Promise<CollisionGeometry>>>(() => new WeakMap());

/** The same promise for the same robot and files. */
export function loadCollisionGeometry(work: Work): Promise<CollisionGeometry> {
  const robot = robotOf(work);
  const [loads, key] = [loadsOf(robot), work.assets ?? NO_ASSETS];
  const load = loads.get(key) ?? readCollisionGeometry(robot, (reference) => trianglesOf(reference, work.assets));
  loads.set(key, load);
  return load;
}
