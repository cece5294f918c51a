// What the user has decided. Every change to it can be undone, and all else on the page is derived from it.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { BUILT_IN, builtInFile } from '../../formats/built-in.js';
import type { RobotFile } from '../../formats/robot-file.js';
import { buildRobot, type Robot } from '../../formats/robot.js';
import type { Posture } from '../../kinematics/chain.js';
import { toolPose } from '../../kinematics/forward.js';
import type { Hold } from '../../kinematics/ik/target.js';
import type { Program } from '../../motion/program.js';
import { memoize } from '../../spatial/memo.js';
import type { Transform } from '../../spatial/transform.js';

export interface Work {
  robotId: string;
  file: RobotFile;
  q: Posture;
  /** In the base frame. Without one, the handle rides on the tool. */
  target: Transform | undefined;
  hold: Hold;
  /** The indices of the joints that targets, drags and jogs leave as they are. */
  locked: readonly number[];
  /** The index of the program in the timeline. */
  program: number;
  /** Where in that program the arm is, in seconds; undefined while something else has posed it. */
  time: number | undefined;
}

const robotOfFile = memoize(buildRobot);
export const robotOf = ({ file }: Work): Robot => robotOfFile(file);
export const toolPoseOf = memoize((work: Work): Transform => toolPose(robotOf(work).chain, work.q));
export const programOf = (work: Work): Program | undefined => robotOf(work).programs[work.program];

export function builtInWork(robotId: string): Work | undefined {
  const file = builtInFile(robotId);
  if (!file) return undefined;
  const q = robotOfFile(file).home;
  return {
    robotId: robotId.toLowerCase(),
    file,
    q,
    target: undefined,
    hold: 'pose',
    locked: [],
    program: 0,
    time: undefined,
  };
}

const UNDO_DEPTH = 500;

export const useWork = create<Work>()(temporal(() => builtInWork(BUILT_IN[0].id)!, { limit: UNDO_DEPTH }));
export const useRobot = (): Robot => useWork(robotOf);
export const currentRobot = (): Robot => robotOf(useWork.getState());

let currentGesture: string | undefined;

/** Changes in a row that name the same gesture, such as one drag, are undone together. */
export function edit(change: Partial<Work>, gesture?: string): void {
  const history = useWork.temporal.getState();
  const continues = gesture !== undefined && gesture === currentGesture;
  if (history.isTracking === continues) (continues ? history.pause : history.resume)();
  currentGesture = gesture;
  useWork.setState(change);
}

export function endGesture(): void {
  currentGesture = undefined;
}

/** The gesture that the latest change was part of, if any. */
export const gestureUnderWay = (): string | undefined => currentGesture;

/** Poses the arm directly, which leaves any target and any place in a program behind. */
export function setPosture(q: Posture, gesture?: string): void {
  edit({ q, target: undefined, time: undefined }, gesture);
}

export function setJoint(joint: number, value: number, gesture?: string): void {
  setPosture(useWork.getState().q.with(joint, value), gesture);
}

export function toggleLock(joint: number): void {
  const { locked } = useWork.getState();
  edit({
    locked: locked.includes(joint)
      ? locked.filter((other) => other !== joint)
      : [...locked, joint].sort((a, b) => a - b),
  });
}
