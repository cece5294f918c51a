export interface Svd {
  /** One for each column, largest first. */
  values: number[];
  /** Unit vectors in the space of the columns; the zero vector where the value is zero. */
  left: number[][];
  /** Unit combinations of the columns. */
  right: number[][];
}

export function dotProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function rotatePair(a: number[], b: number[], cosine: number, sine: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cosine * first - sine * b[i];
    b[i] = sine * first + cosine * b[i];
  }
}

/** One-sided Jacobi rotations, which keep small singular values accurate where the eigenvalues of AᵀA would not. */
export function svd(columns: readonly (readonly number[])[]): Svd {
  const work = columns.map((column) => [...column]);
  const right = columns.map((_, i) => columns.map((_, j): number => (i === j ? 1 : 0)));
  const negligible = 1e-34 * work.reduce((sum, column) => sum + dotProduct(column, column), 0);
  for (let sweep = 0, changed = true; changed && sweep < 60; sweep++) {
    changed = false;
    for (let i = 0; i < work.length; i++) {
      for (let j = i + 1; j < work.length; j++) {
        const a = dotProduct(work[i], work[i]);
        const b = dotProduct(work[j], work[j]);
        const overlap = dotProduct(work[i], work[j]);
        if (a <= negligible || b <= negligible || Math.abs(overlap) <= 1e-15 * Math.sqrt(a * b)) continue;
        const zeta = (b - a) / (2 * overlap);
        const tangent = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        rotatePair(work[i], work[j], cosine, cosine * tangent);
        rotatePair(right[i], right[j], cosine, cosine * tangent);
        changed = true;
      }
    }
  }
  const squares = work.map((column) => dotProduct(column, column));
  const lengths = squares.map((square) => (square > negligible ? Math.sqrt(square) : 0));
  const order = lengths.map((_, i) => i).sort((i, j) => lengths[j] - lengths[i]);
  return {
    values: order.map((i) => lengths[i]),
    left: order.map((i) => work[i].map((value) => (lengths[i] > 0 ? value / lengths[i] : 0))),
    right: order.map((i) => right[i]),
  };
}

/** The shortest x that brings A x nearest to b: the Moore-Penrose pseudo-inverse applied to b. */
export function solveLeastSquares(columns: readonly (readonly number[])[], b: readonly number[]): number[] {
  const { values, left, right } = svd(columns);
  const x = columns.map(() => 0);
  values.forEach((value, k) => {
    if (value <= 1e-10 * values[0]) return;
    const amount = dotProduct(left[k], b) / value;
    right[k].forEach((entry, i) => (x[i] += amount * entry));
  });
  return x;
}
