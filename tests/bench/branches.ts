import { solveIk } from '../../src/kinematics/ik/solve.js';
import { timeEach } from './kinematics.js';
import { samplesOf } from './samples.js';

/** Microseconds to list every solution of a pose. */
export function timeBranches({ chain, targets, seed }, locked = []) {
  const options = { seed, locked, all: true };
  return timeEach(targets, (goal) => solveIk(chain, goal, options));
}

/** A seven-joint arm with its third joint locked, as closed-form libraries solve it, on poses that it then reaches. */
export function timeLockedBranches(id) {
  const samples = samplesOf(id, (q) => q.with(2, 0.5));
  return timeBranches(samples, [2]);
}
