import { OrbitControls } from '@react-three/drei';
import { useThree, type RootState } from '@react-three/fiber';
import { useEffect, useRef, type ComponentRef, type ReactNode } from 'react';
import { Matrix4, Mesh, Vector3, type Object3D, type PerspectiveCamera } from 'three';
import type { Robot } from '../../formats/robot.js';
import { transformPoint } from '../../spatial/transform.js';
import type { Vec3 } from '../../spatial/vector.js';
import { STANDARD_VIEWS, useFraming } from '../store/camera.js';
import { useRun } from '../store/run.js';
import { currentRobot, useWork } from '../store/work.js';
import { worldFromBase } from './objects.js';
import { sceneRadius } from './stage.js';

type Orbit = ComponentRef<typeof OrbitControls>;

/** The name of the objects that fitting the view takes in. */
export const FRAMED = 'framed';

const MARGIN = 1.3;
const POINTS_PER_MESH = 200;

function pointsToFrame(scene: Object3D): Vector3[] {
  const points: Vector3[] = [];
  scene.updateMatrixWorld(true);
  for (const root of scene.getObjectsByProperty('name', FRAMED))
    root.traverse((object) => {
      if (!(object instanceof Mesh)) return;
      const positions = object.geometry.getAttribute('position');
      for (let index = 0; index < positions.count; index += Math.ceil(positions.count / POINTS_PER_MESH))
        points.push(new Vector3().fromBufferAttribute(positions, index).applyMatrix4(object.matrixWorld));
    });
  const planned = useWork.getState().time === undefined ? [] : (useRun.getState().run?.planned ?? []);
  const base = worldFromBase(currentRobot());
  return [...points, ...planned.map((point) => new Vector3(...transformPoint(base, point)))];
}

function frame({ camera, scene, invalidate }: RootState, orbit: Orbit, direction?: Vec3): void {
  const { fov, aspect, up, position } = camera as PerspectiveCamera;
  const back = (direction ? new Vector3(...direction) : position.clone().sub(orbit.target)).normalize();
  const worldFromView = new Matrix4().lookAt(back, new Vector3(), up);
  const viewFromWorld = worldFromView.clone().transpose();
  const points = pointsToFrame(scene).map((point) => point.applyMatrix4(viewFromWorld));
  if (points.length === 0) return;
  const [low, high] = [points[0].clone(), points[0].clone()];
  for (const point of points) {
    low.min(point);
    high.max(point);
  }
  const centre = low.add(high).multiplyScalar(0.5);
  const slope = Math.tan((fov * Math.PI) / 360) / MARGIN;
  const distance = points.reduce((most, point) => {
    const { x, y, z } = point.sub(centre);
    return Math.max(most, z + Math.max(Math.abs(y), Math.abs(x) / aspect) / slope);
  }, 0);
  orbit.target.copy(centre.applyMatrix4(worldFromView));
  position.copy(orbit.target).addScaledVector(back, distance);
  orbit.update();
  invalidate();
}

function isAllInView({ camera, scene }: RootState): boolean {
  camera.updateMatrixWorld();
  return pointsToFrame(scene).every((point) => {
    const { x, y } = point.project(camera);
    return Math.max(Math.abs(x), Math.abs(y)) < 0.97;
  });
}

/** Orbit, pan and zoom. It frames a newly opened robot, and a path that would be out of sight. */
export function CameraRig({ robot }: { robot: Robot }): ReactNode {
  const get = useThree((state) => state.get);
  const orbit = useRef<Orbit>(null);
  const robotId = useWork((work) => work.robotId);
  const isInProgram = useWork((work) => work.time !== undefined);
  const run = useRun((state) => state.run);
  const radius = sceneRadius(robot);

  useEffect(() => {
    const { camera } = get();
    Object.assign(camera, { near: radius / 40, far: radius * 60 });
    camera.updateProjectionMatrix();
  }, [get, radius]);
  useEffect(() => frame(get(), orbit.current!, STANDARD_VIEWS.home), [get, robotId]);
  useEffect(() => useFraming.subscribe(({ request }) => frame(get(), orbit.current!, request.direction)), [get]);
  useEffect(() => {
    if (isInProgram && run && !isAllInView(get())) frame(get(), orbit.current!);
  }, [get, isInProgram, run]);

  return (
    <OrbitControls
      ref={orbit}
      makeDefault
      enableDamping={false}
      zoomToCursor
      minDistance={radius / 20}
      maxDistance={radius * 25}
    />
  );
}
