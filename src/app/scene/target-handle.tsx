import { Line, PivotControls } from '@react-three/drei';
import { useCallback, useMemo, type ReactNode } from 'react';
import { Matrix4 } from 'three';
import type { Robot } from '../../formats/robot.js';
import { toolPose } from '../../kinematics/forward.js';
import { TOLERANCE } from '../../kinematics/ik/target.js';
import { fromQuaternion, toQuaternion } from '../../spatial/rotation.js';
import { positionOf } from '../../spatial/transform.js';
import { distance } from '../../spatial/vector.js';
import { paletteOf } from '../palette.js';
import { usePlayback } from '../store/playback.js';
import { useSettings } from '../store/settings.js';
import { dragTarget, targetPoseOf } from '../store/target.js';
import { endGesture, useWork, type Work } from '../store/work.js';
import { fromMatrix, toMatrix, useWorkEffect } from './objects.js';

const HANDLE_PIXELS = 80;
export const HANDLE_DATA = { isHandle: true };

export function startDrag(): void {
  useSettings.setState({ isDragging: true });
}

export function endDrag(): void {
  endGesture();
  useSettings.setState({ isDragging: false });
}

function onDrag(matrix: Matrix4): void {
  const pose = fromMatrix(matrix);
  // Through a quaternion, so that rounding cannot build up in the rotation from drag to drag.
  dragTarget(fromQuaternion(toQuaternion(pose), positionOf(pose)), 'handle');
}

/** A dashed line from the tool to a target that it does not reach. */
function Shortfall({ robot }: { robot: Robot }): ReactNode {
  const work = useWork((state) => (state.target ? state : undefined));
  const { fault } = useSettings(paletteOf);
  if (!work?.target || work.q.length !== robot.mechanism.joints.length) return null;
  const ends = [positionOf(toolPose(robot.chain, work.q)), positionOf(work.target)];
  if (distance(ends[0], ends[1]) <= TOLERANCE) return null;
  const dash = 0.012 * robot.chain.size;
  return (
    <Line
      points={ends}
      color={fault}
      lineWidth={2.5}
      dashed
      dashSize={dash}
      gapSize={dash / 2}
      depthTest={false}
      renderOrder={10}
      toneMapped={false}
    />
  );
}

export function TargetHandle({ robot }: { robot: Robot }): ReactNode {
  const matrix = useMemo(() => new Matrix4(), []);
  const { axes } = useSettings(paletteOf);
  const hold = useWork((work) => work.hold);
  const isPlaying = usePlayback((playback) => playback.isPlaying);
  useWorkEffect(useCallback((work: Work) => void toMatrix(targetPoseOf(work), matrix), [matrix]));
  return (
    <>
      <PivotControls
        matrix={matrix}
        autoTransform={false}
        enabled={!isPlaying}
        fixed
        scale={HANDLE_PIXELS}
        lineWidth={3}
        depthTest={false}
        disableScaling
        disableRotations={hold === 'position'}
        axisColors={axes}
        hoveredColor="#ffb224"
        userData={HANDLE_DATA}
        onDragStart={startDrag}
        onDrag={onDrag}
        onDragEnd={endDrag}
      />
      <Shortfall robot={robot} />
    </>
  );
}
