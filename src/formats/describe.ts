// The sentences that the page, the command line and the library all use for a refusal.
import type { Joint } from '../kinematics/chain.js';
import type { IkResult } from '../kinematics/ik/solve.js';
import { TOLERANCE, type Miss } from '../kinematics/ik/target.js';
import type { LimitViolation } from '../kinematics/limits.js';
import type { Fault } from '../motion/fault.js';
import { formatQuantity, quantityOf, rounded, type Units } from './units.js';

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c". */
export function listOf(items: readonly (string | number)[], word = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

export function describeViolation(
  joints: readonly Joint[],
  { joint, value, limit }: LimitViolation,
  units: Units,
): string {
  const show = (amount: number): string => formatQuantity(amount, quantityOf(joints[joint]), units);
  return `Joint ${joint + 1} would need ${show(value)}, its limit is ${show(limit)}`;
}

export function describeMiss({ positionError, orientationError }: Miss, units: Units): string {
  const parts = [
    positionError > TOLERANCE ? formatQuantity(positionError, 'length', units) : '',
    orientationError > TOLERANCE ? `${formatQuantity(orientationError, 'angle', units)} of orientation` : '',
  ];
  return listOf(parts.filter(Boolean));
}

/** Why there is no solution. */
export function describeRefusal({ status, closest }: IkResult, units: Units): string {
  if (!closest) return '';
  if (status === 'out-of-reach' && closest.positionError > TOLERANCE)
    return `Out of reach by ${formatQuantity(closest.positionError, 'length', units)}`;
  const verdict = status === 'out-of-limits' ? 'No solution within the joint limits' : 'No solution found';
  const miss = describeMiss(closest, units);
  return miss ? `${verdict}; the closest posture misses by ${miss}` : verdict;
}

function describeCause(joints: readonly Joint[], fault: Fault, units: Units): string {
  if (fault.kind === 'limit') return describeViolation(joints, fault, units);
  if (fault.kind === 'reach') {
    const miss = describeMiss(fault, units);
    return miss ? `The path leaves the arm's reach by up to ${miss}` : "The path leaves the arm's reach";
  }
  const amount = formatQuantity(fault.amount, quantityOf(joints[fault.joint]), units);
  return `At a singularity, joint ${fault.joint + 1} would have to jump by ${amount}`;
}

export function describeFault(joints: readonly Joint[], fault: Fault, units: Units): string {
  return `Stops at ${rounded(fault.time, 2)} s, in step ${fault.step + 1}. ${describeCause(joints, fault, units)}.`;
}
