import { useFrame } from '@react-three/fiber';
import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { positionOf, transformPoint } from '../../spatial/transform.js';
import { useLook } from '../store/meshes.js';
import { useSettings } from '../store/settings.js';
import { singularityOf } from '../store/singularity.js';
import { useShowsGhosts, useSolutions } from '../store/solutions.js';
import { targetPoseOf } from '../store/target.js';
import { currentRobot, useRobot, useWork } from '../store/work.js';
import { Arm } from './arm.js';
import { CameraRig } from './camera-rig.js';
import { toMatrix, worldFromBase } from './objects.js';
import { Paths } from './paths.js';
import { useSnapshots } from './snapshot.js';
import { Stage } from './stage.js';
import { pickSurface } from './surface-pick.js';
import { TargetHandle } from './target-handle.js';
import { VehicleModel } from './vehicle-model.js';

// The first view shows none of these, so they are fetched when they are first wanted.
const Frames = lazy(async () => ({ default: (await import('./frames.js')).Frames }));
const JointAxes = lazy(async () => ({ default: (await import('./frames.js')).JointAxes }));
const Ellipsoids = lazy(async () => ({ default: (await import('./ellipsoids.js')).Ellipsoids }));
const Ghosts = lazy(async () => ({ default: (await import('./ghosts.js')).Ghosts }));
const LostMotion = lazy(async () => ({ default: (await import('./lost-motion.js')).LostMotion }));
const ModelOverlays = lazy(async () => ({ default: (await import('./model-overlays.js')).ModelOverlays }));
const WorkspaceOverlay = lazy(async () => ({ default: (await import('./workspace.js')).WorkspaceOverlay }));
const Waypoints = lazy(async () => ({ default: (await import('./waypoints.js')).Waypoints }));

const onScreen = new Vector3();

/** Notes on the canvas the frames drawn, the handle's place and what the GPU holds, for scripts that drive the page. */
function useFrameReport(): void {
  useFrame(({ gl, camera, size }) => {
    const { dataset } = gl.domElement;
    const handle = transformPoint(worldFromBase(currentRobot()), positionOf(targetPoseOf(useWork.getState())));
    camera.updateMatrixWorld();
    onScreen.set(...handle).project(camera);
    dataset.frames = String(Number(dataset.frames ?? 0) + 1);
    const held = `${gl.info.memory.geometries},${gl.info.memory.textures}`;
    if (dataset.held !== held) dataset.held = held;
    dataset.handle = `${Math.round((size.width * (1 + onScreen.x)) / 2)},${Math.round((size.height * (1 - onScreen.y)) / 2)}`;
  });
}

/** Whether it has been true yet. What comes and goes in a drag stays on the scene, and so keeps its shaders. */
function useEver(isNow: boolean): boolean {
  const [hasBeen, setHasBeen] = useState(false);
  if (isNow && !hasBeen) setHasBeen(true);
  return hasBeen;
}

export function Scene(): ReactNode {
  const robot = useRobot();
  const look = useLook(robot);
  const job = useSettings((settings) => settings.job);
  const analysis = useSettings((settings) => settings.job === 'Analysis' && settings.analysis);
  const showsFrames = useSettings((settings) => settings.showsFrames);
  const showsAxes = useSettings((settings) => settings.showsAxes);
  const isPicking = useSettings((settings) => settings.isPicking);
  const isHighlighting = useSolutions((state) => state.highlighted !== undefined);
  const hasHadGhosts = useEver(useShowsGhosts() || isHighlighting);
  const hasBeenSingular = useEver(useWork((work) => singularityOf(work) !== null));
  const base = useMemo(() => toMatrix(worldFromBase(robot)), [robot]);
  useFrameReport();
  useSnapshots();
  return (
    <>
      <group onClick={isPicking ? pickSurface : undefined}>
        <Stage look={look} />
        {robot.vehicle && <VehicleModel vehicle={robot.vehicle} />}
        <group matrix={base} matrixAutoUpdate={false}>
          <Arm look={look} />
        </group>
      </group>
      <group matrix={base} matrixAutoUpdate={false}>
        <Suspense>{showsFrames && <Frames robot={robot} />}</Suspense>
        <Suspense>{showsAxes && <JointAxes robot={robot} />}</Suspense>
        <Suspense>{analysis === 'Jacobian' && <Ellipsoids robot={robot} />}</Suspense>
        <Suspense>{analysis === 'Workspace' && <WorkspaceOverlay robot={robot} />}</Suspense>
        <Suspense>{hasHadGhosts && <Ghosts look={look} />}</Suspense>
        <Suspense>{hasBeenSingular && <LostMotion robot={robot} />}</Suspense>
        <Suspense>{job === 'Model' && <ModelOverlays robot={robot} />}</Suspense>
        <Suspense>{job === 'Program' && <Waypoints robot={robot} />}</Suspense>
        <Paths robot={robot} />
        {job !== 'Model' && job !== 'Validation' && !isPicking && <TargetHandle robot={robot} />}
      </group>
      <CameraRig look={look} />
    </>
  );
}
