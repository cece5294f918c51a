import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveDamped6 } from '../../src/spatial/cholesky.js';
import { solveLeastSquares, svd } from '../../src/spatial/svd.js';
import { gap, type Numbers } from '../support/plain.js';
import { between, runs } from '../support/robots.js';

const six = fc.array(fc.oneof(between(-2, 2), fc.constantFrom(0, 1)), { minLength: 6, maxLength: 6 });
const matrix = fc.array(six, { minLength: 1, maxLength: 9 });
const dot = (a: Numbers, b: Numbers) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const combine = (columns: Numbers[], amounts: Numbers) =>
  columns[0].map((_, row) =>
    dot(
      amounts,
      columns.map((column) => column[row]),
    ),
  );

test('the SVD has sorted values and orthonormal vectors, and rebuilds the matrix', () => {
  const property = fc.property(matrix, fc.boolean(), (drawn, repeatsColumn) => {
    const columns = repeatsColumn ? [...drawn, drawn[0]] : drawn;
    const { values, left, right } = svd(columns);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    columns.forEach((column, j) =>
      expect(
        gap(
          combine(
            left,
            values.map((value, k) => value * right[k][j]),
          ),
          column,
        ),
      ).toBeLessThan(1e-13),
    );
    for (const basis of [right, left.filter((_, k) => values[k] > 1e-12)])
      basis.forEach((a, i) =>
        expect(
          gap(
            basis.map((b) => dot(a, b)),
            basis.map((_, k) => +(i === k)),
          ),
        ).toBeLessThan(1e-13),
      );
  });
  fc.assert(property, runs(200));
});

test('the SVD keeps a singular value that AᵀA would round away', () => {
  const { values } = svd([
    [1, 1e-10, 0],
    [1, 0, 1e-10],
  ]);
  expect(values[0]).toBeCloseTo(Math.SQRT2, 14);
  expect(values[1] / 1e-10).toBeCloseTo(1, 9);
});

test('least squares gives the best fit, and the shortest of many', () => {
  expect(
    gap(
      solveLeastSquares(
        [
          [1, 1, 1],
          [0, 1, 2],
        ],
        [6, 0, 0],
      ),
      [5, -3],
    ),
  ).toBeLessThan(1e-14);
  expect(
    gap(
      solveLeastSquares(
        [
          [1, 0],
          [2, 0],
          [0, 0],
        ],
        [5, 7],
      ),
      [1, 2, 0],
    ),
  ).toBeLessThan(1e-14);
  expect(solveLeastSquares([[0, 0]], [1, 1])).toEqual([0]);
});

test('the damped Cholesky solution satisfies its system, over the used columns only', () => {
  const flagged = fc.array(fc.tuple(six, fc.boolean()), { minLength: 1, maxLength: 12, size: 'max' });
  const property = fc.property(flagged, six, between(0.01, 1), (entries, b, damping) => {
    const columns = entries.map(([column]) => column);
    const used = Uint8Array.from(entries, ([, flag]) => +flag);
    const system = Float64Array.of(...b, damping);
    solveDamped6(Float64Array.from(columns.flat()), used, system);
    const y = [...system.slice(0, 6)];
    const undamped = combine(
      columns,
      columns.map((column, j) => used[j] * dot(column, y)),
    );
    return (
      gap(
        undamped.map((value, row) => value + damping * y[row]),
        b,
      ) < 1e-11
    );
  });
  fc.assert(property, runs(500));
});
