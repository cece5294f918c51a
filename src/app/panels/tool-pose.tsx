import type { ReactNode } from 'react';
import { decimalsOf, fromSi, type Quantity } from '../../formats/units.js';
import { toolPose } from '../../kinematics/forward.js';
import { toQuaternion, toRotationVector, toRpy } from '../../spatial/rotation.js';
import { positionOf, toRows, withPosition } from '../../spatial/transform.js';
import { vec3 } from '../../spatial/vector.js';
import { Readout } from '../controls/readout.js';
import { Section } from '../controls/section.js';
import { useUnits } from '../store/settings.js';
import { useRobot, useWork } from '../store/work.js';

export function ToolPose(): ReactNode {
  const pose = toolPose(
    useRobot().chain,
    useWork((work) => work.q),
  );
  const units = useUnits();
  const shown = (values: readonly number[], quantity: Quantity): number[] =>
    values.map((value) => fromSi(value, quantity, units));
  const position = shown(positionOf(pose), 'length');
  const [lengths, angles] = [decimalsOf('length', units), decimalsOf('angle', units)];
  return (
    <Section title="Tool pose" tools={<span className="caption">in the base frame</span>}>
      <Readout
        what="the position"
        caption={`Position x, y, z (${units.length})`}
        rows={[position]}
        decimals={lengths}
      />
      <Readout
        what="roll, pitch and yaw"
        caption={`Roll, pitch, yaw (${units.angle})`}
        rows={[shown(toRpy(pose), 'angle')]}
        decimals={angles}
      />
      <Readout what="the quaternion" caption="Quaternion x, y, z, w" rows={[toQuaternion(pose)]} decimals={4} />
      <Readout
        what="the rotation vector"
        caption={`Rotation vector (${units.angle})`}
        rows={[shown(toRotationVector(pose), 'angle')]}
        decimals={angles}
      />
      <Readout
        what="the matrix"
        caption={`Matrix, 4 × 4 (${units.length})`}
        rows={toRows(withPosition(pose, vec3(position)))}
        decimals={[4, 4, 4, lengths]}
      />
    </Section>
  );
}
