import { memo, type ReactNode } from 'react';
import { describeViolation } from '../../formats/describe.js';
import type { NamedPose, Robot } from '../../formats/robot.js';
import { formatQuantity, quantityOf } from '../../formats/units.js';
import type { Joint } from '../../kinematics/chain.js';
import { InputError } from '../../kinematics/errors.js';
import { LIMIT_SLACK, limitViolations, workingRange } from '../../kinematics/limits.js';
import { memoize } from '../../spatial/memo.js';
import { NumberField } from '../controls/number-field.js';
import { Section, Status } from '../controls/section.js';
import { Slider } from '../controls/slider.js';
import { jointColor, paletteOf } from '../palette.js';
import { useSettings, useUnits } from '../store/settings.js';
import { setJoint, setPosture, useRobot, useWork } from '../store/work.js';

/** A joint without limits gets a slider over the stretch that holds its value. */
function sliderRange(joint: Joint, size: number, value: number): [number, number] {
  const [lower, upper] = workingRange(joint, size);
  const span = upper - lower;
  const beyond = (excess: number, limit: number): number =>
    Number.isFinite(limit) ? 0 : span * Math.max(0, Math.ceil(excess / span - 1e-9));
  return [lower - beyond(lower - value, joint.lower), upper + beyond(value - upper, joint.upper)];
}

const JointRow = memo(function JointRow({ index, value }: { index: number; value: number }): ReactNode {
  const { mechanism, chain } = useRobot();
  const units = useUnits();
  const color = jointColor(useSettings(paletteOf), index);
  const joint = mechanism.joints[index];
  const quantity = quantityOf(joint);

  function onTyped(typed: number): void {
    const [violation] = limitViolations([joint], [typed]);
    if (violation) throw new InputError(describeViolation(mechanism.joints, { ...violation, joint: index }, units));
    setJoint(index, typed);
  }

  const limit = (end: number, isReached: boolean): ReactNode => (
    <span className={isReached ? 'reached' : undefined}>
      {Number.isFinite(end) ? formatQuantity(end, quantity, units) : 'no limit'}
    </span>
  );

  return (
    <div className="joint">
      <span className="joint-name" style={{ color }} title={joint.name}>
        {joint.name}
      </span>
      <div className="joint-slider">
        <Slider
          label={joint.name}
          value={value}
          range={sliderRange(joint, chain.size, value)}
          quantity={quantity}
          color={color}
          onChange={(next) => setJoint(index, next, `slider ${index}`)}
        />
        <div className="joint-limits">
          {limit(joint.lower, value <= joint.lower + LIMIT_SLACK)}
          {limit(joint.upper, value >= joint.upper - LIMIT_SLACK)}
        </div>
      </div>
      <NumberField label={`${joint.name} value`} value={value} quantity={quantity} onChange={onTyped} />
    </div>
  );
});

const posesOf = memoize(({ chain, poses, home }: Robot): NamedPose[] => {
  const usual = [
    { name: 'zero', q: chain.joints.map(() => 0) },
    { name: 'ready', q: home },
  ];
  return [...usual.filter(({ name }) => !poses.some((pose) => pose.name === name)), ...poses];
});

const PosePicker = memo(function PosePicker(): ReactNode {
  const poses = posesOf(useRobot());
  const present = useWork(({ q }) =>
    poses.findIndex((pose) => pose.q.every((value, j) => Math.abs(value - q[j]) < 1e-9)),
  );
  return (
    <select
      aria-label="Named pose"
      value={present}
      onChange={({ target }) => setPosture(poses[Number(target.value)].q)}
    >
      <option value={-1} disabled>
        Go to pose…
      </option>
      {poses.map(({ name }, index) => (
        <option key={index} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
});

export function Joints(): ReactNode {
  const { joints } = useRobot().mechanism;
  const q = useWork((work) => work.q);
  const robotId = useWork((work) => work.robotId);
  const units = useUnits();
  const violations = limitViolations(joints, q);
  return (
    <Section title="Joints" tools={<PosePicker />}>
      {q.map((value, index) => (
        <JointRow key={`${robotId} ${index}`} index={index} value={value} />
      ))}
      {violations.length > 0 && (
        <Status tone="warning">
          The real arm cannot stand like this.{' '}
          {violations.map((violation) => `${describeViolation(joints, violation, units)}. `)}
        </Status>
      )}
    </Section>
  );
}
