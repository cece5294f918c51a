import type { Knot } from './follow.js';

/** The index of the last item whose key is at most `value`; 0 if there is none. Keys must rise. */
export function findInterval(count: number, keyAt: (index: number) => number, value: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keyAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** At a singularity, or where a joint meets its limit, a knot's slope says little about the stretch beside it. */
function slopesFit(a: Knot, b: Knot): boolean {
  const span = b.s - a.s;
  let [move, mismatch] = [0, 0];
  for (let j = 0; j < a.q.length; j++) {
    const change = b.q[j] - a.q[j];
    move = Math.max(move, Math.abs(change));
    mismatch = Math.max(mismatch, Math.abs(a.slope[j] * span - change), Math.abs(b.slope[j] * span - change));
  }
  return mismatch <= move;
}

/** The cubic through the two knots around s, and its derivative. */
export function interpolate(knots: readonly Knot[], s: number): { q: number[]; slope: number[] } {
  if (knots.length === 1) return { q: [...knots[0].q], slope: knots[0].q.map(() => 0) };
  const index = findInterval(knots.length - 1, (i) => knots[i].s, s);
  const [a, b] = [knots[index], knots[index + 1]];
  const span = b.s - a.s;
  const u = (s - a.s) / span;
  const curved = slopesFit(a, b);
  const [q, slope]: number[][] = [[], []];
  for (let j = 0; j < a.q.length; j++) {
    const change = b.q[j] - a.q[j];
    const early = curved ? a.slope[j] * span - change : 0;
    const late = curved ? change - b.slope[j] * span : 0;
    q.push(a.q[j] + u * (change + (1 - u) * (early * (1 - u) + late * u)));
    slope.push((change + early * (1 - u) * (1 - 3 * u) + late * u * (2 - 3 * u)) / span);
  }
  return { q, slope };
}
