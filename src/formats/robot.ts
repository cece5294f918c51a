import { generateBodies } from '../cell/generated-body.js';
import type { Body } from '../cell/solid.js';
import type { Vehicle } from '../cell/vehicle.js';
import type { Chain, Joint, Posture } from '../kinematics/chain.js';
import { mechanismFromDh, type DhRow, type DhTable } from '../kinematics/dh.js';
import { at, InputError } from '../kinematics/errors.js';
import { clampPosture, middlePosture } from '../kinematics/limits.js';
import { chainOf, linkFrames, type Mechanism } from '../kinematics/mechanism.js';
import type { Program } from '../motion/program.js';
import type { Check } from '../motion/validation.js';
import { invert, multiply } from '../spatial/transform.js';
import { readChecks } from './check-file.js';
import { listOf } from './describe.js';
import { measuresIn, type Measures } from './measures.js';
import { readProgram } from './program-file.js';
import type { RobotFile, RowEntry } from './robot-file.js';
import { readSolid, readVehicle } from './solid-file.js';
import { quote } from './text.js';
import { quantityOf, toSi, type Units } from './units.js';

export interface NamedPose {
  name: string;
  q: Posture;
}

/** Everything in a robot's file, checked and in metres and radians. */
export interface Robot {
  name: string;
  description: string;
  table: DhTable;
  mechanism: Mechanism;
  chain: Chain;
  /** Where the arm stands when it is opened: the pose named "ready", if there is one. */
  home: Posture;
  poses: readonly NamedPose[];
  checks: readonly Check[];
  programs: readonly Program[];
  bodies: readonly Body[];
  vehicle?: Vehicle;
}

export const MOST_JOINTS = 64;
/** Where a file gives a speed but no acceleration, the joint gets to full speed in this many seconds. */
const RUN_UP_TIME = 0.25;

function eachAt<Entry, Result>(noun: string, entries: readonly Entry[] = [], read: (entry: Entry) => Result): Result[] {
  return entries.map((entry, index) => at(`${noun} ${index + 1}`, () => read(entry)));
}

function readJoint(row: RowEntry, type: Joint['type'], index: number, units: Units): Joint {
  const convert = (value: number): number => toSi(value, quantityOf({ type }), units);
  const [lower, upper] = (row.limits ?? [-Infinity, Infinity]).map(convert);
  const speed = convert(row.speed ?? Infinity);
  const acceleration = row.acceleration ? convert(row.acceleration) : speed / RUN_UP_TIME;
  return { name: row.name ?? `q${index + 1}`, type, lower, upper, speed, acceleration };
}

function readTable(file: RobotFile): DhTable {
  const { length, angle, transform } = measuresIn(file.units, []);
  const joints: Joint[] = [];
  const rows = file.rows.map((row): DhRow => {
    const parameters = { a: length(row.a), alpha: angle(row.alpha), d: length(row.d), theta: angle(row.theta) };
    if (row.joint === 'fixed') return parameters;
    joints.push(readJoint(row, row.joint, joints.length, file.units));
    return { ...parameters, motion: { type: row.joint, joint: joints.length - 1, gain: 1 } };
  });
  if (joints.length === 0) throw new InputError('every row is fixed; an arm needs a revolute or a prismatic joint');
  if (joints.length > MOST_JOINTS)
    throw new InputError(`${joints.length} moving joints, and the most is ${MOST_JOINTS}`);
  return { convention: file.convention, joints, rows, base: transform(file.base), tool: transform(file.tool) };
}

/** The file draws bodies in the base frame with every joint at zero, which needs no knowledge of the links' frames. */
function readBodies(file: RobotFile, mechanism: Mechanism, measures: Measures): Body[] {
  const frames = linkFrames(mechanism, []);
  return eachAt('body', file.bodies, (entry) => {
    const joint = entry.link ? measures.jointIndex(entry.link) : -1;
    const link = joint < 0 ? 0 : mechanism.links.findIndex(({ motion }) => motion?.joint === joint);
    const solid = readSolid(entry, measures);
    return { ...solid, link, frame: multiply(invert(frames[link]), solid.frame) };
  });
}

/** Zero, or the middle of a joint's limits where zero is not well within them. */
function restingPosture(joints: readonly Joint[]): number[] {
  const zero = clampPosture(
    joints,
    joints.map(() => 0),
  );
  return middlePosture(joints).map((middle, j) =>
    zero[j] > joints[j].lower && zero[j] < joints[j].upper ? 0 : middle,
  );
}

export function buildRobot(file: RobotFile): Robot {
  const table = readTable(file);
  const mechanism = mechanismFromDh(table);
  const chain = chainOf(mechanism);
  const measures = measuresIn(file.units, chain.joints);
  const poses = eachAt('pose', file.poses, ({ name, q }) => ({ name, q: measures.posture(q) }));
  const programs = eachAt('program', file.programs, (entry) => readProgram(entry, measures));
  const { vehicle } = file;
  return {
    name: file.name,
    description: file.description ?? '',
    table,
    mechanism,
    chain,
    home: poses.find(({ name }) => name === 'ready')?.q ?? restingPosture(chain.joints),
    poses,
    checks: eachAt('check', file.checks, (entry) => readChecks(entry, { measures, mechanism, programs })).flat(),
    programs,
    bodies: file.bodies?.length ? readBodies(file, mechanism, measures) : generateBodies(mechanism, chain),
    vehicle: vehicle && at('vehicle', () => readVehicle(vehicle, measures)),
  };
}

export function findProgram({ programs }: Robot, name: string): Program {
  const program = programs.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (program) return program;
  const known = programs.length > 0 ? listOf(programs.map((candidate) => candidate.name)) : 'none';
  throw new InputError(`unknown program ${quote(name)}; this robot has ${known}`);
}
