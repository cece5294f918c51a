/** A dense matrix, row by row. */
export interface Matrix {
  rows: number;
  columns: number;
  entries: Float64Array;
}

export function createMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, entries: new Float64Array(rows * columns) };
}

export interface Echelon {
  rank: number;
  /** Where each column was before the pivoting. */
  order: number[];
  /** Near the least singular value of the rows that were kept. Infinity at rank 0. */
  leastPivot: number;
  /** The largest entry that was taken for zero. */
  neglected: number;
}

function swap(entries: Float64Array, first: number, second: number, count: number, stride: number): void {
  for (let i = 0; i < count; i++, first += stride, second += stride) {
    const kept = entries[first];
    entries[first] = entries[second];
    entries[second] = kept;
  }
}

/**
 * Gaussian elimination in place, with complete pivoting among the first `pivotColumns` columns, until none of their
 * entries is above `negligible`. Entries under the pivots are left as they were, and stand for zeros.
 */
export function toEchelon({ rows, columns, entries }: Matrix, pivotColumns: number, negligible: number): Echelon {
  const order: number[] = [];
  for (let column = 0; column < columns; column++) order.push(column);
  let largest = 0;
  let largestAt = 0;
  for (let start = 0; start < rows * columns; start += columns) {
    for (let at = start; at < start + pivotColumns; at++) {
      if (Math.abs(entries[at]) > largest) largest = Math.abs(entries[(largestAt = at)]);
    }
  }
  let rank = 0;
  let leastPivot = Infinity;
  for (; largest > negligible; rank++) {
    leastPivot = Math.min(leastPivot, largest);
    const column = largestAt % columns;
    const top = rank * columns;
    swap(entries, top, largestAt - column, columns, 1);
    swap(entries, rank, column, rows, columns);
    [order[rank], order[column]] = [order[column], order[rank]];

    const inverse = 1 / entries[top + rank];
    largest = 0;
    for (let start = top + columns; start < rows * columns; start += columns) {
      const factor = entries[start + rank] * inverse;
      let j = rank + 1;
      for (; j < pivotColumns; j++) {
        const size = Math.abs((entries[start + j] -= factor * entries[top + j]));
        if (size > largest) {
          largest = size;
          largestAt = start + j;
        }
      }
      for (; j < columns; j++) entries[start + j] -= factor * entries[top + j];
    }
  }
  return { rank, order, leastPivot, neglected: largest };
}

/** After `toEchelon`, turns the first `rank` rows [U B] into [U U⁻¹B]. */
export function substituteBack({ columns, entries }: Matrix, rank: number): void {
  for (let row = rank - 1; row >= 0; row--) {
    const start = row * columns;
    for (let below = row + 1; below < rank; below++) {
      const factor = entries[start + below];
      const from = below * columns;
      if (factor !== 0) for (let j = rank; j < columns; j++) entries[start + j] -= factor * entries[from + j];
    }
    const inverse = 1 / entries[start + row];
    for (let j = rank; j < columns; j++) entries[start + j] *= inverse;
  }
}

/** After `toEchelon`, a basis of what the kept rows send to zero, as columns. It overwrites the matrix. */
export function nullSpace(matrix: Matrix, { rank, order }: Echelon): Matrix {
  const { columns, entries } = matrix;
  const nullity = columns - rank;
  const basis = createMatrix(columns, nullity);
  substituteBack(matrix, rank);
  for (let k = 0; k < nullity; k++) {
    basis.entries[order[rank + k] * nullity + k] = 1;
    for (let row = 0; row < rank; row++) basis.entries[order[row] * nullity + k] = -entries[row * columns + rank + k];
  }
  return basis;
}

export function largestEntry(entries: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < entries.length; i++) largest = Math.max(largest, Math.abs(entries[i]));
  return largest;
}
