import { useFrame } from '@react-three/fiber';
import { lazy, Suspense, useCallback, useRef, useState, type ReactNode } from 'react';
import { Vector3, type Group } from 'three';
import { worldFromRobot } from '../../cell/cell.js';
import { positionOf, transformPoint, type Transform } from '../../spatial/transform.js';
import { useLook } from '../store/meshes.js';
import { useSettings } from '../store/settings.js';
import { singularityOf } from '../store/singularity.js';
import { useShowsGhosts, useSolutions } from '../store/solutions.js';
import { targetPoseOf } from '../store/target.js';
import { baseOf, programOf, robotOf, useRobot, useWork, type Work } from '../store/work.js';
import { Arm } from './arm.js';
import { CameraRig } from './camera-rig.js';
import { place, useWorkEffect } from './objects.js';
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

const CellBodies = lazy(async () => ({ default: (await import('./cell/cell-scene.js')).CellBodies }));
const CellOverlays = lazy(async () => ({ default: (await import('./cell/cell-scene.js')).CellOverlays }));

const onScreen = new Vector3();

/** Notes on the canvas the frames drawn, the handle's place and what the GPU holds, for scripts that drive the page. */
function useFrameReport(): void {
  useFrame(({ gl, camera, size }) => {
    const { dataset } = gl.domElement;
    const handle = transformPoint(baseOf(useWork.getState()), positionOf(targetPoseOf(useWork.getState())));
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

const robotPlaceOf = (work: Work): Transform => worldFromRobot(robotOf(work), work.world);

/** Keeps its children in a frame that moves with the work. */
function Carried({ by, children }: { by(work: Work): Transform; children: ReactNode }): ReactNode {
  const group = useRef<Group>(null);
  useWorkEffect(useCallback((work: Work) => void place(group.current!, by(work)), [by]));
  return <group ref={group}>{children}</group>;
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
  const showsCell = useSettings((settings) => settings.showsCell);
  const isJob = useWork((work) => programOf(work)?.inCell);
  useFrameReport();
  useSnapshots();
  // A job's paths are in the world, and any other program's in the base frame.
  const program = (
    <>
      <Suspense>{job === 'Program' && <Waypoints robot={robot} />}</Suspense>
      <Paths robot={robot} />
    </>
  );
  return (
    <>
      <group onClick={isPicking ? pickSurface : undefined}>
        <Stage look={look} />
        <Carried by={robotPlaceOf}>{robot.vehicle && <VehicleModel vehicle={robot.vehicle} />}</Carried>
        <Carried by={baseOf}>
          <Arm look={look} />
        </Carried>
        <Suspense>{showsCell && <CellBodies robot={robot} />}</Suspense>
      </group>
      <group userData-role="overlays">
        <Suspense>{showsCell && <CellOverlays robot={robot} />}</Suspense>
        {isJob && program}
        <Carried by={baseOf}>
          <Suspense>{showsFrames && <Frames robot={robot} />}</Suspense>
          <Suspense>{showsAxes && <JointAxes robot={robot} />}</Suspense>
          <Suspense>{analysis === 'Jacobian' && <Ellipsoids robot={robot} />}</Suspense>
          <Suspense>{analysis === 'Workspace' && <WorkspaceOverlay robot={robot} />}</Suspense>
          <Suspense>{hasHadGhosts && <Ghosts look={look} />}</Suspense>
          <Suspense>{hasBeenSingular && <LostMotion robot={robot} />}</Suspense>
          <Suspense>{job === 'Model' && <ModelOverlays robot={robot} />}</Suspense>
          {!isJob && program}
          {job !== 'Model' && job !== 'Validation' && !isPicking && <TargetHandle robot={robot} />}
        </Carried>
      </group>
      <CameraRig look={look} />
    </>
  );
}
