import { jacobianColumns } from '../kinematics/forward.js';
import { solveLeastSquares } from '../spatial/svd.js';
import type { Plan } from './plan.js';
import { commandAt, type State } from './sample.js';

/**
 * Euler steps of the Jacobian's pseudo-inverse, as textbooks teach it: nothing corrects the error, so the tool drifts.
 * The function returned must be called with rising times.
 */
export function openLoop(plan: Plan): (time: number) => State {
  let [q, dq, previous] = [plan.start, plan.start.map(() => 0), 0];
  return (time) => {
    q = q.map((value, j) => value + dq[j] * (time - previous));
    previous = time;
    const { target, twist, locked } = commandAt(plan, time);
    const rows = target.hold === 'position' ? 3 : 6;
    const columns = jacobianColumns(plan.chain, q).map((column, j) =>
      column.slice(0, rows).map((entry) => (locked.includes(j) ? 0 : entry)),
    );
    dq = solveLeastSquares(columns, twist.slice(0, rows));
    return { q, dq, target };
  };
}
