import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as rotation from '../../src/spatial/rotation.js';
import { frameAlong, IDENTITY, invert, multiply, zAxisOf } from '../../src/spatial/transform.js';
import { normalize } from '../../src/spatial/vector.js';
import { flat, gap, place, product, turn } from '../support/plain.js';
import { angle, between, runs } from '../support/robots.js';

const { fromQuaternion, fromRotationVector, fromRpy, toQuaternion, toRotationVector, toRpy } = rotation;
// `angle` lands on and next to quarter turns, so these include gimbal lock and half turns.
const angles = fc.tuple(angle, angle, angle);
const vector = fc.tuple(between(-1, 1), between(-1, 1), between(-1, 1));

test('rpy is Rz(yaw) Ry(pitch) Rx(roll)', () => {
  fc.assert(
    fc.property(angles, vector, (rpy, xyz) => gap(fromRpy(rpy, xyz), flat(place({ rpy, xyz }))) < 1e-14),
    runs(500),
  );
});

test.each([
  // Within 1e-12 of gimbal lock the yaw is taken as 0, which may cost twice that.
  ['rpy', (t: number[]) => fromRpy(toRpy(t)), 2.1e-12],
  ['a quaternion', (t: number[]) => fromQuaternion(toQuaternion(t)), 1e-14],
  ['a rotation vector', (t: number[]) => fromRotationVector(toRotationVector(t)), 1e-14],
])('a rotation comes back from %s', (_, roundTrip, tolerance) => {
  const poses = angles.map((rpy) => flat(place({ rpy })));
  fc.assert(
    fc.property(poses, (t) => gap(roundTrip(t), t) < tolerance),
    runs(3000),
  );
});

test('at gimbal lock the yaw is zero and the roll takes the turn', () => {
  expect(gap(toRpy(flat(place({ rpy: [0.5, Math.PI / 2, 0.2] }))), [0.3, Math.PI / 2, 0])).toBeLessThan(1e-14);
});

test('quaternions are x, y, z, w with w at least zero', () => {
  expect(gap(toQuaternion(flat(turn(1, 1))), [0, Math.sin(0.5), 0, Math.cos(0.5)])).toBeLessThan(1e-15);
  expect(gap(toQuaternion(flat(turn(0, -3))), [-Math.sin(1.5), 0, 0, Math.cos(1.5)])).toBeLessThan(1e-15);
});

test.each([1e-12, 1e-6, 1, Math.PI - 1e-6, Math.PI - 1e-12])('a turn of %d keeps its axis and angle', (amount) => {
  const property = fc.property(angles, (rpy) => {
    const from = place({ rpy });
    const turned = rotation.turnBetween(flat(from), flat(product(from, turn(2, amount))));
    return (
      gap(
        turned,
        zAxisOf(flat(from)).map((value) => value * amount),
      ) < 1e-14
    );
  });
  fc.assert(property, runs(200));
});

test('angles between and about vectors', () => {
  expect(rotation.angleBetween([2, 0, 0], [1, 1e-10, 0])).toBeCloseTo(1e-10, 20);
  expect(rotation.angleAbout([0, 0, 1], [1, 0, 5], [1, -1, -2])).toBeCloseTo(-Math.PI / 4, 14);
});

test('a transform times its inverse is the identity', () => {
  const poses = fc.tuple(angles, vector).map(([rpy, xyz]) => flat(place({ rpy, xyz })));
  fc.assert(
    fc.property(poses, (t) => gap(multiply(t, invert(t)), IDENTITY) < 1e-14),
    runs(200),
  );
});

test('frameAlong gives a proper rotation with that z axis', () => {
  const property = fc.property(
    vector.filter((z) => Math.hypot(...z) > 1e-3),
    (z) => {
      const frame = frameAlong(z);
      return gap(zAxisOf(frame), normalize(z)) < 1e-15 && gap(fromQuaternion(toQuaternion(frame)), frame) < 1e-14;
    },
  );
  fc.assert(property, runs(200));
});
