import type { Joint } from '../kinematics/chain.js';
import { IDENTITY } from '../spatial/transform.js';
import type { CheckEntry } from './check-file.js';
import { moveBody } from './move-bodies.js';
import type { RobotFile } from './robot-file.js';
import { cleanNumber } from './table-rounding.js';
import { fromSi, quantityOf, toSi, type Quantity, type Units } from './units.js';

const LENGTHS = ['to', 'via', 'center', 'xyz', 'size', 'wheelbase', 'track', 'wheelRadius', 'wheelWidth'];
const ANGLES = ['rpy', 'angle', 'steering'];

type Entries = Pick<RobotFile, 'poses' | 'programs' | 'checks' | 'vehicle'>;

/** What a file holds beside the arm itself, in other units. */
export function entriesIn(units: Units, file: RobotFile, joints: readonly Joint[]): Entries {
  const { poses, programs, checks, vehicle } = file;
  if (units.length === file.units.length && units.angle === file.units.angle)
    return { poses, programs, checks, vehicle };

  const convert = <Value>(value: Value, quantity: Quantity): Value => {
    if (Array.isArray(value)) return value.map((item) => convert(item, quantity)) as Value;
    if (typeof value !== 'number') return value;
    const inSi = toSi(value, quantity, file.units);
    return (cleanNumber(inSi, quantity, units) || fromSi(inSi, quantity, units)) as Value;
  };
  const keysIn = <Entry extends object>(entry: Entry, lengths = LENGTHS, angles = ANGLES): Entry =>
    Object.fromEntries(
      Object.entries(entry).map(([key, value]) => [
        key,
        lengths.includes(key) ? convert(value, 'length') : angles.includes(key) ? convert(value, 'angle') : value,
      ]),
    ) as Entry;
  const posture = <Value>(q: Value[]): Value[] => q.map((value, j) => convert(value, quantityOf(joints[j])));
  const convertCheck = (entry: CheckEntry): CheckEntry => {
    const check = ('q' in entry ? { ...entry, q: posture(entry.q) } : entry) as CheckEntry;
    const isAngle =
      check.type === 'program-joints' || (check.type === 'past-limit' && joints[check.joint - 1].type === 'revolute');
    if (isAngle) return keysIn(check, [], ['by', 'tolerance']);
    return keysIn(check, ['by', 'tolerance', 'position', 'origin', 'distance', 'drift']);
  };
  return {
    poses: poses?.map((pose) => ({ ...pose, q: posture(pose.q) })),
    programs: programs?.map((program) => ({
      ...program,
      start: posture(program.start),
      steps: program.steps.map((step) => keysIn(step)),
    })),
    checks: checks?.map(convertCheck),
    vehicle: vehicle && {
      ...keysIn(vehicle),
      mount: keysIn(vehicle.mount),
      bodies: vehicle.bodies.map((body) => moveBody(body, IDENTITY, file.units, units)),
    },
  };
}
