import { Crosshair, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  GRIPPER_TIME,
  isInJoints,
  type MoveEntry,
  type ProgramEntry,
  type StepEntry,
} from '../../../formats/program-file.js';
import { quantityOf } from '../../../formats/units.js';
import { InputError } from '../../../kinematics/errors.js';
import { USUAL_SPEED } from '../../../motion/route.js';
import { TURN } from '../../../spatial/trig.js';
import { vec3, Z_AXIS, type Vec3 } from '../../../spatial/vector.js';
import { IconButton } from '../../controls/buttons.js';
import { NumberField } from '../../controls/number-field.js';
import { PositionFields, RpyFields } from '../../controls/pose-fields.js';
import { replaceStep } from '../../store/programs.js';
import { useRun } from '../../store/run.js';
import { presentGoal, presentWaypoint } from '../../store/teach.js';
import { programOf, useRobot, useWork } from '../../store/work.js';
import { DriveEditor, Reference } from './in-cell.js';
import { Amount, Field, Select, Tick } from '../../controls/fields.js';

interface Props<Step = StepEntry> {
  step: Step;
  index: number;
  entry: ProgramEntry;
}

const setter =
  ({ step, index }: Pick<Props, 'step' | 'index'>) =>
  (change: object): void =>
    replaceStep(index, { ...step, ...change });

function Point({ label, value, onChange }: { label: string; value: Vec3; onChange(value: Vec3): void }): ReactNode {
  return (
    <>
      <span className="caption">{label}</span>
      <PositionFields label={label} valueOf={() => value} onChange={onChange} />
    </>
  );
}

function Orientation({
  label,
  rpy,
  at,
  onChange,
}: {
  label: string;
  rpy?: Vec3;
  at?: string;
  onChange(rpy?: Vec3): void;
}): ReactNode {
  const present = (): Vec3 | undefined => presentWaypoint({ ...useWork.getState(), hold: 'pose' }, at).rpy;
  return (
    <>
      {rpy && <RpyFields label={label} valueOf={() => rpy} onChange={onChange} />}
      <Tick isOn={!rpy} onChange={(keeps) => onChange(keeps ? undefined : present())}>
        Keep the orientation that it starts with
      </Tick>
    </>
  );
}

function SplinePoints(props: Props<MoveEntry & { type: 'spline' }>): ReactNode {
  const [{ points }, set] = [props.step, setter(props)];
  return (
    <>
      {points.map((point, at) => {
        const change = (part: object): void => set({ points: points.with(at, { ...point, ...part }) });
        return (
          <div className="spline-point" key={at}>
            <span className="caption">Point {at + 1}</span>
            <IconButton
              label={`Delete point ${at + 1}`}
              className="quiet small"
              disabled={points.length === 1}
              onClick={() => set({ points: points.toSpliced(at, 1) })}
            >
              <X />
            </IconButton>
            <PositionFields label={`Point ${at + 1}`} valueOf={() => point.to} onChange={(to) => change({ to })} />
            {point.rpy && (
              <RpyFields label={`Point ${at + 1}`} valueOf={() => point.rpy!} onChange={(rpy) => change({ rpy })} />
            )}
          </div>
        );
      })}
      <button onClick={() => set({ points: [...points, presentWaypoint(useWork.getState(), props.step.at)] })}>
        <Plus /> Add the present pose as a point
      </button>
    </>
  );
}

function Geometry(props: Props<MoveEntry>): ReactNode {
  const [{ step, entry }, set, { joints }] = [props, setter(props), useRobot().chain];
  if (step.type === 'spline') return <SplinePoints {...props} step={step} />;
  const turns = (step.hold ?? entry.hold) !== 'position' && !('q' in step);
  const orientation = turns && <Orientation label="End" rpy={step.rpy} at={step.at} onChange={(rpy) => set({ rpy })} />;
  if (step.type === 'circle') {
    const axis = step.axis ?? Z_AXIS;
    return (
      <>
        <Point label="Centre" value={step.center} onChange={(center) => set({ center })} />
        <span className="caption">Axis</span>
        <div className="triple">
          {[...'xyz'].map((name, at) => (
            <NumberField
              key={name}
              label={`Axis ${name}`}
              prefix={name}
              quantity="number"
              dropsZeros
              valueOf={() => axis[at]}
              onChange={(value) => set({ axis: vec3(axis.with(at, value)) })}
            />
          ))}
        </div>
        <Field caption="Angle">
          <NumberField
            label="Angle"
            quantity="angle"
            dropsZeros
            valueOf={() => step.angle ?? TURN}
            onChange={(angle) => set({ angle })}
          />
        </Field>
        {orientation}
      </>
    );
  }
  const q = isInJoints(step) ? step.q : undefined;
  return (
    <>
      {step.type === 'arc' && <Point label="Via" value={step.via} onChange={(via) => set({ via })} />}
      {step.to && <Point label="End" value={step.to} onChange={(to) => set({ to })} />}
      {q && (
        <div className="triple">
          {joints.map((joint, j) => (
            <NumberField
              key={j}
              label={`End q${j + 1}`}
              prefix={`q${j + 1}`}
              quantity={quantityOf(joint)}
              valueOf={() => q[j]}
              onChange={(value) => set({ q: q.with(j, value) })}
            />
          ))}
        </div>
      )}
      {orientation}
      <button onClick={() => set((isInJoints(step) ? presentGoal : presentWaypoint)(useWork.getState(), step.at))}>
        <Crosshair /> End where the arm is now
      </button>
    </>
  );
}

