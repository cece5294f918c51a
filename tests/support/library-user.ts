// A program that uses every name and option of the library's first release. Add to it, but change nothing that is here.
import { convert, fk, formulas, ik, InputError, jacobian, loadRobot, trace } from 'jointspace';
import type { FormulaOptions, IkOptions, IkResult, Robot, Target, Trace, TraceOptions } from 'jointspace';

const ur5: Robot = loadRobot('ur5');
const copy: Robot = loadRobot(convert(ur5, 'urdf'), { base: 'base_link', tip: 'tool0' });
const q = [0.1, -1, 1.2, 0.4, 1, -0.5];
const matrix: number[][] = fk(copy, Float64Array.from(q));
const targets: Target[] = [
  matrix,
  { xyz: [-0.1, -0.5, 0.5], rpy: [0, 0, 0] },
  { xyz: [0, 0, 1], quaternion: [0, 0, 0, 1] },
];
const options: IkOptions = { seed: q, locked: [], ignoreLimits: false, axisOnly: false, all: true, method: 'auto' };
const found: IkResult = ik(ur5, targets[1], options);
const timing: TraceOptions = { dt: 1, fastest: false, method: 'exact' };
const circle: Trace = trace(ur5, 'circle', timing);
const style: FormulaOptions = { lengths: 'numbers', tidy: false };

function isRefused(): boolean {
  try {
    // @ts-expect-error The types are real, and not `any`.
    fk(ur5, 'home');
    return false;
  } catch (error) {
    return error instanceof InputError;
  }
}

const { name, type, lower, upper, speed } = ur5.joints[0];
const { status, outside, complete, closest } = found;
const { q: columns, dq, ddq, gripper, pathError, fault, findings } = circle;

export const results = {
  joints: copy.joints.length,
  solutions: found.solutions.filter(({ q, label, family }) => q.length === 6 && label && !family).length,
  rows: circle.time.length,
  shape: [jacobian(ur5, q).length, jacobian(ur5, q)[0].length],
  isRefused: isRefused(),
  robot: [ur5.name, ur5.programs, ur5.notices, name, type, lower, upper, speed],
  ik: [
    status,
    complete,
    closest?.q,
    closest?.positionError,
    closest?.orientationError,
    outside[0]?.violations[0].limit,
  ],
  trace: [columns, dq, ddq, gripper, pathError, fault, findings[0]?.message, circle.toCsv()],
  texts: [convert(ur5, 'json'), convert(ur5, 'mdh'), formulas(ur5, 'c', style)],
};
