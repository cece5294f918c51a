import * as z from 'zod';
import type { Shape, Solid } from '../cell/solid.js';
import type { Vehicle } from '../cell/vehicle.js';
import { at, InputError } from '../kinematics/errors.js';
import { frameAlong, invert, transformPoint, translation, type Transform } from '../spatial/transform.js';
import { distance, subtract } from '../spatial/vector.js';
import type { Measures } from './measures.js';
import { assumed, direction, name, note, placement, positive, triple, word } from './schema-parts.js';

const radii = z.union([positive, z.tuple([positive, positive])]);
const common = {
  /** The number of the joint that carries it; 0, the default, is the base. */
  link: z.int().min(0).optional(),
  color: z.string().regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#ff8800"'),
  finish: word(['paint', 'metal', 'rubber', 'glow']).optional(),
  note: note.optional(),
};
const rod = { from: triple, to: triple, radius: radii, ...common };
const size = z.tuple([positive, positive, positive]);

export const solidSchema = z.discriminatedUnion('shape', [
  z.strictObject({
    shape: z.literal('box'),
    center: triple,
    size,
    rpy: triple.optional(),
    round: positive.optional(),
    ...common,
  }),
  z.strictObject({ shape: z.literal('sphere'), center: triple, radius: positive, ...common }),
  z.strictObject({ shape: z.literal('cylinder'), ...rod }),
  z.strictObject({ shape: z.literal('capsule'), ...rod }),
  z.strictObject({ shape: z.literal('slab'), axis: direction, thickness: positive, ...rod }),
]);

export type SolidEntry = z.output<typeof solidSchema>;

export const vehicleSchema = z.strictObject({
  name,
  drive: word(['car', 'mecanum']),
  size,
  wheelbase: positive,
  track: positive,
  wheelRadius: positive,
  wheelWidth: positive,
  steering: positive.optional(),
  mount: placement,
  assumed,
  bodies: z.array(solidSchema),
});

function readShape(entry: SolidEntry, { length, point, transform }: Measures): [Shape, Transform] {
  if (entry.shape === 'sphere')
    return [{ type: 'sphere', radius: length(entry.radius) }, translation(point(entry.center))];
  if (entry.shape === 'box') {
    const round = length(Math.min(entry.round ?? 0, ...entry.size.map((side) => side / 2)));
    return [{ type: 'box', size: point(entry.size), round }, transform({ xyz: entry.center, rpy: entry.rpy })];
  }
  const [from, to] = [point(entry.from), point(entry.to)];
  const [first, second] = typeof entry.radius === 'number' ? [entry.radius, entry.radius] : entry.radius;
  const ends = [length(first), length(second)] as const;
  if (entry.shape === 'slab') {
    const frame = frameAlong(entry.axis, from);
    return [
      { type: 'slab', end: transformPoint(invert(frame), to), radii: ends, thickness: length(entry.thickness) },
      frame,
    ];
  }
  if (distance(from, to) < 1e-9) throw new InputError('"from" and "to" are the same point');
  return [{ type: entry.shape, length: distance(from, to), radii: ends }, frameAlong(subtract(to, from), from)];
}

export function readSolid(entry: SolidEntry, measures: Measures): Solid {
  const [shape, frame] = readShape(entry, measures);
  return { shape, frame, color: entry.color, finish: entry.finish ?? 'paint' };
}

export function readVehicle(entry: z.output<typeof vehicleSchema>, measures: Measures): Vehicle {
  const { length } = measures;
  if (entry.drive === 'car' && !entry.steering)
    throw new InputError('a car needs "steering", the most that its wheels turn');
  return {
    name: entry.name,
    drive: entry.drive,
    size: measures.point(entry.size),
    wheelbase: length(entry.wheelbase),
    track: length(entry.track),
    wheelRadius: length(entry.wheelRadius),
    wheelWidth: length(entry.wheelWidth),
    steering: measures.angle(entry.steering ?? 0),
    vehicleFromBase: measures.transform(entry.mount),
    solids: entry.bodies.map((body, index) => at(`body ${index + 1}`, () => readSolid(body, measures))),
  };
}
