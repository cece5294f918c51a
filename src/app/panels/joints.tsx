import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { describeViolation } from '../../formats/describe.js';
import type { NamedPose, Robot } from '../../formats/robot.js';
import { formatQuantity, quantityOf } from '../../formats/units.js';
import type { Joint } from '../../kinematics/chain.js';
import { InputError } from '../../kinematics/errors.js';
import { LIMIT_SLACK, limitViolations, workingRange } from '../../kinematics/limits.js';
import { memoize } from '../../spatial/memo.js';
import { IconButton } from '../controls/buttons.js';
import { NumberField } from '../controls/number-field.js';
import { Section, Status } from '../controls/section.js';
import { Slider } from '../controls/slider.js';
import { jointColor, paletteOf } from '../palette.js';
import { useSettings, useUnits } from '../store/settings.js';
import { robotOf, setJoint, setPosture, toggleLock, useRobot, useWork, type Work } from '../store/work.js';

/** A joint without limits gets a slider over the stretch that holds its value. */
function sliderRange(joint: Joint, size: number, value: number): [number, number] {
  const [lower, upper] = workingRange(joint, size);
  const span = upper - lower;
  const beyond = (excess: number, limit: number): number =>
    Number.isFinite(limit) ? 0 : span * Math.max(0, Math.ceil(excess / span - 1e-9));
  return [lower - beyond(lower - value, joint.lower), upper + beyond(value - upper, joint.upper)];
}

function JointRow({ index }: { index: number }): ReactNode {
  const { mechanism, chain } = useRobot();
  const units = useUnits();
  const color = jointColor(useSettings(paletteOf), index);
  const joint = mechanism.joints[index];
  const quantity = quantityOf(joint);
  const valueOf = (work: Work): number => work.q[index];
  const isLocked = useWork((work) => work.locked.includes(index));
  const [lower, upper, isAtLower, isAtUpper] = useWork(
    useShallow((work): [number, number, boolean, boolean] => [
      ...sliderRange(joint, chain.size, valueOf(work)),
      valueOf(work) <= joint.lower + LIMIT_SLACK,
      valueOf(work) >= joint.upper - LIMIT_SLACK,
    ]),
  );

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
          valueOf={valueOf}
          range={[lower, upper]}
          quantity={quantity}
          color={color}
          onChange={(next) => setJoint(index, next, `slider ${index}`)}
        />
        <div className="joint-limits">
          {limit(joint.lower, isAtLower)}
          {limit(joint.upper, isAtUpper)}
        </div>
      </div>
      <NumberField label={`${joint.name} value`} valueOf={valueOf} quantity={quantity} onChange={onTyped} />
      <IconButton
        label={`Lock ${joint.name}`}
        title={`Lock ${joint.name}: targets, drags and jogs then leave it as it is`}
        className="quiet small lock"
        aria-pressed={isLocked}
        onClick={() => toggleLock(index)}
      >
        {isLocked ? <Lock /> : <LockOpen />}
      </IconButton>
    </div>
  );
}

const posesOf = memoize(({ chain, poses, home }: Robot): NamedPose[] => {
  const usual = [
    { name: 'zero', q: chain.joints.map(() => 0) },
    { name: 'ready', q: home },
  ];
  return [...usual.filter(({ name }) => !poses.some((pose) => pose.name === name)), ...poses];
});

function PosePicker(): ReactNode {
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
}

function Violations(): ReactNode {
  const units = useUnits();
  const text = useWork((work) => {
    const { joints } = robotOf(work).mechanism;
    return limitViolations(joints, work.q)
      .map((violation) => `${describeViolation(joints, violation, units)}.`)
      .join(' ');
  });
  return text && <Status tone="warning">The real arm cannot stand like this. {text}</Status>;
}

export function Joints(): ReactNode {
  const { joints } = useRobot().mechanism;
  const robotId = useWork((work) => work.robotId);
  return (
    <Section title="Joints" tools={<PosePicker />}>
      {joints.map((_, index) => (
        <JointRow key={`${robotId} ${index}`} index={index} />
      ))}
      <Violations />
    </Section>
  );
}
