import { solveIk } from '../../src/kinematics/ik/solve.js';
import { timeEach } from './kinematics.js';

/** Microseconds to list every solution of a pose. */
export function timeBranches({ chain, targets, seed }) {
  const options = { seed, all: true };
  return timeEach(targets, (goal) => solveIk(chain, goal, options));
}
