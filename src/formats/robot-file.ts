import * as z from 'zod';
import { InputError } from '../kinematics/errors.js';
import { referenceSchema } from './check-file.js';
import { checkSchema } from './json.js';
import { programSchema } from './program-file.js';
import { assumed, name, note, number, placement, positive, posture, units, word } from './schema-parts.js';
import { solidSchema, vehicleSchema } from './solid-file.js';
import { quote } from './text.js';

export const ROBOT_FORMAT = 'jointspace-robot';
export const ROBOT_VERSION = 1;

const rowSchema = z.strictObject({
  joint: word(['revolute', 'prismatic', 'fixed']),
  name: name.optional(),
  a: number,
  alpha: number,
  d: number,
  theta: number,
  limits: z
    .tuple([number, number])
    .refine(([lower, upper]) => lower <= upper, 'the lower limit must come first')
    .nullish(),
  speed: positive.nullish(),
  acceleration: positive.nullish(),
  assumed,
  note: note.optional(),
});

// Unknown keys are kept at the top, where users add their own, and refused below it, where they are misspellings.
const robotSchema = z.looseObject({
  format: z.literal(ROBOT_FORMAT),
  version: z.literal(ROBOT_VERSION),
  name,
  description: note.optional(),
  source: note.optional(),
  units,
  convention: word(['standard', 'modified']),
  base: placement.optional(),
  rows: z.array(rowSchema).min(1),
  tool: placement.optional(),
  poses: z.array(z.strictObject({ name, q: posture })).optional(),
  checks: z.array(referenceSchema).optional(),
  programs: z.array(programSchema).optional(),
  bodies: z.array(solidSchema).optional(),
  vehicle: vehicleSchema.optional(),
});

/** A robot as its file has it, in the file's own units. */
export type RobotFile = z.output<typeof robotSchema>;
export type RowEntry = z.output<typeof rowSchema>;

/** Refuses what is not this kind of file, or is from a later release, before the schema finds fault with its details. */
export function requireFormat(data: unknown, format: string, version: number): void {
  const header = (typeof data === 'object' && data !== null ? data : {}) as { format?: unknown; version?: unknown };
  if (header.format !== format) throw new InputError(`expected a JSON object with "format": "${format}"`);
  if (typeof header.version === 'number' && header.version > version)
    throw new InputError(
      `this file has version ${header.version}, from a newer Jointspace; this one reads up to version ${version}`,
    );
}

const stemOf = (key: string): string =>
  key
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/(s|transform|frame|offset)$/, '');

/** A tool under the key "Tool" would be kept as the user's own data, and every pose would be wrong. */
function refuseNearMisses(data: object): void {
  const absent = Object.keys(robotSchema.shape).filter((key) => !(key in data));
  for (const key of Object.keys(data)) {
    const meant = absent.find((known) => stemOf(known) === stemOf(key));
    if (meant) throw new InputError(`unknown key ${quote(key)}; did you mean ${quote(meant)}?`);
  }
}

export function checkRobotFile(data: unknown): RobotFile {
  requireFormat(data, ROBOT_FORMAT, ROBOT_VERSION);
  refuseNearMisses(data as object);
  return checkSchema(robotSchema, data);
}
