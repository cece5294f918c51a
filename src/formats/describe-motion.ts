// The sentences on a program's faults, cautions and timing.
import type { Joint } from '../kinematics/chain.js';
import type { Caution, Fault, Obstacle } from '../motion/fault.js';
import type { Bottleneck } from '../motion/plan.js';
import { describeMiss, describeViolation, listOf } from './describe.js';
import { formatQuantity, quantityOf, rounded, type Units } from './units.js';

/** Without a full stop. */
export function describeCause(joints: readonly Joint[], cause: Obstacle | Caution, units: Units): string {
  if (cause.kind === 'limit') return describeViolation(joints, cause, units);
  if (cause.kind === 'reach') {
    const miss = describeMiss(cause, units);
    return miss ? `The path leaves the arm's reach by up to ${miss}` : "The path leaves the arm's reach";
  }
  const show = (amount: number): string => formatQuantity(amount, quantityOf(joints[cause.joint]), units);
  const joint = cause.joint + 1;
  if (cause.kind === 'jump')
    return `To go on, the arm would have to change branch, and joint ${joint} jump by ${show(cause.amount)}`;
  if (cause.kind === 'speed')
    return `Joint ${joint} would need ${show(cause.value)}/s, its limit is ${show(cause.limit)}/s`;
  const moving = cause.speed > 0 ? `, with joint ${joint} at ${show(cause.speed)}/s` : '';
  if (cause.kind === 'branch') return `The arm changes branch from ${cause.from} to ${cause.to}${moving}`;
  const kind = cause.parts.length === 0 ? 'a' : `the ${listOf(cause.parts)}`;
  return `The arm is near ${kind} singularity${moving}`;
}

export const describeMoment = ({ time, step }: { time: number; step: number }): string =>
  `${rounded(time, 2)} s, in step ${step + 1}`;

export function describeFault(joints: readonly Joint[], fault: Fault, units: Units): string {
  return `Stops at ${describeMoment(fault)}. ${describeCause(joints, fault, units)}.`;
}

/** The limits that hold the fastest timing back, with the seconds that each does so, longest first. */
export function totalBottlenecks(
  bottlenecks: readonly Bottleneck[],
): { limit: string; joint: number; seconds: number }[] {
  const totals = new Map<string, { limit: string; joint: number; seconds: number }>();
  for (const { joint, kind, start, end } of bottlenecks) {
    const limit = `joint ${joint + 1}'s ${kind}`;
    totals.set(limit, { limit, joint, seconds: (totals.get(limit)?.seconds ?? 0) + end - start });
  }
  return [...totals.values()].sort((a, b) => b.seconds - a.seconds);
}
