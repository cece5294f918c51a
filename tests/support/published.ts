// The built-in robots' tables, typed from their sources and not read from robots/, so that a slip in either shows.
import { movingRows, rad, type Numbers, type Row, type Table } from './plain.js';

const row = (joint: Row['joint'], a: number, alpha: number, d: number, theta: number, limits?: Numbers): Row => ({
  joint,
  a: a / 1000,
  alpha: rad(alpha),
  d: d / 1000,
  theta: rad(theta),
  limits: limits?.map((value) => (joint === 'prismatic' ? value / 1000 : rad(value))),
});
const fixed = (alpha: number, d: number, theta: number) => row('fixed', 0, alpha, d, theta);
const turning = (a: number, alpha: number, d: number, theta: number, limits?: number | Numbers) =>
  row('revolute', a, alpha, d, theta, typeof limits === 'number' ? [-limits, limits] : limits);
const standard = (...rows: Row[]): Table => ({ convention: 'standard', rows });

export const TABLES = {
  irb1600: standard(
    fixed(-90, 295, -90),
    fixed(90, 44.02, 0),
    fixed(0, 124.5, 0),
    turning(0, -90, 362, 0, 180),
    fixed(-90, 150, -90),
    turning(0, -90, 0, -90, [-120, 90]),
    fixed(90, 700, 0),
    turning(0, 90, 0, 90, [-65, 245]),
    fixed(0, 600, 90),
    turning(0, -90, 0, -90, 200),
    turning(0, 90, 0, 0, 115),
    fixed(0, 65, 0),
    turning(0, 0, 109.5, 0, 288),
  ),
  ur5: standard(
    turning(0, 90, 89.159, 0, 360),
    turning(-425, 0, 0, 0, 360),
    turning(-392.25, 0, 0, 0, 360),
    turning(0, 90, 109.15, 0, 360),
    turning(0, -90, 94.65, 0, 360),
    turning(0, 0, 82.3, 0, 360),
  ),
  youbot: standard(
    turning(33, 90, 101.2, 90, 169),
    turning(155, 0, 0, 0, [0, 155]),
    turning(134.8, 0, 0, 0, [-146, 151]),
    turning(0, -90, 0, 0, [-192.5, 12.5]),
    turning(0, 0, 193.7, 0, 167.5),
  ),
  iiwa: standard(
    turning(0, -90, 360, -90, 170),
    turning(0, 90, 0, 0, 120),
    turning(0, 90, 419.78, 0, 170),
    turning(0, -90, 0, 0, 120),
    turning(0, -90, 399.75, 0, 170),
    turning(0, 90, 0, 0, 120),
    turning(0, 0, 122.76, 0, 175),
  ),
  transformer: standard(
    fixed(0, 242, 0),
    turning(0, 90, 104, 0),
    turning(0, -90, 0, 0, 90),
    fixed(-90, 457, 0),
    turning(0, 90, 0, 0),
    fixed(90, 940, 0),
    turning(0, -90, 0, 0),
    turning(0, 0, 101, 0),
    row('prismatic', 0, 0, 304, 0, [0, 254]),
  ),
};

export type Id = keyof typeof TABLES;
export const IDS = Object.keys(TABLES) as Id[];

/** A posture in SI from degrees and millimetres. */
export const posture = (id: Id, values: Numbers) =>
  movingRows(TABLES[id]).map(({ joint }, j) => (joint === 'prismatic' ? values[j] / 1000 : rad(values[j])));

/** The smallest robot file that must load. */
export const EXAMPLE = {
  format: 'jointspace-robot',
  version: 1,
  name: 'Example',
  units: { length: 'mm', angle: 'deg' },
  convention: 'standard',
  rows: [
    { joint: 'fixed', a: 0, alpha: 0, d: 100, theta: 0 },
    { joint: 'revolute', a: 300, alpha: 180, d: 0, theta: 0, limits: [-170, 170], speed: 180 },
    { joint: 'prismatic', a: 0, alpha: 0, d: 50, theta: 0, limits: [0, 200] },
  ],
};