const PROFILES = { constant: 'Constant', trapezoidal: 'Trapezoidal', quintic: 'Quintic' };
const HOLDS = { pose: 'The full pose', axis: 'Position and tool axis', position: 'Position only' };

function Pace(props: Props<MoveEntry>): ReactNode {
  const [{ step, index, entry }, set] = [props, setter(props)];
  const isJoint = isInJoints(step);
  const usual = isJoint ? USUAL_SPEED.joint : USUAL_SPEED.tool;
  const before = entry.steps[index - 1];
  function timeBy(by: string): void {
    const ends = useRun.getState().run?.ends ?? [];
    const duration = Number((ends[index] - (ends[index - 1] ?? 0)).toFixed(2)) || 1;
    set(by === 'duration' ? { duration, speed: undefined } : { duration: undefined, speed: usual });
  }
  return (
    <>
      <div className="field">
        <Select
          label="Timed by"
          value={step.duration ? 'duration' : 'speed'}
          options={{ speed: 'Speed', duration: 'Duration' }}
          onChange={timeBy}
        />
        <div className="row">
          {step.duration ? (
            <Amount label="Duration" suffix="s" value={step.duration} onChange={(duration) => set({ duration })} />
          ) : (
            <Amount
              label="Speed"
              quantity={isJoint ? 'angle' : 'length'}
              suffix="/s"
              value={step.speed ?? usual}
              onChange={(speed) => set({ speed })}
            />
          )}
          <Select
            label="Profile"
            value={step.profile ?? 'constant'}
            options={PROFILES}
            onChange={(profile) => set({ profile })}
          />
        </div>
      </div>
      {entry.fastest && <p className="caption">The program runs as fast as possible, so these are not used.</p>}
      {!entry.fastest && before && 'blend' in before && Boolean(before.blend) && (
        <p className="caption">Blended moves share the profile of the first.</p>
      )}
      <Field caption="Blend">
        <Amount
          label="Blend radius"
          quantity="length"
          allowsZero
          value={step.blend ?? 0}
          onChange={(blend) => set({ blend: blend || undefined })}
        />
      </Field>
    </>
  );
}

function Holding(props: Props<MoveEntry>): ReactNode {
  const [{ step, entry }, set, { joints }] = [props, setter(props), useRobot().chain];
  const lock = step.lock ?? entry.lock ?? [];
  const toggle = (joint: number): void =>
    set({ lock: lock.includes(joint) ? lock.filter((other) => other !== joint) : [...lock, joint] });
  return (
    <>
      {!('q' in step) && (
        <Field caption="Hold">
          <Select
            label="What the step holds"
            value={step.hold ?? entry.hold ?? 'pose'}
            options={HOLDS}
            onChange={(hold) => set({ hold })}
          />
        </Field>
      )}
      <Field caption="Lock">
        <span className="locks">
          {joints.map((_, j) => (
            <button
              key={j}
              className="small"
              aria-label={`Lock joint ${j + 1} in this step`}
              aria-pressed={lock.includes(j + 1)}
              onClick={() => toggle(j + 1)}
            >
              {j + 1}
            </button>
          ))}
        </span>
      </Field>
    </>
  );
}

/** The step is in SI. */
export function StepEditor(props: Props): ReactNode {
  const [{ step }, set] = [props, setter(props)];
  const isInCell = useWork((work) => programOf(work)?.inCell);
  if (step.type === 'drive') return <DriveEditor step={step} index={props.index} />;
  if (step.type === 'replay') return <p className="caption">The joints pass through every sample at its time.</p>;
  if (step.type !== 'wait' && step.type !== 'gripper')
    return (
      <>
        {isInCell && !('q' in step) && <Reference step={step} index={props.index} />}
        <Geometry {...props} step={step} />
        <Pace {...props} step={step} />
        <Holding {...props} step={step} />
      </>
    );
  function setClosed(percent: number): void {
    if (percent > 100) throw new InputError('it runs from 0, open, to 100, closed');
    set({ value: percent / 100 });
  }
  return (
    <>
      {step.type === 'gripper' && (
        <Field caption="Closed">
          <Amount
            label="How far the gripper closes"
            suffix="%"
            allowsZero
            value={100 * step.value}
            onChange={setClosed}
          />
        </Field>
      )}
      <Field caption="Duration">
        <Amount
          label="Duration"
          suffix="s"
          value={step.duration ?? GRIPPER_TIME}
          onChange={(duration) => set({ duration })}
        />
      </Field>
    </>
  );
}
